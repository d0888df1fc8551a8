seed: 0
folds: 5
repeats: 5 # fold assignments that the default model's and the baselines' scores are averaged over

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
