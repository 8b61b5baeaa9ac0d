# The bug: a bad frame is excused before the grace time and ridden through after it, but in the very cycle in which that
# time ends it falls to the ELSE, and the feeder stops. A clean run never makes the test.
name: A feeder allows for a master that starts late
duration: 6 s
axes:
  line: { role: master, broadcast: { speed: 300 rpm } }
  belt: { count: 2, role: slave, program: belt.dpl }
  feeder: { role: slave, program: grace-feeder.dpl, set: { 18.11: 1730 } }
checks:
  - { name: the feeder runs on, axes: feeder, signal: speed, min: 290, max: 310, at: end }
  - { name: the belt follows, axes: belt*, signal: followingError, within: 10 deg, from: 1 s }
