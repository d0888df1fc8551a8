"""Feature sets, classifiers, splits, the detector and the model file."""
