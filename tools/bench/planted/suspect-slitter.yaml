# The bug: for 25 ms after a checksum error the slitter is on probation, and its timer shares a variable with the count
# of missing frames. A missing frame in that time finds the count already high, and is taken for a dead bus.
name: A slitter listens again after a checksum error
duration: 6 s
axes:
  line: { role: master, broadcast: { speed: 300 rpm } }
  belt: { role: slave, program: belt.dpl }
  slitter: { role: slave, program: suspect-slitter.dpl }
checks:
  - { name: the slitter runs on, axes: slitter, signal: speed, min: 290, max: 310, at: end }
  - { name: the belt follows, axes: belt, signal: followingError, within: 10 deg, from: 1 s }
