# yaml-language-server: $schema=../definition.schema.json
title: Newer methods on the L0TV paper's cases
description: Four of our methods beside L0TV-PADMM on Lake, under the protocol of that paper's Tables 3 and 4. Each weight is searched over its method's own range with eight solves at most, L0TV-PADMM's too.

images: lake
impulses: [random, salt-and-pepper, mixed]
noise: 0.5
conditions:
  - {name: Table 3}
  - {name: Table 4, blur: ../l0tv/disk.csv, boundary: replicate}
metrics: [snr, snr1, snr0]
methods:
  - {name: l0tvpadmm, label: L0TV-PADMM, lambda: &weight {tune: auto, for: snr}}
  - {name: itv, mu: *weight, tolerance: 1e-4}
  - {name: maskedtv, mu: *weight}
  - {name: l0ogstv, lambda: *weight}
  - twophase

tables: [{name: rivals, caption: SNR₂ on Lake at 50% of impulses, rows: [condition, impulses], columns: [method], values: [snr], second_best: true}]
figures: []
