# yaml-language-server: $schema=../definition.schema.json
# A small sweep that finishes in seconds. Paths are relative to this file.
version: 1
title: A first sweep

# Files and patterns such as frames/*.png, or names from 'reproduce datasets'.
images: [truck, station]

# A list is an axis of the sweep, here and in a method's parameters.
blur: gaussian:7:5   # or mean:7, disk:3, motion:9:30, none, or a kernel file
noise: [0.3, 0.5]    # the share of pixels hit by salt and pepper
seeds: [1]           # with several, tables and curves get 95% intervals

# 'reproduce methods' lists the methods and their parameters.
methods:
  - name: ogsatvlp
    mu: {from: 20, to: 100, step: 20}
    p: 2/3
  - name: itv
    mu: {tune: [2, 100]}   # the best PSNR in each case, labelled as tuned; a bare 'tune' takes the method's own range
  - name: twophase

# With no 'tables' or 'figures', you get a table, a ranking, and curves over whatever is swept.
