# A quarter of the report's width. It needs `make setup-torch`.
defaults:
  - none
  - _self_

networks:
  quarter:
    width: 0.25
    epochs: 30
    learning_rate: 0.001
    batch_size: 128
    bfloat16: true # nearly twice as fast where the processor has it, and far slower where it has not
    protocols: [augmented_first, random_cycles, official]
    seeds: [0, 1, 2]
