# yaml-language-server: $schema=../definition.schema.json
title: TwoPhase against L0-OGSTV
description: TwoPhase with nothing set, against its nearest rival tuned in each case, on the paper's frames and blur.

images: [stairs, parterre, corridor, road]
blur: gaussian:7:5
noise: [0.3, 0.6]
methods: [{name: l0ogstv, lambda: tune}, twophase]

tables: [{name: rival, caption: PSNR on the paper's four frames, rows: [noise, image], columns: [method], values: [psnr], average: image}]
figures: []
