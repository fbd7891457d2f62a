# yaml-language-server: $schema=../definition.schema.json
title: How the methods converge
images: [station]
blur: gaussian:7:5
noise: 0.5
methods: [ogsatvlp, ogsatvl1, itv, atv, l0tvpadmm, twophase]

figures:
  - {name: by-iteration, kind: convergence, caption: Every method at its defaults., x: iteration, y: re}
  - {name: by-time, kind: convergence, caption: The same against time., x: seconds, y: psnr}
  - {name: before-and-after, kind: pictures, show: [observed, ogsatvlp, twophase], zoom: [200, 180, 120, 90]}
