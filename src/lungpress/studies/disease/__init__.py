"""Disease scores on unseen patients, with their confounds and another hospital."""
