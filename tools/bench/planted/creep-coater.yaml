# The bug: after five bad frames the coater divides by how far the line is from the pump's own speed, in steps of 2
# counts a cycle. Between about 560 and 562 rpm that is 0, and the drive trips.
name: A coater works out how long it may run blind
duration: 6 s
define: { speed: 300 rpm }
axes:
  line: { role: master, broadcast: { speed: "${speed}" } }
  belt: { role: slave, program: belt.dpl }
  coater: { role: slave, program: creep-coater.dpl }
checks:
  - { name: the coater does not trip, axes: coater, signal: trip, equals: 0 }
  - { name: the belt follows, axes: belt, signal: followingError, within: 10 deg, from: 1 s }
hunt: { vary: { define.speed: 100 rpm..1100 rpm } }
