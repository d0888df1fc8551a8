# What `make detector` trains, on `dataset` and `external` together. It needs `make setup-torch`.
folds: 6
networks_alone: 1
context: 0.5 # how much the whole recording counts beside a cycle
seed: 0
variation:
  copies: 5
  max_speed_change: 0.2
  made_up_share: 0.1
schedule:
  updates: 1000
  batch_size: 24
  learning_rate: 0.004
  weight_decay: 0.05
  dropout: 0.25
