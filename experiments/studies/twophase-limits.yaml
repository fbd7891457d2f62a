# yaml-language-server: $schema=../definition.schema.json
title: Where TwoPhase loses
description: Inputs that break its assumptions, against the three group-sparse methods tuned in each case.

images: [passerby, station]
blur: gaussian:7:5
noise: 0.3
conditions:
  - {name: "Kernel σ 3, not 5", assumed_blur: "gaussian:7:3"}
  - {name: "Kernel σ 2, not 5", assumed_blur: "gaussian:7:2"}
  - {name: "Kernel 9×9, not 7×7", assumed_blur: "gaussian:9:5"}
  - {name: "Kernel σ 4, not quantized", assumed_blur: "gaussian:7:4", quantize: false}
  - {name: Random values at 70%, impulses: random, noise: 0.7}
  - {name: Grain and no impulses, noise: 0}
methods:
  - {name: ogsatvlp, mu: &weight {tune: [2, 250]}}
  - {name: ogsatvl1, mu: *weight}
  - {name: l0ogstv, lambda: tune}
  - twophase

tables: [{name: limits, caption: PSNR where the assumptions fail, rows: [condition, image], columns: [method], values: [psnr]}]
figures: []
