# The quarter-width runs, and the report's own width with one seed.
defaults:
  - quarter
  - _self_

networks:
  full:
    width: 1.0
    epochs: 14
    learning_rate: 0.0002
    batch_size: 128
    bfloat16: ${cnn.networks.quarter.bfloat16}
    protocols: [augmented_first, official]
    seeds: [0]
