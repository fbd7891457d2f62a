# yaml-language-server: $schema=../../definition.schema.json
# Table 4 plus your method. Baselines that are already in the store are not computed again.
extends: paper/table-4
title: My method beside the baselines
baseline: ogsatvlp

methods:
  - name: ogsatvl1
    mu: {tune: [5, 200]}
  - name: mine
    assembly: bin/Mine.dll   # build it with: dotnet build Mine.csproj
    mu: tune   # the range is in MyMethod.cs; a value, a list or {tune: [1, 400]} works too
