"""Resolvers for conf/. Hydra imports this file because .dvc/config names its folder."""

from pathlib import Path

from omegaconf import OmegaConf

# A stage's dependency must be a path that exists, so a data set without a local copy gets this file.
NO_COPY = "conf/hydra_plugins/resolvers.py"


def local_copy(source: object) -> str:
    """An absolute path, which still holds in the folder of a queued experiment."""
    return str(Path(str(source)).expanduser().absolute()) if source else NO_COPY


OmegaConf.register_new_resolver("local_copy", local_copy, replace=True)
