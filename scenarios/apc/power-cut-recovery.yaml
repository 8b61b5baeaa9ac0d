name: Absolute encoders recover the CAM's phase after a power cut
duration: 4.5 s
axes:
  line:
    role: master
    mechanics: { circumference: 300 mm }
    broadcast: { speed: 18 m/min, accel: 3 m/s2 }
    follow: {}
  pusher:
    mechanics: { lead: 30 mm }
    encoder: { kind: absolute }
    slots: { 1: { axis: line, kind: absolute } }
    cam:
      - { master: 0 mm, slave: 0 mm }
      - { master: 300 mm, slave: 90 mm, interpolation: cosine }
      - { master: 600 mm, slave: 0 mm, interpolation: cosine }
    # This runs again at each power-up, and starts the CAM wherever the line stands.
    setup: |
      APCSetReferenceSource(APC_SLOT1_ENC)
      APCSelectAbsoluteMode()
      Phase% = APCReadPar(APC_RFSRC_POS) & 0x1FFFF
      APCSelectCAMAbsoluteReset()
      APCSetCAMAbsResetIndex(Phase% / 65536)
      APCSetCAMAbsResetPositionInSeg(Phase% % 65536)
      APCSelectReference(APC_CAM_REF)
timeline:
  - { at: 1.3 s, axes: line, broadcast: { speed: 0 m/min } }
  - { at: 1.8 s, axes: pusher, power: off }
  - { at: 2.2 s, axes: pusher, power: on }
  - { at: 2.5 s, axes: line, broadcast: { speed: 18 m/min } }
checks:
  - { name: resumes on the way back, axes: pusher, signal: apc.82, equals: 1, each: powered = 1, from: 1.8 s }
  - { name: no jump at power-up, axes: pusher, signal: velocity, within: 2.5 mm/s, from: 1.7 s, to: 2.49 s }
  - { name: still turns round at 0, axes: pusher, signal: apc.117, within: 9 um, from: 2.5 s, ever: true }
  - { name: and never passes it, axes: pusher, signal: apc.117, min: -9 um }
