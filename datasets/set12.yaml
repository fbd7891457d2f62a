# The usual test set of image restoration: seven images of 256 x 256, and five of 512 x 512.
version: 1
images:
  - name: set12-01
    file: 01.png
    bytes: 38267
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/testsets/set12/01.png
    sha256: 079229e13faff0a262a9d3eb9a7fa60868203f9b8545de6fb75aadf6fbca4296
    sets: [set12, set12-small]
    <<: &dpir
      credit: Set12, from the repository cszn/DPIR of Kai Zhang
      terms: The repository has the MIT licence.
  - name: set12-02
    file: 02.png
    bytes: 34985
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/testsets/set12/02.png
    sha256: 576b2b3b6ff4d7e6c8ddccb0df645774f9b986c81219c28e16ba1935990a0b29
    sets: [set12, set12-small]
    <<: *dpir
  - name: set12-03
    file: 03.png
    bytes: 40181
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/testsets/set12/03.png
    sha256: 92de94d7b8ef9e645546821150eff5c765d0d29666f9bc7d20b61063f35c3305
    sets: [set12, set12-small]
    <<: *dpir
  - name: set12-04
    file: 04.png
    bytes: 42947
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/testsets/set12/04.png
    sha256: 839fb4770a5a71ab80f18b04a3521b7464451bb3d3e3c6555d538247599fe843
    sets: [set12, set12-small]
    <<: *dpir
  - name: set12-05
    file: 05.png
    bytes: 40728
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/testsets/set12/05.png
    sha256: 1707ee6fd18fe7d55a1ac7a2cc8818b1e5d5c4a1d6974d8cd4acc9e0f11025fc
    sets: [set12, set12-small]
    <<: *dpir
  - name: set12-06
    file: 06.png
    bytes: 40985
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/testsets/set12/06.png
    sha256: 02d125470b396b2c63fa428e65920a88e721d5558c54a5c0d25075c934bd0469
    sets: [set12, set12-small]
    <<: *dpir
  - name: set12-07
    file: 07.png
    bytes: 39804
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/testsets/set12/07.png
    sha256: 83d42aae735bde17c8e92e5c2544b07dd4ff2b77caaa64f5d3bcc34668f79597
    sets: [set12, set12-small]
    <<: *dpir
  - name: set12-08
    file: 08.png
    bytes: 151065
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/testsets/set12/08.png
    sha256: f07124a0b4bb493660210c209070aa9c9187e9e085a9f026a51a2b9f57e25f15
    sets: [set12, set12-large]
    <<: *dpir
  - name: set12-09
    file: 09.png
    bytes: 185727
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/testsets/set12/09.png
    sha256: 764b8a2748cc7ad381cccc047c5e512cb528c197ba86adb83aa339e8932e66c0
    sets: [set12, set12-large]
    <<: *dpir
  - name: set12-10
    file: 10.png
    bytes: 177762
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/testsets/set12/10.png
    sha256: 18bea4de1634456f5791d16301863fc974401d144cd6afb86f09a6be4620fe54
    sets: [set12, set12-large]
    <<: *dpir
  - name: set12-11
    file: 11.png
    bytes: 209817
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/testsets/set12/11.png
    sha256: a8791afbd2af4f977f30c3a9a72a50204264440c27b1f4bb282a085eb680abe1
    sets: [set12, set12-large]
    <<: *dpir
  - name: set12-12
    file: 12.png
    bytes: 193637
    url: https://raw.githubusercontent.com/cszn/DPIR/15bca3fcc1f3cc51a1f99ccf027691e278c19354/testsets/set12/12.png
    sha256: f6acd12953db8c1f5a0dda53fef4233be37a61702cd22d5be742cf7c039021f2
    sets: [set12, set12-large]
    <<: *dpir
