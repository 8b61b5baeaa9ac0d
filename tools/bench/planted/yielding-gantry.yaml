# The bug: a side that has been blind for 10 frames yields to the other, and takes the lead back only once the other has
# it. If both yield together, each waits for the other, and the gantry stops. The master is between them, so no one cut
# of the cable blinds both.
name: The two sides of a gantry cover for each other
duration: 6 s
axes:
  left: { role: slave, program: yielding-gantry.dpl }
  line: { role: master, broadcast: { speed: 300 rpm } }
  right: { role: slave, program: yielding-gantry.dpl }
wires:
  - { from: left.pr.18.31, to: right.pr.18.32, delay: 2 ms }
  - { from: right.pr.18.31, to: left.pr.18.32, delay: 2 ms }
checks:
  - { name: the gantry runs on, axes: [left, right], signal: speed, min: 290, max: 310, at: end }
