name: Rotary knife through a 7:3 gearbox
duration: 6.5 s
axes:
  line:
    role: master
    mechanics: { circumference: 420 mm }
    broadcast: { speed: 50.4 m/min }
  knife:
    role: slave
    mechanics: { gear: "7:3", circumference: 420 mm }
    # The CAM is in the drum's degrees, and its ratio is the gearbox. For a CAM in mm, see ../machines/sheeter.yaml.
    follow: { mode: cam, ratio: "7:3" }
    # One turn of the knife for two of the line. It matches the line for the cut, and dwells between cuts.
    cam:
      - { in: 180 deg, out: 180 deg }
      - { in: 180 deg, out: 90 deg, interpolation: cosine2 }
      - { in: 180 deg, out: 0 }
      - { in: 180 deg, out: 90 deg, interpolation: cosine1 }
signals:
  cutting: mod(knife.position, 420 mm) > 40 mm and mod(knife.position, 420 mm) < 205 mm
checks:
  - name: matches the line in every cut
    axes: knife
    signal: velocity / line.lineSpeed
    while: cutting
    min: 98.6%
    max: 101.4%
    from: 0.5 s
  - name: every cut is 840 mm
    axes: knife
    signal: line.linePosition
    each: { signal: position, first: 105 mm, every: 420 mm }
    change: true
    min: 839.9 mm
    max: 840.1 mm
    from: 0.5 s
  - { name: no count is lost in six cuts, axes: knife, signal: apc.117 - 6 * 420 mm, equals: 0, at: 6.002 s }
  - { name: following error, axes: knife, signal: followingError, within: 0.5 mm, from: 0.5 s }
