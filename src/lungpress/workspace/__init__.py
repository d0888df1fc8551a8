"""What a study is given: a run's parameters, and the folder of its artifacts."""
