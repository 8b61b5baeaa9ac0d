# The bug: once it has seen a bad pulse, the diverter acts only on good frames, and so loses a pack whose one-cycle
# trigger comes with a bad one. It takes a bad pulse at any earlier time, and then a bad frame in that cycle.
name: A diverter turns wary after a bad sync pulse
duration: 6 s
axes:
  line: { role: master, broadcast: { speed: 300 rpm } }
  belt: { role: slave, program: belt.dpl }
  diverter: { role: slave, program: wary-diverter.dpl }
checks:
  - { name: the gate opens for the sample, axes: diverter, signal: shaft, min: 88 deg, max: 92 deg, at: end }
  - { name: the belt follows, axes: belt, signal: followingError, within: 10 deg, from: 1 s }
