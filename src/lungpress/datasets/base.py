"""The interface of every data set."""

from abc import ABC, abstractmethod
from pathlib import Path

from pydantic import field_validator

from lungpress.base.settings import Settings
from lungpress.datasets.manifest import Manifest


class Dataset(Settings, ABC):
    """Settings that say where recordings come from."""

    @abstractmethod
    def load(self, *, workspace: Path, downloads: Path) -> Manifest:
        """List the recordings. Unpacked or made files go in `workspace`, fetched ones in `downloads`."""

    @field_validator("source", check_fields=False, mode="before")
    @classmethod
    def _source_exists(cls, source: object) -> object:
        if source is None and cls.model_fields["source"].is_required():
            raise ValueError(
                "this data set is read from a local copy. Give its path, with make as DATA=folder"
            )
        if isinstance(source, str) and not Path(source).exists():
            raise ValueError(f"{source} does not exist. Give the path of your copy")
        return source
