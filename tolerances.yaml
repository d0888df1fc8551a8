# How `make diff` judges each key of metrics/summary.json. The first pattern that fits counts.
# A change matters if it is over `absolute` plus `relative` times the base's value. The tolerances let
# about one answer of the small demo turn.
reconstruction.*.mse: {better: lower, relative: 0.02}
reconstruction.*.correlation: {better: higher, absolute: 0.002}
reconstruction.*.features: {better: lower}
reconstruction.*.bytes: {better: lower, relative: 0.01}
disease.*.paper_split.*: {better: higher, absolute: 0.02}
disease.*.patient_split.paper_features*: {better: higher, absolute: 0.06} # one patient of six, in three classes
disease.*.patient_split.*: {better: higher, absolute: 0.03}
codecs.*.kbps: {better: lower, relative: 0.01}
codecs.*.snr_db: {better: higher, absolute: 0.1}
codecs.*.mel_db: {better: lower, absolute: 0.03}
codecs.*.agreement: {better: higher, absolute: 0.025}
cycles.*: {better: higher, absolute: 2.5}
survival.*.added.*: {better: higher, absolute: 0.06}
survival.*.run.*: {better: higher, absolute: 0.04}
survival.*.detected.*: {better: higher, absolute: 0.1}
live.*: {better: higher, absolute: 0.03} # one sound of 45
diagnosis.*.auc: {better: higher, absolute: 0.02}
diagnosis_codecs.*.auc: {better: higher, absolute: 0.02}
diagnosis_codecs.*.changed: {better: lower, absolute: 0.02}
track.*.prd_percent: {better: lower, relative: 0.02}
