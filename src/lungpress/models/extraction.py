"""Take feature sets from recordings, and from altered copies of them."""

from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from pydantic import Field, InstanceOf

from lungpress.audio.stethoscope import DeviceAugmentation
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.base.settings import Settings
from lungpress.codecs.base import Codec
from lungpress.datasets.examples import AUGMENTED, CODED, PLAIN, Examples, example_rows
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet, Load
from lungpress.models.features.lung_file import LungFile


class Extraction(Settings):
    """The feature sets, and the views of each recording that they are taken from."""

    sets: dict[str, InstanceOf[FeatureSet]] = Field(min_length=1)
    device_augmentation: DeviceAugmentation = DeviceAugmentation()
    codec: InstanceOf[Codec] | None = None  # gives the coded view

    @property
    def views(self) -> list[str]:
        return [PLAIN, *[AUGMENTED] * self.device_augmentation.copies, *[CODED] * (self.codec is not None)]

    def examples(self, recordings: pd.DataFrame, *, load: Load) -> Examples:
        """Every view of a manifest's `recordings`. `load` turns a `path` into mono audio at `SAMPLE_RATE`."""
        items = list(zip(recordings["digest"], recordings["path"], strict=True))
        rows = list(parallel_map(partial(self._from_views, load=load), items, label="Features"))
        features = {name: np.concatenate([row[name] for row in rows]) for name in self.sets}
        return Examples(example_rows(recordings, self.views), features)

    def _from_views(self, item: tuple[str, str], *, load: Load) -> dict[str, Array]:
        digest, path = item
        plain = load(Path(path))
        altered = [
            self.device_augmentation.apply(plain, sample_rate=SAMPLE_RATE, recording=digest, copy=copy)
            for copy in range(self.device_augmentation.copies)
        ]
        if self.codec is not None:
            payload = self.codec.compress(plain, SAMPLE_RATE)
            altered.append(self.codec.decompress(payload)[0])
        rows = {}
        for name, features in self.sets.items():
            if isinstance(features, LungFile) and features.codec == self.codec:
                first = features.read(payload)  # or it would encode the recording again
            else:
                first = features.extract(plain)
            others = [first * np.nan if features.costly else features.extract(view) for view in altered]
            rows[name] = np.stack([first, *others])
        return rows
