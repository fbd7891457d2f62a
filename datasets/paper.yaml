# The paper's eight images: four are its own frames, and four stand in for originals that are not to be had.
# original_rms is 255 * 10^(-PSNR/20) / RE from the paper's tables; docs/images.md says how it is used.
version: 1
images:
  - name: stairs
    role: original
    file: stairs.bmp
    bytes: 208342
    url: https://raw.githubusercontent.com/ngunsu/matlab-eoh-sift/55f85f7eaaa7c80ca9550aa005357ce6556ff12d/matlab/images/000005_IR1CTC.bmp
    sha256: e435f4381637937fbdde74ddd6ef96023fb123c1673f34246bc53034c520e273
    original_rms: 82.9
    synthetic: stairs
    <<: &cvc
      credit: Aguilera, Barrera, Lumbreras, Sappa and Toledo, "Multispectral Image Feature Points", Sensors 12(9), 2012 (Computer Vision Center, Barcelona)
      terms: No licence is stated; the authors ask for the citation.
  - name: parterre
    role: original
    file: parterre.bmp
    bytes: 208342
    url: https://raw.githubusercontent.com/ngunsu/matlab-eoh-sift/55f85f7eaaa7c80ca9550aa005357ce6556ff12d/matlab/images/0000033_IR1CTC.bmp
    sha256: de33f3d721e65f5eab55c99fa196ab5dd38822419ecfff3a648b1b7cf5fc17dc
    original_rms: 100.06
    synthetic: parterre
    <<: *cvc
  - name: corridor
    role: original
    file: corridor.bmp
    bytes: 208342
    url: https://raw.githubusercontent.com/ngunsu/matlab-eoh-sift/55f85f7eaaa7c80ca9550aa005357ce6556ff12d/matlab/images/0000075_IR1CTC.bmp
    sha256: f36bd2650fb9fb88ecc57d510710dbd07a613ffd34ae3fa2d53a0852af795e2d
    original_rms: 81.52
    synthetic: corridor
    <<: *cvc
  - name: road
    role: original
    file: road.bmp
    bytes: 208342
    url: https://raw.githubusercontent.com/ngunsu/matlab-eoh-sift/55f85f7eaaa7c80ca9550aa005357ce6556ff12d/matlab/images/0000081_IR1CTC.bmp
    sha256: 2de5c86083ed377937b86f269633778356e3980955b5c619e71c8134b004494f
    original_rms: 114.6
    synthetic: road
    <<: *cvc
  - name: truck
    role: stand-in
    file: tno-jeep.bmp
    bytes: 280080
    url: https://raw.githubusercontent.com/yanyanchun/TNO_Image_Fusion_Dataset/1f0f275324e1892a6f088d8bca4e967010661164/Marne_04/Marne_04_IR.bmp
    sha256: d1a7f9ca24f44139f4c6f29eb9f310d7b90ef775f131cd30463def87be959dcb
    crop: [110, 140, 384, 288]
    original_rms: 129.0
    synthetic: truck
    <<: &tno
      credit: Alexander Toet, TNO Image Fusion Dataset, doi:10.6084/m9.figshare.1008029
      terms: Research use, with credit.
  - name: passerby
    role: stand-in
    file: tno-walker.bmp
    bytes: 280080
    url: https://raw.githubusercontent.com/yanyanchun/TNO_Image_Fusion_Dataset/1f0f275324e1892a6f088d8bca4e967010661164/Kaptein_1123/Kaptein_1123_IR.bmp
    sha256: c183d60885caad203b7d3de6f1548d6648a3c04f96046c01645dd3a96dac4598
    crop: [150, 90, 384, 288]
    original_rms: 128.8
    synthetic: passerby
    <<: *tno
  - name: station
    role: stand-in
    file: tno-steps.bmp
    bytes: 280080
    url: https://raw.githubusercontent.com/yanyanchun/TNO_Image_Fusion_Dataset/1f0f275324e1892a6f088d8bca4e967010661164/Marne_07/Marne_07_IR.bmp
    sha256: cfe74579143959d6be56828d51bba8f173659afaba712d709d3966de2aa6da98
    crop: [226, 60, 384, 288]
    original_rms: 126.0
    synthetic: station
    <<: *tno
  - name: building
    role: stand-in
    file: tno-hedge.bmp
    bytes: 280080
    url: https://raw.githubusercontent.com/yanyanchun/TNO_Image_Fusion_Dataset/1f0f275324e1892a6f088d8bca4e967010661164/Marne_02/Marne_02_IR.bmp
    sha256: 2910a55d9fdc64dd2a6160d462538e4459934fcf6bef6ecf5106abb74e951bf7
    crop: [226, 10, 384, 288]
    original_rms: 129.8
    synthetic: building
    <<: *tno
