# yaml-language-server: $schema=../definition.schema.json
# What the three sweeps share. The paper sweeps the first three images; its own frames are added to judge its claims on.
images: [passerby, station, truck, stairs, parterre, corridor, road]
blur: gaussian:7:5
tables: []
