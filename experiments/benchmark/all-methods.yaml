# yaml-language-server: $schema=../definition.schema.json
title: Benchmark
description: >-
  All six methods on identical 8-bit input. Each baseline has its weight tuned in every case against the clean image,
  with up to eight solves. TwoPhase has nothing set.

images: [stairs, parterre, corridor]
seeds: [1, 2, 3]
blur: gaussian:7:5
conditions:
  - {name: Gaussian blur, noise: [0.1, 0.3, 0.5, 0.7, 0.9]}
  - {name: Mean blur, blur: "mean:7", noise: 0.5}
  - {name: Motion blur, blur: "motion:9:30", noise: 0.5}
  - {name: With sensor noise, noise: 0.3, gaussian_noise: 2/255}
  - {name: Wrong kernel, noise: 0.3, assumed_blur: "gaussian:7:4"}

methods:
  # The best weight falls steeply at high noise, so the ranges follow it.
  - name: ogsatvlp
    mu: &group {by: noise, 0.9: {tune: [0.5, 30]}, 0.7: {tune: [4, 100]}, otherwise: {tune: [10, 250]}}
  - name: ogsatvl1
    mu: *group
  # At their default tolerance these two stop well short of their best.
  - name: itv
    mu: &plain {by: noise, 0.9: {tune: [0.1, 6]}, 0.7: {tune: [1, 25]}, otherwise: {tune: [2, 50]}}
    tolerance: 1e-4
  - name: atv
    mu: *plain
    tolerance: 1e-4
  - name: l0tvpadmm
    lambda: {by: noise, 0.9: {tune: [0.06, 4]}, 0.7: {tune: [0.25, 4]}, otherwise: {tune: [1, 16]}}
  - name: twophase

baseline: twophase

tables:
  - name: benchmark
    caption: Mean PSNR on three of the paper's frames
    rows: [condition, noise]
    columns: [method]
    values: [psnr]
    mean_over: image

figures:
  - name: quality-against-time
    kind: tradeoff
    caption: Quality against time in each condition.
    panels: [condition, noise]
    mean_over: image
  - name: against-noise
    kind: curves
    caption: Quality against the share of impulses.
    x: noise
    y: [psnr, ssim]
    mean_over: image
    where: {condition: Gaussian blur}

claims:
  - text: TwoPhase beats every tuned baseline when the kernel is right.
    kind: beats
    method: twophase
    against: &baselines [ogsatvlp, ogsatvl1, itv, atv, l0tvpadmm]
    where: {condition: [Gaussian blur, Mean blur, Motion blur, With sensor noise]}
  - text: TwoPhase beats every tuned baseline when the kernel is slightly wrong.
    kind: beats
    method: twophase
    against: *baselines
    where: {condition: Wrong kernel}
