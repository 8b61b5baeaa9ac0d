/** What `ctsync init` writes. */
export const STARTER_SCENARIO = `name: A roll in digital lock
duration: 4 s

bus:
  jitter: { kind: gaussian, amount: 1 us }

axes:
  # A virtual master, which sends its position over CTSync in every cycle.
  line:
    role: master
    mechanics: { gear: "2:1", circumference: 360 mm }
    broadcast: { speed: 108 m/min, accel: 3 m/s2 }
  # A servo behind a gearbox, whose roll travels as far as the line does.
  roll:
    role: slave
    mechanics: { gear: "3:1", circumference: 360 mm }
    follow: { ratio: surface, accel: 10 m/s2 }

timeline:
  - { at: 2 s, axes: roll, fault: { kind: drop, for: 2 ms } }

checks:
  - { name: holds lock, axes: roll, signal: locked, equals: 1, from: 1 s }
  # lockError is how far the roll truly is from where the line would have it.
  - { name: follows closely, axes: roll, signal: lockError, within: 3 mm, from: 1 s }
  # This judges each cycle in which the bus has been good for 300 ms.
  - name: back in register
    axes: roll
    signal: lockError
    while: busStatus = 1
    settle: 300 ms
    within: 0.03 mm
    from: 1 s
  - { name: recovers its speed, axes: roll, signal: velocity - line.lineSpeed, within: 0.5 m/min, from: 3 s }
`;
