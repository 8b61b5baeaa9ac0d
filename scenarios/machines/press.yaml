# A six-colour label press, and what must always hold of it. With no `duration`, it is only a base for the others.
define:
  speed: 100 m/min
  gain: 3000
  tolerance: 0.1 mm
bus: { length: 25 m, checksum: crc8, jitter: 1 us }
axes:
  line:
    role: master
    mechanics: { diameter: 150 mm }
    broadcast: { speed: "${speed}", accel: 0.8 m/s2 }
  unit:
    count: 6
    role: slave
    mechanics: { gear: "4:1", circumference: 20 in }
    drive: { loadInertia: 2 }
    follow: { ratio: surface, accel: 8 m/s2, onBadFrame: extrapolate }
    setup: ["APCSetPGain(${gain})"]
  chill:
    role: slave
    mechanics: { gear: "6:1", diameter: 300 mm }
    follow: { ratio: surface, draw: 0.3%, accel: 8 m/s2, onBadFrame: extrapolate }
signals:
  register: position - unit1.position
checks:
  - name: the chill roll draws the web by 0.3%
    axes: chill
    signal: velocity / unit6.velocity - 100%
    while: unit6.velocity > 30 m/min
    measure: mean
    min: 0.29%
    max: 0.31%
