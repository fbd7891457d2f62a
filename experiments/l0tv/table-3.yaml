# yaml-language-server: $schema=../definition.schema.json
extends: _protocol.yaml
paper: {title: "ℓ0TV: A Sparse Optimization Method for Impulse Noise Image Restoration"}
title: Table 3
description: Denoising without a blur. λ is the best of 0.1, 0.6, … 9.6 in each case. Only L0TV-PADMM is computed; the other columns are quoted.

published: {file: published.csv, where: {table: 3}}

tables:
  - name: table-3
    caption: Denoising, as SNR₀/SNR₁/SNR₂
    rows: [impulses, image, noise]
    columns: [method]
    values: [snr0, snr1, snr]
    join: true
    decimals: {snr0: 0, snr1: 1, snr: 1}
    quote: [BM3D, L1TV-SBM, MFM, TSM, L02TV-AOP, LpTV-PADMM, L0TV-PDA]

figures:
  - {name: against-noise, kind: curves, caption: SNR₂ of L0TV-PADMM against the share of impulses., x: noise, y: snr, series: image, panels: impulses}
