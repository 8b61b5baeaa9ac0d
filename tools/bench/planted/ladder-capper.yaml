# The bug: the grade climbs from a bad pulse, to surplus bytes, to a checksum error, and was meant to fall again after a
# quiet second. The quiet time is counted but never acted on, so those three in that order stop the capper, however far
# apart.
name: A capper grades the health of its bus
duration: 6 s
axes:
  line: { role: master, broadcast: { speed: 300 rpm } }
  belt: { role: slave, program: belt.dpl }
  capper: { role: slave, program: ladder-capper.dpl }
checks:
  - { name: the capper runs on, axes: capper, signal: speed, min: 290, max: 310, at: end }
  - { name: the belt follows, axes: belt, signal: followingError, within: 10 deg, from: 1 s }
