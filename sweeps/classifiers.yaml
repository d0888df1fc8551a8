title: Classifiers and grids
note: >-
  Scores are balanced accuracy on unseen patients, from method B's features. Guessing gets 0.50 and 0.33. A grid is
  searched inside each training fold.
fixed: [codecs=flac, classify.repeats=1, confounds.repeats=1, external=none, listen.recordings=1,
  added.recordings=1, "classify.default_model.candidates=[[log_mel]]"]
vary:
  - mixture: [model=gmm]
    tree: [model=tree]
    forest, quick grid: [model=forest, grid=quick]
    forest, paper's grid: [model=forest, grid=paper]
    SVC, quick grid: [model=svc, grid=quick]
    SVC, paper's grid: [model=svc, grid=paper]
show:
  Two classes: disease.two_class.patient_split.paper_features
  Two classes, tuned: disease.two_class.patient_split.paper_features_tuned
  Three classes: disease.three_class.patient_split.paper_features
  Three classes, tuned: disease.three_class.patient_split.paper_features_tuned
