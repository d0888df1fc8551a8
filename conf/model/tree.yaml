# @package classify
models:
  tree:
    _target_: lungpress.classify.models.Tree
    max_depth: null
paper_features:
  model: tree
