# Every setting of the pipeline. `make repro` and `dvc exp run` compose these files into params.yaml.
defaults:
  - clean: paper
  - augment: paper
  - transform: default
  - compress: paper
  - features: default
  - classify: paper
  - grid: none
  - cnn: none
  - codecs: default
  - dataset: demo # after the others: it also says which classes are augmented
  - _self_

download:
  watch: ${local_copy:${oc.select:dataset.source,null}} # a change in a local copy reruns the pipeline

reconstruct:
  examples_per_class: 1

detect:
  ridges: [0.01, 0.03, 0.1, 0.3]
  contexts: [false, true] # whether the whole recording's mean values count beside the cycle's own
  folds: 5
  seed: 0

confounds:
  logistic:
    c: 0.01
  repeats: 3

adaptive_dct:
  site: Tc
  high_pass_hz: ${codecs.source.high_pass_hz}
  experiments:
    training_share: 0.5
    panel_subjects: 5
    seed: 0
