# yaml-language-server: $schema=../definition.schema.json
paper:
  title: Total Variation with Overlapping Group Sparsity and Lp Quasinorm for Infrared Image Deblurring under Salt-and-Pepper Noise
  verdicts: verdicts.csv
title: Fast ADMM
description: Algorithm 3 against Algorithm 2, each run until the objective settles.

images: [building, corridor, parterre, passerby, road, stairs, station, truck]
blur: gaussian:7:5
noise: [0.3, 0.4]
methods:
  - &plain
    name: ogsatvlp
    mu: {by: noise, 0.3: 90, 0.4: 80}
    p: {by: noise, 0.3: 0.5, otherwise: 0.6}
  - <<: *plain
    label: Fast ADMM
    fast: true

tables:
  - name: iterations
    caption: Iterations until the stopping rule fires
    rows: [image, noise]
    columns: [method]
    values: [iterations, psnr]

figures:
  - name: figure-9
    kind: convergence
    caption: RE against iteration at 30% noise, with plain and with fast ADMM.
    panels: image
    where: {noise: 0.3}
  - name: figure-10
    kind: convergence
    caption: RE against iteration at 40% noise, with plain and with fast ADMM.
    panels: image
    where: {noise: 0.4}

claims:
  - text: Fast ADMM needs fewer iterations than plain ADMM, on average.
    kind: beats
    method: Fast ADMM
    against: OGSATVLp
    value: iterations
    average: true
    within: 0.25
