# @package classify
models:
  svc:
    _target_: lungpress.models.classifiers.Svc
    c: 3000.0
    max_iterations: 1000000
paper_features:
  model: svc
