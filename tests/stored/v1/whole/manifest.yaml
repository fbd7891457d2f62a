version: 1
images:
  - {name: listed, file: other.pgm, sha256: f62cf29622acfe3b6aaddc1afcde40239728620c5f14285088318e58094b421b, crop: [1, 1, 20, 16]}
