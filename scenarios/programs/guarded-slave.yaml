name: A guarded slave refuses damage that passes the checksum, in DPL as in stock
duration: 5 s
bus: { length: 0 m, checksum: xor8 }
axes:
  line: { role: master, program: virtual-master.dpl, set: { 18.11: 400, 18.31: 1 } }
  written: { role: slave, program: slave.dpl, set: { 18.11: 7, 18.12: 3 } }
  stock: { role: slave, follow: { ratio: "7:3", accel: 5000 rpm/s, guard: true } }
timeline:
  # Two bits of one column pass xor8. These are the top bit of Reference1, and then the run bit.
  - { at: 1.5 s, axes: [written, stock], fault: { kind: corrupt, bits: [31, 79] } }
  - { at: 2 s, axes: [written, stock], fault: { kind: corrupt, bits: [64, 72] } }
  - { at: 3 s, axes: line, set: { 18.31: 0 } }
  - { at: 3.5 s, axes: line, set: { 18.31: 1 } }
checks:
  - { name: the guard acts, axes: stock, signal: doubted, equals: 1, at: 1.5 s }
  - { name: no position is lost, axes: [written, stock], signal: lockError, within: 10, from: 2 s, to: 3 s }
  - { name: a real stop is obeyed, axes: [written, stock], signal: speed, within: 1 rpm, at: 3.45 s }
  - { name: and a real start, axes: [written, stock], signal: locked, equals: 1, at: end }
  - { name: the same shaft in every cycle, axes: [written, stock], signal: shaft, spread: true, equals: 0 }
