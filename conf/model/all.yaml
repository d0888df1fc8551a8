# @package classify
# The paper's four classifiers. The summary reports its best one.
defaults:
  - forest
  - gmm
  - tree
  - svc
  - _self_

paper_features:
  model: forest
