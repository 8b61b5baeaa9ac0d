extends: press.yaml
name: After any loss of the bus, the press is back in register within 200 ms
duration: 5 s
timeline:
  # The first two come while the line gathers speed, so that a unit which carries on at its last speed falls behind.
  - { at: 0.8 s, cable: { cut: unit3, for: 30 ms } }
  - { at: 1.5 s, axes: unit2, fault: { kind: drop, for: 20 ms } }
  - { at: 3 s, axes: unit5, noise: { frameLoss: 20%, for: 500 ms } }
checks:
  - name: back in register within 200 ms
    axes: unit*
    signal: register
    while: busStatus = 1
    settle: 200 ms
    within: 0.02 mm
  - name: never out of tolerance for over 100 ms
    axes: unit*
    signal: register
    within: ${tolerance}
    tolerate: 100 ms
  # `after` asks for one good cycle by the deadline. To be back and stay back is `while` with `settle`, as above.
  - { name: the bus is back within 50 ms, axes: unit*, signal: busStatus, equals: 1, after: busStatus != 1, by: 50 ms }
