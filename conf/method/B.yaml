# @package classify
method: B
feature_sets: [real_U, real_Vt, real_S, imag_U, imag_Vt, imag_S]
paper_features: # the sets that the summary reports: the paper's best
  two_classes: imag_U
  more_classes: real_S
