# yaml-language-server: $schema=../definition.schema.json
paper:
  title: Total Variation with Overlapping Group Sparsity and Lp Quasinorm for Infrared Image Deblurring under Salt-and-Pepper Noise
  verdicts: verdicts.csv
title: Table 2
description: OGSATVLp against OGSATVL1 under a 15×15 Gaussian blur, with the paper's μ and p. The input is rounded to 8 bits.

images: [passerby, station, truck, parterre, stairs, corridor]
blur: gaussian:15:5
noise: [0.3, 0.4, 0.5, 0.6]
quantize: true
methods:
  - name: ogsatvl1
    mu:
      by: [image, noise]
      columns:  [0.3, 0.4, 0.5, 0.6]
      passerby: [120, 150, 170, 150]
      station:  [180, 170, 170, 150]
      truck:    [240, 220, 170, 160]
      parterre: [ 90, 100, 130, 110]
      stairs:   [110, 120, 110, 120]
      corridor: [ 90, 140, 130, 120]
  - name: ogsatvlp
    p: {by: noise, 0.3: 0.5, otherwise: 0.6}
    mu:
      by: [image, noise]
      columns:  [0.3, 0.4, 0.5, 0.6]
      passerby: [270, 220, 190, 170]
      station:  [220, 200, 170, 230]
      truck:    [260, 180, 180, 190]
      parterre: [210, 130, 130, 150]
      stairs:   [190, 130, 130, 140]
      corridor: [100, 140, 140, 130]

published: {file: ../../datasets/published.csv, where: {table: 2}}

tables:
  - name: table-2
    caption: Results for the 15×15 Gaussian blur
    rows: [image, noise]
    columns: [method]
    values: [mu, psnr, ssim, re]
    notes: μ and p are the paper's, which it chose against the clean images. The input has 8 bits.

figures:
  - name: figure-13
    kind: pictures
    caption: Stairs under the 15×15 Gaussian blur, then with 50% salt-and-pepper noise.
    where: {image: stairs, noise: 0.5}
    show: [blurred, observed]
  - name: figure-14
    kind: pictures
    caption: The restorations of figure 13, with the red boxes enlarged.
    where: {image: stairs, noise: 0.5}
    show: [original, ogsatvl1, ogsatvlp]
    zoom: [372, 8, 124, 100]

claims:
  - text: OGSATVLp beats OGSATVL1 in every case under the 15×15 Gaussian blur.
    kind: beats
    method: ogsatvlp
    against: ogsatvl1
