extends: press.yaml
name: The press holds register through a logged job
duration: 10 s
axes:
  line:
    broadcast: { profile: press-job.csv }
checks:
  - { name: colour to colour, axes: unit*, signal: register, within: "${tolerance}" }
  - { name: with the line, axes: unit*, signal: lockError, measure: rms, max: "${tolerance}" }
  - { name: reaches 400 ft/min, axes: unit*, signal: velocity, min: 399 ft/min, ever: true }
  - name: stands still within 300 ms of the line
    axes: unit*
    signal: velocity
    while: line.lineSpeed = 0
    settle: 300 ms
    within: 0.1 mm/s
