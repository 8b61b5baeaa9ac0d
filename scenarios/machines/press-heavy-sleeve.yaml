extends: press.yaml
name: The press holds register with a heavy sleeve, up to 150 m/min
duration: 5 s
define: { speed: 150 m/min }
axes:
  # Its sleeve takes a lower gear, and a softer speed loop.
  unit4:
    mechanics: { gear: "6:1" }
    drive: { loadInertia: 6, bandwidth: 30 Hz }
checks:
  - { name: colour to colour, axes: unit*, signal: register, within: "${tolerance}" }
  - { name: reaches its speed, axes: unit*, signal: "velocity - ${speed}", within: 0.5 m/min, from: 4 s }
