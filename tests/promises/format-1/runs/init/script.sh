gradex init out/study
gradex init out/terrain --example terrain
gradex check out/study/study.yaml
gradex check out/terrain/terrain.yaml
