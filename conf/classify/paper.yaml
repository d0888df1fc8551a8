seed: 0
folds: 5
repeats: 5 # fold assignments that the default model's and the baselines' scores are averaged over

method: B
feature_sets: [real_U, real_Vt, real_S, imag_U, imag_Vt, imag_S]
models:
  forest:
    _target_: lungpress.classify.models.Forest
    trees: 280
    max_depth: 500
    backend: compiled # or scikit-learn
  gmm:
    _target_: lungpress.classify.models.Mixture
    components: 2
    covariance: full
    added_variance: 0.001
  tree:
    _target_: lungpress.classify.models.Tree
    max_depth: null
  svc:
    _target_: lungpress.classify.models.Svc
    c: 3000.0
    max_iterations: 1000000
paper_features: # the paper's best pairings, which the summary reports
  model: forest
  two_classes: imag_U
  more_classes: real_S

default_model:
  candidates:
    - [log_mel]
    - [log_mel, normalised]
    - [log_mel, normalised, events]
    - [log_mel, normalised, events, rhythm]
    - [normalised, events, rhythm]
  copies: [[coded]] # each choice of altered copies to train on: [], [augmented], [augmented, coded]
  ridges: [0.1, 0.3, 1.0]
  inner_folds: 5
  blended: 5
