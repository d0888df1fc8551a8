# @package classify
models:
  gmm:
    _target_: lungpress.classify.models.Mixture
    components: 2
    covariance: full
    added_variance: 0.001
paper_features:
  model: gmm
