# yaml-language-server: $schema=../definition.schema.json
extends: _sweeps.yaml
paper:
  title: Total Variation with Overlapping Group Sparsity and Lp Quasinorm for Infrared Image Deblurring under Salt-and-Pepper Noise
  verdicts: verdicts.csv
title: Exponent p
description: p at each noise level, with the paper's μ for that level.

noise: [0.3, 0.4, 0.5, 0.6]
methods:
  - name: ogsatvlp
    mu: {by: noise, 0.3: 90, 0.4: 80, 0.5: 80, 0.6: 70}
    p: {from: 0.2, to: 1, step: 0.1}

figures:
  - name: figure-8
    kind: curves
    caption: PSNR, SSIM and RE against p.
    x: p
    series: image
    panels: [noise, mu]
    where: {image: [passerby, station, truck]}
  - name: p-on-own-frames
    kind: curves
    caption: The same sweeps on the images that the paper did not sweep.
    x: p
    y: psnr
    series: image
    panels: [noise, mu]
    where: {image: [stairs, parterre, corridor, road]}

claims:
  - text: p = 0.5 at 30% noise and 0.6 above it are near the best.
    kind: optimum
    parameter: p
    chosen: {by: noise, 0.3: 0.5, otherwise: 0.6}
    within: 0.5
