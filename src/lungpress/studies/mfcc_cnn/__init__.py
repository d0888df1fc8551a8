"""The MFCC report's convolutional network. Only `network` and `training` need PyTorch."""
