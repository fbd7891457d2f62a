# yaml-language-server: $schema=../definition.schema.json
title: Rules for Table 1
description: Single rules that might explain the OGSATVLp rows of Table 1. The agreement table gives each one's distance.

images: [parterre, stairs, corridor]
blur: gaussian:7:5
noise: [0.3, 0.4, 0.5, 0.6]
quantize: false
methods:
  - &paper
    name: ogsatvlp
    mu: {by: noise, 0.3: 90, 0.4: 80, 0.5: 80, 0.6: 70}
    p: {by: noise, 0.3: 0.5, otherwise: 0.6}
  - {<<: *paper, label: Tolerance 1e-4, tolerance: 1e-4}
  - {<<: *paper, label: 50 iterations, tolerance: 0, max_iterations: 50}
  - {<<: *paper, label: 85 iterations, tolerance: 0, max_iterations: 85}
  - {<<: *paper, label: 500 iterations, tolerance: 0}
  - {<<: *paper, label: γ = 1, gamma: 1}
  - {<<: *paper, label: Fast, fast: true}
  - {<<: *paper, label: Fast with 90 iterations, fast: true, tolerance: 0, max_iterations: 90}

published: {file: ../../datasets/published.csv, where: {table: 1, method: ogsatvlp, image: [parterre, stairs, corridor]}}
tables: [{name: rules, caption: PSNR under each rule, rows: [method], columns: [noise], values: [psnr], mean_over: image}]
figures: []
