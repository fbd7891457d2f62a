title: A study
dataset: manifest.yaml
images: [frame.pgm, listed]
blur: gaussian:3:1
noise: 0.5
methods:
  - {name: itv, mu: {tune: [2, 50]}}
  - {name: atv, max_iterations: 20}
  - {name: copy, command: [sh, copy.sh, "{input}", "{output}", "{w}"], w: 1}
  - {name: median, command: [sh, copy.sh, "{input}", "{output}", "{w}"], w: {tune: [2, 9]}}
published: {file: numbers.csv}
claims:
  - {text: ITV beats a copy., kind: beats, method: itv, against: copy}
figures:
  - {name: look, kind: pictures, where: {image: frame}, show: [observed, itv, copy]}
  - {name: course, kind: convergence, where: {image: frame, method: [itv, atv]}}
