# yaml-language-server: $schema=../definition.schema.json
title: Open boundaries
description: Each method on periodic input, and on input blurred without wrap-around and solved with an open boundary.

images: [stairs, parterre, corridor, road]
blur: gaussian:7:5
noise: 0.3
boundary: [periodic, open]
methods: [{name: ogsatvlp, mu: 90, p: 0.5}, ogsatvl1, itv, atv, l0tvpadmm, twophase]

tables: [{name: boundaries, caption: PSNR with each boundary, rows: [image, boundary], columns: [method], values: [psnr]}]
figures: []
