# The five 512 x 512 images of the L0TV paper. Four are identified by its Corrupted column; pepper is 0.2 dB off it.
version: 1
images:
  - name: walkbridge
    file: walkbridge.bmp
    bytes: 263222
    url: https://raw.githubusercontent.com/mazhangq/Codes-for-SAPNoiseRemoval-FourierBasisandPSD/5619d6be5d04f729c85933b28ee5af29aa2839bb/walkbridge512.bmp
    sha256: fb12948c706e3773a3aa460a2c2a48db28bb491150f6a06f39e962cf0e64b93a
    role: original
    <<: &usual
      credit: A widely copied test image, from the repository mazhangq/Codes-for-SAPNoiseRemoval-FourierBasisandPSD
      terms: Free for scientific research.
  - name: lake
    file: lake.bmp
    bytes: 263222
    url: https://raw.githubusercontent.com/mazhangq/Codes-for-SAPNoiseRemoval-FourierBasisandPSD/5619d6be5d04f729c85933b28ee5af29aa2839bb/lake512.bmp
    sha256: 4d2e066c42de799e934928e9d262c446c727fb5e4ea9f6a8ec2ef35a4c56c9b2
    role: original
    <<: *usual
  - name: jetplane
    file: jetplane.bmp
    bytes: 263222
    url: https://raw.githubusercontent.com/mazhangq/Codes-for-SAPNoiseRemoval-FourierBasisandPSD/5619d6be5d04f729c85933b28ee5af29aa2839bb/jetplane512.bmp
    sha256: 3af73ab03c85d469b7bd60b5946187e0ede80ef51f7a4af46f3d6d4feae4dea6
    role: original
    <<: *usual
  - name: mandrill
    file: mandrill.png
    bytes: 204063
    url: https://raw.githubusercontent.com/deledalle/sugar/22b72badf479b0fa5583359cbe49a4cf4c5790dd/images/mandrill.png
    sha256: ed934b4adad656c6973b036a8863a057edba2dd2aedabe998cdb9c1bc943983a
    role: original
    credit: A widely copied test image, from the repository deledalle/sugar
    terms: No terms are stated.
  - name: pepper
    file: pepper.png
    bytes: 158933
    url: https://raw.githubusercontent.com/cristian-rusu-research/ADL-TOOLBOX/9022de7c7ed501f9bbee9d5c79d5416f4dd45d8c/images/peppers.png
    sha256: eefad4977fc873fd55016251e74be44a224fd1c63408f11baa92fdabd98c3112
    role: stand-in
    credit: A widely copied test image, from the repository cristian-rusu-research/ADL-TOOLBOX
    terms: No terms are stated.
