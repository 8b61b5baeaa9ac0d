name: A lock rides through lost frames
duration: 6 s
bus: { frameLoss: 1% }
axes:
  line:
    role: master
    mechanics: &roll { gear: "5:1", circumference: 600 mm }
    broadcast: { speed: 84 m/min, accel: 2 m/s2 }
  unit:
    count: 3
    role: slave
    mechanics: *roll
    follow: { accel: 10 m/s2, onBadFrame: extrapolate }
timeline:
  - { at: 3 s, axes: unit2, fault: { kind: drop, for: 20 ms } }
checks:
  - { name: frames were lost, axes: unit*, signal: pr.91.19, min: 20, at: end }
  - { name: in lock, axes: unit*, signal: locked, equals: 1, from: 1 s }
  - { name: in register with the line, axes: unit*, signal: lockError, within: 0.15 mm, from: 1 s }
