name: A slave locks, loses frames and trips
duration: 300 ms
bus: { frameLoss: 5% }
axes:
  line: { role: master, broadcast: { speed: 120 rpm, accel: 1000 rpm/s } }
  unit: { role: slave, follow: { accel: 5000 rpm/s } }
timeline:
  - { at: 280 ms, axes: unit, do: "Zero% = 0\nRatio% = 1 / Zero%" }
checks:
  - { name: follows, axes: unit, signal: followingError, within: 2 deg, from: 200 ms, to: 270 ms }
  - { name: trips, axes: unit, signal: trip, equals: 50, at: end }
record: { axes: unit, signals: [shaft, speed, followingError, ref1, phase], every: 5 ms }
