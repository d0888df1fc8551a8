front_end:
  common_rate: 4000 # ICBHI's lowest. Every source passes through it, so that its own rate leaves no mark
  sample_rate: 22050
  seconds: 5.0
  fft_samples: 512
  hop_samples: 256 # the report gives none; this makes inputs of 13 x 431
  mel_filters: 26
  coefficients: 13
  max_stretch: 0.1
test_share: 0.2 # of cycles, under the report's protocol
validation_share: 0.15 # of the training part's patients
networks: {}
