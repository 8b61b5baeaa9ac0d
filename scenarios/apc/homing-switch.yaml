name: Homing on a switch
duration: 4 s
axes:
  slide:
    mechanics: { lead: 20 mm }
    switches: [{ input: 0, from: -70 mm, to: -60 mm }]
    # The switch's edge freezes the position, however fast the slide passes it.
    set: { 81.42: 1 }
    setup:
      - APCEnableFeedbackFreeze()
      - APCSetSpeedSetPoint(MULDIV(-120, 1073741824, 60000))
      - APCSelectReference(APC_SPEED_REF)
timeline:
  - at: 0 s
    every: 10 ms
    do: |
      IF #90.18 THEN
        APCSetPositionSetPoint(APCReadPar(APC_FB_FRZPOS))
        APCSelectReference(APC_POSITION_REF)
      ENDIF
checks:
  - { name: meets the switch, signal: pr.86.01, equals: 1, ever: true }
  - { name: stays on it while it stops, signal: position, min: -70 mm }
  - { name: rests on its edge, signal: position + 60 mm, within: 0.6 um, from: 3 s }
