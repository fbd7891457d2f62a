# yaml-language-server: $schema=../definition.schema.json
title: Table 2 with p = 0.6
description: At 30% noise the paper states p = 0.5, which is unstable under this blur. This takes the p of its other noise levels.

images: [parterre, stairs, corridor]
blur: gaussian:15:5
noise: 0.3
methods:
  - {name: ogsatvlp, p: 0.6, mu: {by: image, parterre: 210, stairs: 190, corridor: 100}}

published:
  file: ../../datasets/published.csv
  where: {table: 2, method: ogsatvlp, noise: 0.3, image: [parterre, stairs, corridor]}
  reading: p is 0.6 at 30% noise too
  fitted: true
tables: [{name: exponent, caption: OGSATVLp with p = 0.6, rows: [image, noise], columns: [method]}]
figures: []
