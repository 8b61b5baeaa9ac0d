name: Homing on a switch and then the marker
duration: 4 s
axes:
  slide:
    program: homing.dpl
    mechanics: { lead: 10 mm }
    encoder: { start: 23 mm }
    switches: [{ input: 0, to: -4 mm }]
checks:
  - { name: done, signal: pr.18.31, equals: 1, at: end }
  - { name: on the first marker past the switch, signal: position, within: 0.3 um, at: end }
  - { name: which is zero, signal: apc.48, within: 1, at: end }
