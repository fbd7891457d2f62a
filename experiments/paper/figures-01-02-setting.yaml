# yaml-language-server: $schema=../definition.schema.json
paper:
  title: Total Variation with Overlapping Group Sparsity and Lp Quasinorm for Infrared Image Deblurring under Salt-and-Pepper Noise
title: The setting
description: The quasinorm, and the eight images.

images: [truck, passerby, stairs, parterre, station, building, corridor, road]
blur: gaussian:7:5
noise: 0.3
methods:
  - {name: ogsatvlp, mu: 90, p: 0.5}

tables: []
figures:
  - name: figure-1
    kind: contours
    caption: The smaller p is, the more the contours hug the axes, which favours sparse errors.
    p: [2, 1, 0.5]
  - name: figure-2
    kind: pictures
    caption: The eight images.
    show: original
    across: 4
