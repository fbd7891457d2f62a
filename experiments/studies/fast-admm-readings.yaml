# yaml-language-server: $schema=../definition.schema.json
title: Readings of fast ADMM
description: Algorithm 3 can be read in several ways. This is how far each has got after the same number of iterations.

images: [stairs, parterre, corridor, road]
blur: gaussian:7:5
noise: 0.4
methods:
  - &plain {name: ogsatvlp, mu: 80, p: 0.6, gamma: [1.618, 1], tolerance: 0, max_iterations: [15, 25, 40]}
  - {<<: *plain, label: Restart each block, fast: true}
  - {<<: *plain, label: Gradient blocks only, fast: true, restart: gradients}
  - {<<: *plain, label: One joint restart, fast: true, restart: joint}

tables: [{name: readings, caption: Mean PSNR after a fixed number of iterations, rows: [gamma, method], columns: [max_iterations], values: [psnr], mean_over: image}]
figures: []
