title: Methods A to D
note: Scores are the forest's balanced accuracy on unseen patients, where guessing gets 0.50 and 0.33.
fixed: [model=forest, codecs=flac, classify.repeats=1, confounds.repeats=1, external=none, listen.recordings=1,
  added.recordings=1, "classify.default_model.candidates=[[log_mel]]"]
vary:
  - A: [method=A]
    B: [method=B]
    C: [method=C]
    D: [method=D]
show:
  Features: reconstruction.<classify.method>.features
  Bytes: reconstruction.<classify.method>.bytes
  MSE: reconstruction.<classify.method>.mse
  Two classes: disease.two_class.patient_split.paper_features
  Three classes: disease.three_class.patient_split.paper_features
