# The bug, with no branch: the request for a spare label is sent on bits 2 and 3 of AuxRef for safety, but one frame is
# enough to act on. Damage to both that passes the checksum puts every later label one out.
name: A labeller feeds a spare label on two bits of AuxRef
duration: 6 s
axes:
  line: { role: master, broadcast: { speed: 300 rpm } }
  belt: { role: slave, program: belt.dpl }
  labeller: { role: slave, program: two-bit-labeller.dpl }
checks:
  - { name: each bottle has one label, axes: labeller, signal: shaft, min: 718 deg, max: 722 deg, at: end }
  - { name: the belt follows, axes: belt, signal: followingError, within: 10 deg, from: 1 s }
