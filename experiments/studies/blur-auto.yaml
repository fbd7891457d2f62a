# yaml-language-server: $schema=../definition.schema.json
title: Finding the blur
description: TwoPhase with the true kernel, with the estimated one and with none, on images that the estimator was not fitted on.

images: [stairs, road, set12-01, set12-05]
blur: ["gaussian:9:1.5", "mean:7", "disk:3", "motion:9:30", none]
noise: [0.02, 0.3]
boundary: open
conditions:
  - {name: True kernel}
  - {name: Estimated, assumed_blur: auto}
  - {name: No kernel, assumed_blur: none}
methods: twophase

tables: [{name: kernels, caption: Mean PSNR, rows: [blur, noise], columns: [condition], values: [psnr], mean_over: image}]
figures: []
