name: A CAM whose stroke changes as it runs
duration: 3 s
axes:
  pusher:
    program: cam.dpl
    mechanics: { lead: 40 mm }
    slots: { 1: { speed: 120 rpm } }
    set: { 18.11: 360 }
timeline:
  - { at: 1.2 s, set: { 18.11: 720 } }
checks:
  - { name: finishes the stroke that it began, signal: apc.117, equals: 40 mm, at: 1.45 s }
  - { name: then makes the longer one, signal: apc.117, equals: 80 mm, at: 2.45 s }
  - { name: comes home to the count, signal: apc.117, equals: 0 mm, at: 2.95 s }
