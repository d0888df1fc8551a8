# @package classify
method: D
feature_sets: [real_U, real_S, imag_U, imag_S] # Vt is too large
paper_features: # the sets that the summary reports: as for method B
  two_classes: imag_U
  more_classes: real_S
