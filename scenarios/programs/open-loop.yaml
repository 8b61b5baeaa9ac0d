name: Positioning with an open-loop drive
duration: 5 s
axes:
  conveyor:
    program: open-loop.dpl
    mechanics: { gear: "10:1", circumference: 500 mm }
    drive: { model: open-loop, poles: 4, slip: 60 rpm }
    slots: { 1: { axis: self, countsPerRev: 4096 } }
    set: { 18.11: -20 }
timeline:
  - { at: 3.5 s, load: 50% }
checks:
  - { name: arrives 1 m back, signal: apc.48 + 1 m, within: 0.024 mm, at: 3.4 s }
  # Half load is 30 rpm of slip, and a gain of 10/s needs 1/20 of a turn of error to ask for that.
  - { name: load leaves an error of slip / Kv, signal: followingError, min: 2.45 mm, max: 2.55 mm, at: end }
