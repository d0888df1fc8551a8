# PyWavelets' own transform in place of the fast one.
defaults:
  - default
  - _self_

morlet:
  backend: pywavelets
