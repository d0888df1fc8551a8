# @package _global_
# A seeded synthetic cohort. It needs no network.
defaults:
  - /external: demo

dataset:
  _target_: lungpress.datasets.demo.Demo
  seed: 0
  copd_patients: 16
  healthy_patients: 9
  pneumonia_patients: 6
  recordings_per_copd_patient: 2
  seconds: 9.0

# Enough to see a change, and quick.
codecs: {max_recordings: 5, few: {recordings: 22}}
classify: {repeats: 2}
confounds: {repeats: 1}
peers: {recordings: 0}
added: {recordings: 2, levels_db: [15.0], leave_out: [cs, cs_dct]}
panel: {leave_out: [cs, cs_dct]}
live: {recordings: 5, draws: 1}
listen: {recordings: 2}

tasks:
  two_class: [COPD, Healthy]
  three_class: [COPD, Healthy, Pneumonia]
