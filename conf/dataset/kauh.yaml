# @package _global_
# The King Abdullah University Hospital recordings, from a local folder.
defaults:
  - /external: none
  - override /augment: kauh

dataset:
  _target_: lungpress.datasets.kauh.Kauh
  source: null

tasks:
  two_class: [COPD, Healthy]
  three_class: [COPD, Healthy, Pneumonia]
