# @package _global_
# Fit and score `lungpress examine`. It needs SPRSound as `dataset`, ICBHI as `external`, and these two folders.
others:
  kauh:
    dataset: {_target_: lungpress.datasets.kauh.Kauh, source: null}
    watch: ${local_copy:${others.kauh.dataset.source}}
  not_lungs:
    dataset: {_target_: lungpress.datasets.not_lungs.NotLungs, source: null}
    watch: ${local_copy:${others.not_lungs.dataset.source}}

examination:
  shipped:
    thresholds: # each share holds on every data set's training patients
      limits: {max_voice: 0.0, max_handling: 1.0, min_breathing: 0.0} # logits, beyond which a stretch is set aside
      max_false_findings: 0.09 # of normal recordings, for each sound
      min_chance: 0.15 # of any finding
      max_unusable: 0.05 # of those that physicians could label
      min_rates_given: 0.85
      mixtures: 60 # normal recordings of each data set, to which each other sound is added
      other_stethoscopes: 300 # recordings of each data set that are heard again, through simulated ones
      allowance: 1.5 # times the two maxima, for those
    test:
      mixtures: 50
      times_scored: 1 # versions of the thresholds that have been scored on the test sets. Raise it with each
    keep_findings:
      recordings: 160
      fixed_kbps: [2.0, 4.0]
