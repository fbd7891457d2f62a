# yaml-language-server: $schema=../definition.schema.json
paper:
  title: Total Variation with Overlapping Group Sparsity and Lp Quasinorm for Infrared Image Deblurring under Salt-and-Pepper Noise
  verdicts: verdicts.csv
title: Table 3
description: OGSATVLp against OGSATVL1 under a 7×7 mean blur, with the paper's μ and p. The input is rounded to 8 bits.

images: [passerby, station, truck, parterre, stairs, corridor]
blur: mean:7
noise: [0.3, 0.4, 0.5, 0.6]
quantize: true
methods:
  - name: ogsatvl1
    mu:
      by: [image, noise]
      columns:  [0.3, 0.4, 0.5, 0.6]
      passerby: [ 80,  70,  60,  40]
      station:  [ 80,  70,  60,  30]
      truck:    [ 80,  70,  60,  40]
      parterre: [ 80,  60,  40,  30]
      stairs:   [ 80,  60,  40,  30]
      corridor: [ 70,  60,  40,  30]
  - name: ogsatvlp
    p: {by: noise, 0.3: 0.5, otherwise: 0.6}
    mu:
      by: [image, noise]
      columns:  [0.3, 0.4, 0.5, 0.6]
      passerby: [ 90,  80,  70,  60]
      station:  [ 80,  70,  70,  60]
      truck:    [ 90,  70,  70,  60]
      parterre: [ 80,  70,  50,  50]
      stairs:   [ 80,  70,  50,  40]
      corridor: [ 90,  70,  50,  40]

published: {file: ../../datasets/published.csv, where: {table: 3}}

tables:
  - name: table-3
    caption: Results for the 7×7 mean blur
    rows: [image, noise]
    columns: [method]
    values: [mu, psnr, ssim, re]
    notes: μ and p are the paper's, which it chose against the clean images. The input has 8 bits.

figures:
  - name: figure-15
    kind: pictures
    caption: Stairs under the 7×7 mean blur, then with 50% salt-and-pepper noise.
    where: {image: stairs, noise: 0.5}
    show: [blurred, observed]
  - name: figure-16
    kind: pictures
    caption: The restorations of figure 15, with the red boxes enlarged.
    where: {image: stairs, noise: 0.5}
    show: [original, ogsatvl1, ogsatvlp]
    zoom: [372, 8, 124, 100]

claims:
  - text: OGSATVLp beats OGSATVL1 in every case under the 7×7 mean blur.
    kind: beats
    method: ogsatvlp
    against: ogsatvl1
  - text: Its lead over OGSATVL1 grows with the noise under the 7×7 mean blur.
    kind: lead-grows
    method: ogsatvlp
    against: ogsatvl1
    along: noise
