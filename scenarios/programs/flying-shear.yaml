name: A flying shear's sequence
duration: 5 s
axes:
  shear:
    program: flying-shear.dpl
    mechanics: { gear: "2:1", circumference: 180 mm }
    slots: { 1: { speed: 27 m/min } }
    sensor: { first: 90 mm, every: 540 mm, scatter: 22.5 mm }
checks:
  - { name: cuts at every mark, signal: var.Cuts%, equals: 4, at: 4.9 s }
  - name: the blade stays on the mark
    signal: apc.APC_FB_POS - (apc.APC_RF_POS - apc.APC_RF_FRZPOS)
    while: var.State% = CUTTING
    within: 1 mm
  - name: and moves with the web
    signal: velocity
    while: var.State% = CUTTING
    min: 26 m/min
    max: 28 m/min
  - { name: stays on its rails, signal: position, min: -1.25 mm, max: 180 mm }
