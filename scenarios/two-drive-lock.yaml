name: One roll follows another drive's motor
duration: 5 s
axes:
  # The master runs its own motor, and sends where that is.
  main:
    role: master
    mechanics: { gear: "2:1", circumference: 360 mm }
    broadcast: { source: feedback }
    setup:
      - APCSetSpeedSetPoint(MULDIV(600, 1073741824, 60000))
      - APCSelectReference(APC_SPEED_REF)
  roll:
    role: slave
    mechanics: { gear: "3:1", circumference: 360 mm }
    follow: { ratio: surface, accel: 10 m/s2 }
timeline:
  - { at: 3 s, axes: main, load: 25% }
checks:
  - { name: in lock, axes: roll, signal: locked, equals: 1, from: 1 s }
  - { name: in register with what is sent, axes: roll, signal: lockError, within: 0.6 mm, from: 1 s }
  - { name: runs at 108 m/min, axes: roll, signal: velocity, min: 107.5 m/min, max: 108.5 m/min, from: 3.5 s }
  - name: keeps position through the load step
    axes: roll
    signal: position
    tracks: { signal: main.position, lag: 2 ms }
    within: 0.6 mm
    from: 1 s
