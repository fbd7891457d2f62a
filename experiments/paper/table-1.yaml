# yaml-language-server: $schema=../definition.schema.json
paper:
  title: Total Variation with Overlapping Group Sparsity and Lp Quasinorm for Infrared Image Deblurring under Salt-and-Pepper Noise
  verdicts: verdicts.csv
title: Table 1
description: OGSATVLp against OGSATVL1 under a 7×7 Gaussian blur, with the paper's μ and p. The input is not rounded to 8 bits, since that is the reading that matches the published OGSATVL1 rows.

images: [passerby, station, truck, parterre, stairs, corridor]
blur: gaussian:7:5
noise: [0.3, 0.4, 0.5, 0.6]
quantize: false
methods:
  - name: ogsatvl1
    mu:
      by: [image, noise]
      columns:  [0.3, 0.4, 0.5, 0.6]
      passerby: [ 80,  80,  60,  30]
      station:  [ 80,  80,  60,  30]
      truck:    [ 80,  80,  70,  40]
      parterre: [ 80,  60,  40,  30]
      stairs:   [ 80,  60,  40,  30]
      corridor: [ 70,  60,  40,  30]
  - name: ogsatvlp
    p: {by: noise, 0.3: 0.5, otherwise: 0.6}
    mu: {by: noise, 0.3: 90, 0.4: 80, 0.5: 80, 0.6: 70}

published: {file: ../../datasets/published.csv, where: {table: 1}}

tables:
  - name: table-1
    caption: Results for the 7×7 Gaussian blur
    rows: [image, noise]
    columns: [method]
    values: [mu, psnr, ssim, re]
    notes: μ and p are the paper's, which it chose against the clean images. The input is not quantized.

figures:
  - name: figure-11
    kind: pictures
    caption: Stairs under the 7×7 Gaussian blur, then with 50% salt-and-pepper noise.
    where: {image: stairs, noise: 0.5}
    show: [blurred, observed]
  - name: figure-12
    kind: pictures
    caption: The restorations of figure 11, with the red boxes enlarged.
    where: {image: stairs, noise: 0.5}
    show: [original, ogsatvl1, ogsatvlp]
    zoom: [372, 8, 124, 100]

claims:
  - text: OGSATVLp beats OGSATVL1 in every case under the 7×7 Gaussian blur.
    kind: beats
    method: ogsatvlp
    against: ogsatvl1
  - text: Its lead over OGSATVL1 grows with the noise under the 7×7 Gaussian blur.
    kind: lead-grows
    method: ogsatvlp
    against: ogsatvl1
    along: noise
