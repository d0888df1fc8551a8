# @package classify
models:
  forest:
    _target_: lungpress.classify.models.Forest
    trees: 280
    max_depth: 500
    backend: compiled # or scikit-learn
paper_features:
  model: forest
