# Whole 620 x 450 frames. Parts of tno-jeep and a third of tno-house are truly black or white, which makes impulses hard to tell.
version: 1
images:
  - name: tno-jeep
    file: tno-jeep.bmp
    bytes: 280080
    url: https://raw.githubusercontent.com/yanyanchun/TNO_Image_Fusion_Dataset/1f0f275324e1892a6f088d8bca4e967010661164/Marne_04/Marne_04_IR.bmp
    sha256: d1a7f9ca24f44139f4c6f29eb9f310d7b90ef775f131cd30463def87be959dcb
    <<: &tno
      credit: Alexander Toet, TNO Image Fusion Dataset, doi:10.6084/m9.figshare.1008029
      terms: Research use, with credit.
  - name: tno-walker
    file: tno-walker.bmp
    bytes: 280080
    url: https://raw.githubusercontent.com/yanyanchun/TNO_Image_Fusion_Dataset/1f0f275324e1892a6f088d8bca4e967010661164/Kaptein_1123/Kaptein_1123_IR.bmp
    sha256: c183d60885caad203b7d3de6f1548d6648a3c04f96046c01645dd3a96dac4598
    <<: *tno
  - name: tno-steps
    file: tno-steps.bmp
    bytes: 280080
    url: https://raw.githubusercontent.com/yanyanchun/TNO_Image_Fusion_Dataset/1f0f275324e1892a6f088d8bca4e967010661164/Marne_07/Marne_07_IR.bmp
    sha256: cfe74579143959d6be56828d51bba8f173659afaba712d709d3966de2aa6da98
    <<: *tno
  - name: tno-hedge
    file: tno-hedge.bmp
    bytes: 280080
    url: https://raw.githubusercontent.com/yanyanchun/TNO_Image_Fusion_Dataset/1f0f275324e1892a6f088d8bca4e967010661164/Marne_02/Marne_02_IR.bmp
    sha256: 2910a55d9fdc64dd2a6160d462538e4459934fcf6bef6ecf5106abb74e951bf7
    <<: *tno
  - name: tno-house
    file: tno-house.bmp
    bytes: 280080
    url: https://raw.githubusercontent.com/yanyanchun/TNO_Image_Fusion_Dataset/1f0f275324e1892a6f088d8bca4e967010661164/Reek/Reek_IR.bmp
    sha256: 3385df15d4c324e6ed8c6d06b5744e28b3fd248ee646f927570b8dc3284095ec
    <<: *tno
