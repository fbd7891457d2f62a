# yaml-language-server: $schema=../definition.schema.json
# What both tables share. The paper is Yuan and Ghanem, arXiv 1802.09879; docs/l0tv.md explains each choice.
images: [walkbridge, pepper, mandrill, lake, jetplane]
impulses: [random, salt-and-pepper, mixed]
noise: [0.1, 0.3, 0.5, 0.7, 0.9]
metrics: [snr, snr1, snr0]
methods:
  - name: l0tvpadmm
    label: L0TV-PADMM
    lambda: {tune: {from: 0.1, to: 9.6, step: 0.5}, for: snr}
