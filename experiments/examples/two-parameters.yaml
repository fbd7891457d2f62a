# yaml-language-server: $schema=../definition.schema.json
title: μ and p together
images: [truck]
blur: gaussian:7:5
noise: 0.5
seeds: [1, 2, 3]
methods:
  - name: ogsatvlp
    mu: {from: 20, to: 120, step: 20}
    p: [0.3, 0.5, 2/3, 0.8, 1]
    max_iterations: 100

tables:
  - {name: psnr, caption: PSNR over μ and p, rows: [mu], columns: [p], values: [psnr]}

figures:
  - {name: heatmap, kind: heatmap, caption: PSNR over μ and p., x: mu, y: p}
  - {name: bands, kind: curves, caption: The same with 95% intervals., x: mu, y: psnr, series: p}
