name: Positioning from a parameter
duration: 3 s
axes:
  # On this screw, the program's tenths of a turn are millimetres.
  slide: { program: positioning.dpl, mechanics: { lead: 10 mm } }
timeline:
  - { at: 0.1 s, set: { 18.11: 125 } }
  - { at: 1.5 s, set: { 18.11: -20 } }
checks:
  - { name: on its way, signal: pr.18.31, equals: 0, from: 0.11 s, to: 0.8 s }
  - { name: arrives, signal: apc.1117, equals: 125 mm, from: 0.9 s, to: 1.5 s }
  - { name: comes back, signal: position + 20 mm, within: 0.3 um, at: end }
  - { name: keeps to 250 mm/s, signal: apc.1118, within: 250 mm/s }
