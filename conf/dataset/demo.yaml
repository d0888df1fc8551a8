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
  recordings_per_copd_patient: 3
  seconds: 12.0

codecs:
  max_recordings: 5 # enough to see a change, and quick

tasks:
  two_class: [COPD, Healthy]
  three_class: [COPD, Healthy, Pneumonia]
