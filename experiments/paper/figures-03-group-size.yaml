# yaml-language-server: $schema=../definition.schema.json
extends: _sweeps.yaml
paper:
  title: Total Variation with Overlapping Group Sparsity and Lp Quasinorm for Infrared Image Deblurring under Salt-and-Pepper Noise
  verdicts: verdicts.csv
title: Group size K
description: K from 1 to 10 at 40% noise and μ = 80.

noise: 0.4
methods:
  - name: ogsatvlp
    p: [1/2, 2/3]
    k: {from: 1, to: 10}
    mu: 80

figures:
  - name: figure-3
    kind: curves
    caption: PSNR, SSIM and RE against the group size K.
    x: k
    series: image
    panels: p
    where: {image: [passerby, station, truck]}
  - name: k-on-own-frames
    kind: curves
    caption: The same sweep on the images that the paper did not sweep.
    x: k
    y: psnr
    series: image
    panels: p
    where: {image: [stairs, parterre, corridor, road]}

claims:
  - text: K = 3 is the best group size.
    kind: optimum
    parameter: k
    chosen: 3
    within: 0.1
