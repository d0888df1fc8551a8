"""Train and score the detector that ships. It is the one study that reads two data sets."""
