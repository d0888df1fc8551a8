# @package _global_
# The King Abdullah University Hospital recordings, from a local folder.
defaults:
  - /external: none

dataset:
  _target_: lungpress.datasets.kauh.Kauh
  source: null

tasks:
  two_class: [COPD, Healthy]
  three_class: [COPD, Healthy, Pneumonia]

augment: # here the two diseases are the small classes
  plain_and_pairs: [COPD, Pneumonia]
  pairs_only: []
