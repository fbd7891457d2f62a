# yaml-language-server: $schema=../definition.schema.json
extends: _protocol.yaml
paper: {title: "ℓ0TV: A Sparse Optimization Method for Impulse Noise Image Restoration"}
title: Table 4
description: >-
  Deblurring under a disk of equal taps with radius 7, with the edge repeated and the input rounded to 8 bits. λ is the
  best of 0.1, 0.6, … 9.6 in each case. Corrupted and L0TV-PADMM are computed; the other columns are quoted.

blur: disk.csv
boundary: replicate
methods:
  - {name: degraded, label: Corrupted}

published: {file: published.csv, where: {table: 4}}

tables:
  - name: table-4
    caption: Deblurring, as SNR₀/SNR₁/SNR₂
    rows: [impulses, image, noise]
    columns: [method]
    values: [snr0, snr1, snr]
    join: true
    decimals: {snr0: 0, snr1: 1, snr: 1}
    quote: [L1TV-SBM, TSM, LpTV-PADMM, L02TV-AOP, L0TV-PDA]

figures:
  - {name: against-noise, kind: curves, caption: SNR₂ of L0TV-PADMM against the share of impulses., x: noise, y: snr, series: image, panels: impulses, where: {method: l0tvpadmm}}
  - name: lake
    kind: pictures
    caption: Lake with 50% of mixed impulses.
    where: {image: lake, noise: 0.5, impulses: mixed}
    show: [original, observed, l0tvpadmm]
