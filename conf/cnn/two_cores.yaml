# Both widths, for a processor without bfloat16. Half the frames, and more updates an epoch.
defaults:
  - none
  - _self_

front_end: {hop_samples: 512}
networks:
  quarter_long: {width: 0.25, epochs: 16, learning_rate: 0.0005, batch_size: 32, protocols: [augmented_first], seeds: [0]}
  quarter: {width: 0.25, epochs: 6, learning_rate: 0.0005, batch_size: 32, protocols: [random_cycles, official], seeds: [0]}
  full: {width: 1.0, epochs: 3, learning_rate: 0.0002, batch_size: 32, protocols: [augmented_first], seeds: [0]}
