name: Flying shear by digital lock
duration: 6 s
axes:
  shear:
    mechanics: { gear: "2:1", circumference: 180 mm }
    slots: { 1: { speed: 27 m/min } }
    sensor: { first: 180 mm, every: 900 mm, scatter: 5 mm }
    setup: |
      APCSetReferenceSource(APC_SLOT1_ENC)
      APCSetProfileAccelRate(30000)
      APCSetProfileDecelRate(30000)
      APCEnableRigidLock()
      APCSetDigLockLockingPosition(10)
      APCEnableReferenceFreeze()
      APCSelectActionOnFreeze(APC_DIG_LOCK_FRZ)
timeline:
  # After each cut, the carriage goes home and waits for the next mark.
  - at: 1.2 s
    every: 2 s
    do: |
      Cuts% = Cuts% + APCReadPar(APC_DIGLCK_MODE)
      APCSelectReference(APC_POSITION_REF)
      APCResetRefSourceFreezeFlag()
signals:
  pastMark: apc.APC_RF_POS - apc.APC_RF_FRZPOS
checks:
  - { name: three cuts in lock, signal: var.Cuts%, equals: 3, at: end }
  - { name: catches each mark within 200 ms, signal: locked, equals: 1, after: apc.22 = 1, by: 200 ms }
  - { name: the blade is on the mark, signal: apc.APC_PROF_OUT_POS - pastMark, equals: 0, while: locked = 1 }
  - name: matches the web at the cut
    signal: velocity
    while: locked = 1
    settle: 100 ms
    min: 26.85 m/min
    max: 27.15 m/min
  - { name: back home, signal: position, within: 4 um, at: 4.3 s }
