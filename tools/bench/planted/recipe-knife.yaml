# The bug: Reference2 carries a different telegram in every frame, and the one with a new cut length is sent only once.
# A knife that misses it cuts the old length for the rest of the job.
name: A knife takes a new length on the fly
duration: 6 s
axes:
  line: { role: master, program: recipe-knife-line.dpl }
  belt: { count: 2, role: slave, program: belt.dpl }
  knife: { role: slave, program: recipe-knife.dpl }
timeline:
  - { at: 1873 ms, axes: line, set: { 18.11: 520 } }
checks:
  - { name: the new length is cut, axes: knife, signal: var.CutMm%, equals: 520, at: end }
  - { name: the belt follows, axes: belt*, signal: followingError, within: 10 deg, from: 1 s }
