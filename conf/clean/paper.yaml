sample_rate: 4000
outlier_deviations: 4.0
smoothing_samples: 11 # Savitzky-Golay
smoothing_order: 3
loudness_lufs: -23.0 # EBU R128
