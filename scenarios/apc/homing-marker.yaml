name: Homing on the marker
duration: 3 s
axes:
  spindle:
    mechanics: { lead: 18 mm }
    # The marker is at each whole turn of the screw. The incremental encoder reads 0 wherever it starts.
    encoder: { start: 13 mm }
    setup:
      - APCEnableFeedbackMarker()
      - APCSetSpeedSetPoint(MULDIV(30, 1073741824, 60000))
      - APCSelectReference(APC_SPEED_REF)
timeline:
  - at: 0 s
    every: 10 ms
    until: 1 s
    do: |
      IF APCReadPar(APC_FBSRC_MRKFLG) THEN
        APCSetPositionSetPoint(APCReadPar(APC_FB_MRKPOS))
        APCSelectReference(APC_POSITION_REF)
      ENDIF
  - { at: 2 s, do: [APCSelectReference(APC_STOP_REF), APCReset()] }
checks:
  - { name: found after 5 mm, signal: apc.50 - 5 mm, within: 0.2 um, at: 1 s }
  - { name: rests on the marker, signal: position - 18 mm, within: 0.5 um, from: 1.5 s }
  - { name: which is now zero, signal: apc.48, within: 1 counts, at: end }
