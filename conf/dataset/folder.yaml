# @package _global_
# Your own recordings, with a table of file, patient and label.
defaults:
  - /external: none

dataset:
  _target_: lungpress.datasets.folder.Folder
  source: null

tasks: null # one task of every label; or name some, as in demo.yaml

augment: # name your small classes in plain_and_pairs
  plain_and_pairs: []
  pairs_only: []
