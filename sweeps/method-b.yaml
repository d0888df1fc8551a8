title: Method B's scales, atoms and rank
note: >-
  The paper has 17 scales, 10 atoms and rank 9. Each recording gives one plain clip. Scores are the forest's balanced
  accuracy on unseen patients, where guessing gets 0.50 and 0.33. The best of several scores is optimistic.
fixed: [augment=none, model=forest, codecs=flac, ~compress.A, ~compress.C, ~compress.D, ~transform.stft,
  ~transform.fft, classify.repeats=1, confounds.repeats=1, external=none, listen.recordings=1,
  added.recordings=1, "classify.default_model.candidates=[[log_mel]]"]
vary:
  - As the paper: []
    9 scales: [transform.morlet.scales=9]
    33 scales: [transform.morlet.scales=33]
    Rank 4: [compress.B.rank=4]
    5 atoms, rank 4: [compress.B.atoms=5, compress.B.rank=4]
show:
  Features: reconstruction.B.features
  Bytes: reconstruction.B.bytes
  MSE: reconstruction.B.mse
  Two classes: disease.two_class.patient_split.paper_features
  Three classes: disease.three_class.patient_split.paper_features
