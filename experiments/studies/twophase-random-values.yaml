# yaml-language-server: $schema=../definition.schema.json
title: TwoPhase under impulses of any value
description: TwoPhase with nothing set, against L0TVPADMM tuned in each case, on three of Set12's small images.

images: [set12-01, set12-03, set12-05]
blur: [none, "gaussian:7:5"]
impulses: [random, mixed]
noise: [0.1, 0.3, 0.5, 0.7]
methods: [{name: l0tvpadmm, lambda: {tune: [0.5, 16]}}, twophase]

tables: [{name: random-values, caption: Mean PSNR, rows: [blur, impulses, noise], columns: [method], values: [psnr], mean_over: image}]
figures: []
