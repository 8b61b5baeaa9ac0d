name: A 16-node print line holds register through a speed change
duration: 6 s
bus: { wiring: 4-wire, length: 120 m, jitter: { kind: gaussian, amount: 1 us } }
axes:
  infeed:
    role: master
    mechanics: { gear: "5:1", circumference: 600 mm }
    broadcast: { speed: 72 m/min, accel: 1.6 m/s2 }
    follow: { accel: 10 m/s2 }
  print:
    count: 14
    role: slave
    mechanics: { gear: "5:1", circumference: 600 mm }
    follow: { ratio: surface, accel: 10 m/s2 }
    drive: { loadInertia: 3 }
    clock: { drift: 40 ppm }
  rewind:
    role: slave
    mechanics: { gear: "5:1", circumference: 480 mm }
    follow: { ratio: surface, accel: 8 m/s2 }
timeline:
  - { at: 2.5 s, axes: infeed, broadcast: { speed: 144 m/min } }
  - { at: 4.5 s, axes: print7, load: 10% }
checks:
  - { name: in lock, signal: locked, equals: 1, from: 0.5 s }
  - { name: in register with the line, signal: lockError, within: 0.25 mm, from: 0.5 s }
  - { name: units in register, axes: print*, signal: position, spread: true, max: 0.25 mm, from: 0.5 s }
  - { name: no slack at the rewind, axes: rewind, signal: position - infeed.position, within: 0.05 mm }
  - name: no drift in the gearing
    axes: rewind
    signal: apc.117
    tracks: { signal: infeed.sent1, ratio: "5:4", lag: 2 ms }
    within: 1
    from: 0.5 s
  - { name: no frame is lost, signal: busStatus, equals: 1, from: 1 ms }
