# The bug, in TypeScript: the winder takes a status of -1 for good, as it tests the magnitude. If a frame has too many
# bytes just as the splice is signalled, it learns a speed of 0 from two equal positions.
name: A winder learns the line's speed at a splice
duration: 6 s
axes:
  line: { role: master, broadcast: { speed: 300 rpm } }
  belt: { role: slave, program: belt.dpl }
  winder: { role: slave, program: teach-winder.ts }
timeline:
  - { at: 2643 ms, axes: winder, set: { 18.31: 1 } }
checks:
  - { name: the new reel runs with the line, axes: winder, signal: speed, min: 290, max: 310, at: end }
  - { name: the belt follows, axes: belt, signal: followingError, within: 10 deg, from: 1 s }
