# yaml-language-server: $schema=../definition.schema.json
title: Table 4 with untuned ITV and ATV
description: The paper says that it tuned its baselines. One low weight for each lands on their rows, which suggests that they were under-tuned and does not prove it.

images: [parterre, stairs, corridor, road]
blur: gaussian:7:5
noise: [0.3, 0.4, 0.5]
methods:
  - {name: itv, mu: 4}
  - {name: atv, mu: 6}

published:
  file: ../../datasets/published.csv
  where: {table: 4, method: [itv, atv], image: [parterre, stairs, corridor, road]}
  reading: ITV has μ = 4 and ATV μ = 6 in every case
  fitted: true
tables: [{name: weights, caption: ITV and ATV with one weight each, rows: [image, noise], columns: [method]}]
figures: []
