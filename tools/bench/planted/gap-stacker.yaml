# The bug: the length of a gap is packed into five bits of the status word, and the stacker reads it back from there. A
# gap of exactly 32 frames reads as none, so the hold that began with it is never let go. No one fault is that long.
name: A stacker rides through a gap in the frames
duration: 6 s
axes:
  line: { role: master, broadcast: { speed: 300 rpm } }
  belt: { role: slave, program: belt.dpl }
  stacker: { role: slave, program: gap-stacker.dpl }
checks:
  - { name: seven stacks are lowered, axes: stacker, signal: shaft, min: 628 deg, max: 632 deg, at: end }
  - { name: the belt follows, axes: belt, signal: followingError, within: 10 deg, from: 1 s }
