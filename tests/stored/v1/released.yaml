version: 1
images: frame.pgm
blur: gaussian:3:1
noise: 0.3
methods: [{name: ogsatvlp, max_iterations: 30}, ogsatvl1, {name: itv, mu: {tune: [2, 50]}}, atv, {name: l0tvpadmm, max_iterations: 70}, twophase]
tables: []
figures: []
