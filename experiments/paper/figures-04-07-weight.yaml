# yaml-language-server: $schema=../definition.schema.json
extends: _sweeps.yaml
paper:
  title: Total Variation with Overlapping Group Sparsity and Lp Quasinorm for Infrared Image Deblurring under Salt-and-Pepper Noise
  verdicts: verdicts.csv
title: Weight μ
description: μ at each noise level, for two exponents.

noise: [0.3, 0.4, 0.5, 0.6]
methods:
  - name: ogsatvlp
    p: [1/2, 2/3]
    mu: [20, 35, 50, 70, 80, 90, 110, 140]

figures:
  - name: figure-4
    kind: curves
    caption: PSNR, SSIM and RE against μ at 30% noise.
    x: mu
    series: image
    panels: p
    where: {image: [passerby, station, truck], noise: 0.3}
  - name: figure-5
    kind: curves
    caption: PSNR, SSIM and RE against μ at 40% noise.
    x: mu
    series: image
    panels: p
    where: {image: [passerby, station, truck], noise: 0.4}
  - name: figure-6
    kind: curves
    caption: PSNR, SSIM and RE against μ at 50% noise.
    x: mu
    series: image
    panels: p
    where: {image: [passerby, station, truck], noise: 0.5}
  - name: figure-7
    kind: curves
    caption: PSNR, SSIM and RE against μ at 60% noise.
    x: mu
    series: image
    panels: p
    where: {image: [passerby, station, truck], noise: 0.6}
  - name: mu-on-own-frames
    kind: curves
    caption: The same sweeps on the images that the paper did not sweep.
    x: mu
    y: psnr
    series: image
    panels: [noise, p]
    where: {image: [stairs, parterre, corridor, road]}

claims:
  - text: μ = 90, 80, 80 and 70 are near the best at 30% to 60% noise.
    kind: optimum
    parameter: mu
    chosen: {by: noise, 0.3: 90, 0.4: 80, 0.5: 80, 0.6: 70}
    within: 0.5
