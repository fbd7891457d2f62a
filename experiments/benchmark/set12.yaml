# yaml-language-server: $schema=../definition.schema.json
extends: _protocol.yaml
title: Benchmark on Set12
description: >-
  All built-in methods on the seven small images of Set12, with identical 8-bit input. Each baseline has its weight tuned in every
  case against the clean image. TwoPhase has nothing set.

images: set12-small

figures:
  - {name: quality-against-time, kind: tradeoff, caption: Quality against time in each condition., panels: condition, mean_over: image, where: {method: [itv, atv, tgv, ogsatvl1, ogsatvlp, maskedtv, l0tvpadmm, l0ogstv, twophase]}}

claims:
  - text: TwoPhase beats every tuned baseline on the seven small images of Set12.
    kind: beats
    method: twophase
    against: [median, amf, itv, atv, tgv, ogsatvl1, ogsatvlp, maskedtv, l0tvpadmm, l0ogstv]
