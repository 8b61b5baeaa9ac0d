# The bug is in the settings: the register allows for one gap of 20 ms in the ramp, and no more. Faults back to back
# there leave a nip extrapolating for too long. There is no program, so only the check's margin leads to it.
name: Stock slaves ride through a quick change of speed
duration: 6 s
axes:
  line: { role: master, broadcast: { speed: 300 rpm, accel: 1000 rpm/s } }
  nip: { count: 2, role: slave, follow: { accel: 5000 rpm/s, onBadFrame: extrapolate } }
timeline:
  - { at: 2.4 s, axes: line, broadcast: { speed: 700 rpm, accel: 2000 rpm/s } }
checks:
  - { name: the nips stay in register, axes: nip*, signal: lockError, within: 9 deg, from: 1 s }
# A stock slave with no guard is misled by `undetected`, and by `late` halves that pass the checksum together.
hunt: { faults: [drop, truncate, extra, corrupt, pulse, cut, cable] }
