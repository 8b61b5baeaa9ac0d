name: Flying shear by CAM on freeze
duration: 6.3 s
axes:
  line:
    role: master
    mechanics: { gear: "4:1", circumference: 400 mm }
    broadcast: { speed: 30 m/min }
  shear:
    role: slave
    mechanics: { gear: "2:1", circumference: 200 mm }
    follow: { mode: feed }
    sensor: { along: ref1, first: 200 mm, every: 1 m }
    cam: flying-shear.csv
    setup:
      - APCEnableCAMSingleShot()
      - APCEnableCAMFreezeRearm()
      - APCEnableReferenceFreeze()
      - APCSelectActionOnFreeze(APC_CAM_ON_FRZ)
signals:
  # How far the web has gone since a mark passed the sensor. The line takes 2 ms to reach a slave.
  pastMark: mod(delayed(line.linePosition, 2 ms) - 200 mm, 1 m)
checks:
  - { name: waits for the mark, axes: shear, signal: position, equals: 0 mm, while: line.linePosition <= 201 mm }
  - name: moves with the web in every cut
    axes: shear
    signal: position - pastMark
    while: pastMark > 110 mm and pastMark < 300 mm
    measure: range
    max: 0.1 mm
  - name: and its profile does so to the count
    axes: shear
    signal: apc.117
    tracks: { signal: line.sent1, lag: 2 ms }
    within: 1
    from: 4.61 s
    to: 4.99 s
  - { name: home to the count, axes: shear, signal: apc.117, equals: 0, while: pastMark > 802 mm }
  - { name: re-armed, axes: shear, signal: apc.22, equals: 0, at: end }
