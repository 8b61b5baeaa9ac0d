name: Holding against extrapolating, over five lost frames
duration: 4 s
axes:
  line:
    role: master
    mechanics: &roll { gear: "5:1", circumference: 600 mm }
    broadcast: { profile: line-speed.csv }
  holds: { role: slave, mechanics: *roll, follow: { accel: 10 m/s2, onBadFrame: hold } }
  extrapolates: { role: slave, mechanics: *roll, follow: { accel: 10 m/s2, onBadFrame: extrapolate } }
timeline:
  - { at: 2 s, axes: [holds, extrapolates], fault: { kind: drop, for: 5 ms } }
checks:
  - { name: holding hits the torque limit, axes: holds, signal: pr.10.09, equals: 1, ever: true }
  - { name: extrapolating is smooth, axes: extrapolates, signal: torque, within: 10%, from: 1.6 s }
  - name: neither loses position
    axes: [holds, extrapolates]
    signal: apc.117
    spread: true
    equals: 0
    from: 2.01 s
  - { name: both end in register, axes: [holds, extrapolates], signal: lockError, within: 0.15 mm, from: 2.5 s }
