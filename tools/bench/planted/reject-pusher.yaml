# The bug: the line sends its reject code in the AuxRef of one frame, and never again. If the pusher misses that frame,
# the bad pack goes on.
name: A paddle rejects a bad pack
duration: 6 s
axes:
  line: { role: master, program: reject-pusher-line.dpl }
  belt: { count: 2, role: slave, program: belt.dpl }
  pusher: { role: slave, program: reject-pusher.dpl }
checks:
  - { name: the bad pack is rejected, axes: pusher, signal: shaft, min: 358 deg, max: 362 deg, at: end }
  - { name: the belt follows, axes: belt*, signal: followingError, within: 10 deg, from: 1 s }
