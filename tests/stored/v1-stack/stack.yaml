images: ../../cases/imagej-one-directory.tif
blur: gaussian:5:1
noise: 0.3
methods: {name: itv, max_iterations: 5}
figures: []
