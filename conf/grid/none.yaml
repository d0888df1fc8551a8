trees: []
depths: []
svc_c: []
inner_folds: 3
splits: [paper_split, patient_split]
