# @package classify
method: C
feature_sets: [real_peaks, imag_peaks]
paper_features: # the sets that the summary reports: the same parts as for method B
  two_classes: imag_peaks
  more_classes: real_peaks
