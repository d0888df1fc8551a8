"""Resolvers for conf/. Hydra imports this file because .dvc/config names its folder."""

from omegaconf import OmegaConf

# A stage's dependency must be a path that exists, so a data set without a local copy gets this file.
NO_COPY = "conf/hydra_plugins/resolvers.py"

OmegaConf.register_new_resolver("local_copy", lambda source: source or NO_COPY, replace=True)
