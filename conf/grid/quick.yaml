trees: [50, 100]
depths: [10, 100]
svc_c: [1.0, 30.0, 1000.0]
inner_folds: 3
splits: [paper_split, patient_split]
