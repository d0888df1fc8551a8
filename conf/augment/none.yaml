# One plain clip a recording.
defaults:
  - paper
  - _self_

plain_and_pairs: []
pairs_only: []
