# What `make detector` trains, on `dataset` and `external` together. It needs `make setup-torch` and espeak-ng.
folds: 6
networks_alone: 0 # more are trained on one data set and scored on the other
context: 0.5 # how much the whole recording counts beside a cycle
seed: 0
variation:
  copies: 7
  max_speed_change: 0.2
  made_up_share: 0.1
  disturbed_share: 0.5
  clips: 300
  espeak: true
  stethoscope: {min_noise_snr_db: 20.0, max_noise_snr_db: 70.0}
schedule:
  updates: 4200 # longer fits ICBHI's crackle labels, and does worse on other patients
  batch_size: 16
  learning_rate: 0.004
  weight_decay: 0.05
  dropout: 0.2
  mix_up: 0.4
