name: S-ramp indexing in microns
duration: 3 s
period: 2 ms
axes:
  table:
    mechanics: { gear: "4:1", lead: 10 mm }
    # The program's user units say the same: 10,000 microns to 4 turns.
    setup: |
      SetUPRNumeratorAndDenominator(10000, 4)
      APCSetProfileMaxSpeedClamp(100000)
      APCSetProfileAccelRate(1000000)
      APCSetProfileDecelRate(1000000)
      APCSetProfileJerk(20000000)
      APCSelectReference(APC_POSITION_REF)
timeline:
  - at: 0.1 s
    every: 0.7 s
    until: 2.5 s
    do: |
      Target% = Target% + 33333
      APCSetPositionSetPoint(Target%)
checks:
  - { name: reaches 100 mm/s, signal: apc.118, equals: 100 mm/s, ever: true }
  - { name: never goes back, signal: apc.118, min: 0 mm/s }
  - { name: in position within 500 ms of each index, signal: apc.120, equals: 1, after: apc.120 = 0, by: 500 ms }
  - { name: each index is 33.333 mm, signal: position, each: apc.120 = 0, change: true, min: 33.33 mm, max: 33.34 mm }
  - { name: the program reads four indexes, signal: apc.48, equals: 133332, at: end }
  - { name: the table is truly there, signal: position - 4 * 33.333 mm, within: 1 um, at: end }
  - { name: following error, signal: followingError, within: 0.13 mm }
