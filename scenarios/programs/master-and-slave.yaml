name: A DPL slave does just what the stock one does
duration: 5 s
bus: { length: 0 m }
axes:
  line: { role: master, program: virtual-master.dpl, set: { 18.11: 400, 18.31: 1 } }
  written: { role: slave, program: unguarded-slave.dpl, set: { 18.11: 7, 18.12: 3 } }
  stock: { role: slave, follow: { ratio: "7:3", accel: 5000 rpm/s } }
timeline:
  - { at: 2 s, axes: [written, stock], fault: { kind: corrupt, for: 3 ms } }
  - { at: 3 s, axes: line, set: { 18.31: 0 } }
  - { at: 3.5 s, axes: line, set: { 18.31: 1 } }
checks:
  - { name: in lock, axes: written, signal: locked, equals: 1, at: end }
  - { name: back in register after the bad frames, axes: written, signal: lockError, within: 10, from: 2.5 s, to: 3 s }
  - { name: the same shaft in every cycle, axes: [written, stock], signal: shaft, spread: true, equals: 0 }
