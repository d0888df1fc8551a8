# In KAUH the two diseases are the small classes.
defaults:
  - paper
  - _self_

plain_and_pairs: [COPD, Pneumonia]
pairs_only: []
