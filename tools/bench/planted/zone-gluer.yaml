# The bug: a board is a little longer than its 16 zones, so a checksum error in its last millimetre indexes past the
# table and trips the drive. That is one cycle in 3,000, and only a status of -2 works the zone out.
name: A gluer notes where on the board each checksum error fell
duration: 6 s
axes:
  line: { role: master, broadcast: { speed: 300 rpm } }
  belt: { role: slave, program: belt.dpl }
  gluer: { role: slave, program: zone-gluer.dpl }
checks:
  - { name: the gluer does not trip, axes: gluer, signal: trip, equals: 0 }
  - { name: the belt follows, axes: belt, signal: followingError, within: 10 deg, from: 1 s }
