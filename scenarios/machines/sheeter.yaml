name: A sheeter cuts 120 sheets of 750 mm a minute
duration: 65 s
axes:
  line:
    role: master
    mechanics: { diameter: 250 mm }
    broadcast: { speed: 90 m/min, accel: 0.4 m/s2 }
  pull:
    role: slave
    mechanics: { gear: "4:1", diameter: 180 mm }
    follow: { ratio: surface, accel: 4 m/s2 }
  knife:
    role: slave
    mechanics: { gear: "4:1", circumference: 540 mm }
    drive: { loadInertia: 2 }
    follow: { mode: cam }
    # The blade is in the board for the first 50 mm. The sheet is longer than the drum, so the drum then slows down.
    cam:
      - { master: 0 mm, slave: 0 mm }
      - { master: 50 mm, slave: 50 mm }
      - { master: 750 mm, slave: 540 mm, interpolation: smooth }
signals:
  cutting: mod(knife.position, 540 mm) < 50 mm
checks:
  - name: each sheet is 750 mm within 0.25 mm
    axes: knife
    signal: pull.position # the board's travel
    each: &cut { signal: position, first: 25 mm, every: 540 mm } # at each turn of the drum
    change: true
    min: 749.75 mm
    max: 750.25 mm
  - name: 120 sheets in a minute at speed
    axes: knife
    signal: position
    each: *cut
    from: 5 s
    measure: count
    equals: 120
  - name: the blade moves with the board within 1%
    axes: knife
    signal: velocity / pull.velocity
    while: cutting and pull.velocity > 10 m/min
    min: 99%
    max: 101%
  - { name: the drum never turns back, axes: knife, signal: velocity, min: 0 m/min }
  - { name: the motor keeps within its rating, axes: knife, signal: torque, measure: rms, max: 100%, from: 5 s }
