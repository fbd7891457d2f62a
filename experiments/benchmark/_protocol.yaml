# yaml-language-server: $schema=../definition.schema.json
# What both parts share. Every weight is searched over its method's own range, with the default eight solves at most.
conditions:
  - {name: Gaussian blur, blur: "gaussian:7:5", impulses: salt-and-pepper, noise: 0.5}
  - {name: "Gaussian blur, random values", blur: "gaussian:7:5", impulses: random, noise: 0.3}
  - {name: "Mean blur, mixed", blur: "mean:7", impulses: mixed, noise: 0.5}
  - {name: Camera shake, blur: "levin09#1", impulses: salt-and-pepper, noise: 0.3}
  - {name: No blur, blur: none, impulses: salt-and-pepper, noise: 0.7}
  - {name: "No blur, random values", blur: none, impulses: random, noise: 0.3}

methods:
  - degraded
  - {name: median, size: {tune: [3, 5, 7, 9, 11]}}
  - amf
  # At their default tolerance these two stop well short of their minimiser.
  - {name: itv, mu: tune, tolerance: 1e-4, max_iterations: 3000}
  - {name: atv, mu: tune, tolerance: 1e-4, max_iterations: 3000}
  - {name: tgv, mu: tune}
  - {name: ogsatvl1, mu: tune}
  - {name: ogsatvlp, mu: tune}
  - {name: maskedtv, mu: tune}
  - {name: l0tvpadmm, lambda: tune}
  # Under a blur with random values this one never settles, and on Set12 it scores less after 3,000 iterations.
  - {name: l0ogstv, lambda: tune}
  - twophase

baseline: twophase

tables:
  - name: benchmark
    caption: Mean PSNR over the images
    rows: [method]
    columns: [condition]
    values: [psnr]
    mean_over: image
    second_best: true
