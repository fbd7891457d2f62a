# yaml-language-server: $schema=../definition.schema.json
paper:
  title: Total Variation with Overlapping Group Sparsity and Lp Quasinorm for Infrared Image Deblurring under Salt-and-Pepper Noise
  verdicts: verdicts.csv
title: Table 4
description: >-
  OGSATVLp against ITV, ATV and L0TVPADMM. Every method gets the same 8-bit input. As in the paper, the three
  baselines are tuned for each image and OGSATVLp is not. The paper has no 60% column.

images: [truck, parterre, stairs, corridor, road, building]
blur: gaussian:7:5
noise: [0.3, 0.4, 0.5, 0.6]
methods:
  - name: itv
    mu: {tune: [2, 100]}
  - name: atv
    mu: {tune: [2, 100]}
  - name: l0tvpadmm
    lambda: {tune: [1, 16]}
  - name: ogsatvlp
    mu: {by: noise, 0.3: 90, 0.4: 80, 0.5: 80, 0.6: 70}
    p: {by: noise, 0.3: 0.5, otherwise: 0.6}

published: {file: ../../datasets/published.csv, where: {table: 4}}

tables:
  - name: table-4
    caption: The methods compared under the 7×7 Gaussian blur
    rows: [image, method]
    columns: [noise]
    notes: OGSATVLp has the paper's μ and p.

figures:
  - name: figure-17
    kind: pictures
    caption: The four methods on Truck at 30% noise, with the red boxes enlarged.
    where: {image: truck, noise: 0.3}
    show: [original, observed, itv, atv, l0tvpadmm, ogsatvlp]
    zoom: [180, 150, 120, 90]
  - name: figure-18
    kind: pictures
    caption: The four methods on Corridor at 40% noise, with the red boxes enlarged.
    where: {image: corridor, noise: 0.4}
    show: [original, observed, itv, atv, l0tvpadmm, ogsatvlp]
    zoom: [250, 180, 124, 100]
  - name: figure-19
    kind: pictures
    caption: The four methods on Road at 50% noise, with the red boxes enlarged.
    where: {image: road, noise: 0.5}
    show: [original, observed, itv, atv, l0tvpadmm, ogsatvlp]
    zoom: [290, 220, 124, 100]

claims:
  - text: OGSATVLp beats ITV and ATV in every case.
    kind: beats
    method: ogsatvlp
    against: [itv, atv]
    where: {noise: [0.3, 0.4, 0.5]}
  - text: OGSATVLp beats L0TVPADMM in every case.
    kind: beats
    method: ogsatvlp
    against: l0tvpadmm
    where: {noise: [0.3, 0.4, 0.5]}
  - text: OGSATVLp still beats all three at 60% noise, which the text names and the table omits.
    kind: beats
    method: ogsatvlp
    against: [itv, atv, l0tvpadmm]
    where: {noise: 0.6}
  - text: OGSATVLp shows fewer staircase and block artefacts.
    kind: untestable
    because: The paper judges this by eye and names no measure. Figures 12 to 19 show the same comparisons.
