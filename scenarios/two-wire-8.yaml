name: Eight nodes on 2-wire start, reverse and stop together
duration: 6 s
period: 2 ms
bus: { wiring: 2-wire, length: 60 m, jitter: { kind: uniform, amount: 2 us } }
axes:
  line:
    role: master
    mechanics: &pulley { gear: "5:1", circumference: 300 mm }
    broadcast: { speed: 24 m/min, accel: 0.5 m/s2 }
    follow: { accel: 4 m/s2 }
  belt:
    count: 7
    role: slave
    mechanics: *pulley
    follow: { accel: 4 m/s2 }
    clock: { drift: -80 ppm }
timeline:
  - { at: 1.5 s, axes: line, broadcast: { speed: -24 m/min } }
  - { at: 4 s, axes: line, broadcast: { speed: 0 m/min } }
checks:
  - { name: in lock, signal: locked, equals: 1, from: 0.5 s }
  - { name: together, signal: position, spread: true, max: 5 um, from: 0.5 s }
  - { name: in register with the line, signal: lockError, within: 0.083 mm, from: 0.5 s }
  - { name: at rest, signal: velocity, within: 1 mm/s, from: 5.5 s }
