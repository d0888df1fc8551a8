# @package classify
models:
  gmm:
    _target_: lungpress.models.classifiers.Mixture
    components: 2
    covariance: full
    added_variance: 0.001
paper_features:
  model: gmm
