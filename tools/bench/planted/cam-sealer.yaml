# The bug: the new bag's ratio is taken up in the one cycle in which the CAM wraps, but that test is inside the one for
# a good frame. A bad frame at the wrap leaves the old ratio for another whole CAM.
name: A sealer changes to a longer bag at the end of its CAM
duration: 6 s
axes:
  line: { role: master, broadcast: { speed: 300 rpm } }
  belt: { count: 2, role: slave, program: belt.dpl }
  sealer: { role: slave, program: cam-sealer.dpl, set: { 18.11: 110 } }
checks:
  - { name: the longer bag is made, axes: sealer, signal: apc.80, equals: 110, at: end }
  - { name: the belt follows, axes: belt*, signal: followingError, within: 10 deg, from: 1 s }
