# @package _global_
# Your own recordings, with a table of file, patient and label.
defaults:
  - /external: none
  - override /augment: none # name your small classes in augment.plain_and_pairs

dataset:
  _target_: lungpress.datasets.folder.Folder
  source: null

tasks: null # one task of every label; or name some, as in demo.yaml
