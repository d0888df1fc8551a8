# No outlier is replaced and nothing is smoothed. The trend still goes, and the peak is still 1.
defaults:
  - paper
  - _self_

outlier_deviations: 1.0e+6
smoothing_samples: 1
smoothing_order: 0
