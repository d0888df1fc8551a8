trees: [100, 150, 200, 250, 300, 350, 400, 450, 500, 550, 600]
depths: [10, 20, 30, 40, 50, 60, 70, 80, 90, 100]
svc_c: [1.0, 10.0, 100.0, 1000.0, 10000.0, 100000.0] # the paper gives no grid; its results lie in the upper half
inner_folds: 3
splits: [paper_split, patient_split]
