# @package classify
models:
  tree:
    _target_: lungpress.models.classifiers.Tree
    max_depth: null
paper_features:
  model: tree
