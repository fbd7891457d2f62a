# yaml-language-server: $schema=../definition.schema.json
title: Table 4 with unrounded input for OGSATVLp
description: The OGSATVLp rows of Table 4 repeat those of Table 1, so this gives them the input of Table 1.

images: [parterre, stairs, corridor, road]
blur: gaussian:7:5
noise: [0.3, 0.4, 0.5]
quantize: false
methods:
  - name: ogsatvlp
    mu: {by: noise, 0.3: 90, otherwise: 80}
    p: {by: noise, 0.3: 0.5, otherwise: 0.6}

published:
  file: ../../datasets/published.csv
  where: {table: 4, method: ogsatvlp, image: [parterre, stairs, corridor, road]}
  reading: OGSATVLp alone gets input that is not rounded to 8 bits
tables: [{name: unrounded, caption: OGSATVLp on unrounded input, rows: [image, noise], columns: [method]}]
figures: []
