# yaml-language-server: $schema=../definition.schema.json
title: TwoPhase against the paper's settings
description: TwoPhase with nothing set, against OGSATVLp as the paper runs it, on every real frame.

images: [stairs, parterre, corridor, road, tno-jeep, tno-walker, tno-steps, tno-hedge, tno-house]
blur: gaussian:7:5
noise: [0.3, 0.6]
conditions:
  - {name: 8 bits}
  - {name: Not quantized, quantize: false}
  - {name: With sensor noise, gaussian_noise: 2/255}
  - {name: No impulses, noise: 0}
  - {name: Random values, impulses: random, noise: 0.3}
methods:
  - name: ogsatvlp
    mu: {by: noise, 0.6: 70, otherwise: 90}
    p: {by: noise, 0.6: 0.6, otherwise: 0.5}
  - twophase

tables:
  - {name: own-frames, caption: The paper's four frames, rows: &rows [condition, noise], columns: [method], values: [psnr, seconds], mean_over: image, where: {source: original}}
  - {name: tno-frames, caption: The five TNO frames, rows: *rows, columns: [method], values: [psnr, seconds], mean_over: image, where: {source: file}}
figures: []

claims:
  - {text: TwoPhase is never below OGSATVLp., kind: beats, method: twophase, against: ogsatvlp}
