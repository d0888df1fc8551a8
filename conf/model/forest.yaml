# @package classify
models:
  forest:
    _target_: lungpress.models.classifiers.Forest
    trees: 280
    max_depth: 500
    backend: compiled # or scikit-learn
paper_features:
  model: forest
