name: A TypeScript program trims register
duration: 3 s
axes:
  line:
    role: master
    mechanics: &cylinder { gear: "5:1", circumference: 600 mm }
    broadcast: { speed: 60 m/min, accel: 2 m/s2 }
  unit:
    count: 2
    role: slave
    mechanics: *cylinder
    follow: { accel: 10 m/s2 }
    program: phase-advance.ts
    set: { 18.11: 45 }
timeline:
  - { at: 1 s, every: 1 s, axes: unit2, set: { 86.02: 1 } }
  - { at: 1.1 s, every: 1 s, axes: unit2, set: { 86.02: 0 } }
checks:
  - { name: stays in lock, axes: unit*, signal: locked, equals: 1, from: 0.5 s }
  - { name: 30 mm ahead, axes: unit2, signal: position - unit1.position, min: 29.97 mm, max: 30.03 mm, at: end }
  - { name: which is no error, axes: unit*, signal: lockError, within: 0.018 mm, at: end }
  - { name: settled, axes: unit*, signal: pr.18.31, equals: 1, at: end }
