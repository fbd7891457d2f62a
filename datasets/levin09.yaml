# Eight kernels of real camera shake, in one file.
version: 1
kernels:
  - name: levin09
    file: Levin09.mat
    bytes: 32224
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/kernels/Levin09.mat
    sha256: 377ce2fa5c95784cf454eb1c6e286038dc2ace76fb94a15ba6383a8f7b48aa1d
    credit: Levin, Weiss, Durand and Freeman, CVPR 2009, from the repository cszn/DPIR of Kai Zhang
    terms: The repository has the MIT licence; cite the paper.
