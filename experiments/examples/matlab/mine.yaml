# yaml-language-server: $schema=../../definition.schema.json
# Table 4 plus your method. Baselines that are already in the store are not computed again.
extends: paper/table-4
title: My method beside the baselines
baseline: ogsatvlp

methods:
  - name: ogsatvl1
    mu: {tune: [5, 200]}
  - name: mine
    matlab: mine.m               # MATLAB runs it if it is on the path, and otherwise Octave
    weight: {tune: [0.001, 1]}   # a value, a list or a range works too
