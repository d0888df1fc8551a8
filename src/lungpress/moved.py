"""The module paths that plug-ins and `_target_` settings were released with, and where each now lives."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    **{name: f"base.{name}" for name in ("arrays", "errors", "settings")},
    "classify.models": "models.classifiers",
    **{
        f"classify.features.{name}": f"models.features.{name}"
        for name in ("base", "encoder", "events", "log_mel", "lung_file", "normalised", "rhythm", "spectra")
    },
    "codecs.lung.codec": "codecs.lung_codec",
    "datasets.download": "datasets.fetch",
    "transforms.base": "codecs.framework.transform",
    **{f"transforms.{name}": f"codecs.framework.{name}" for name in ("fft", "morlet", "stft")},
}


class Forwarder:
    """A finder that is asked last, so a plug-in's own file in one of the old folders is still found."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        package, _dot, old = name.partition(".")
        is_package = any(path.startswith(f"{old}.") for path in MOVED)
        if package == "lungpress" and (is_package or old in MOVED):
            return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if new := MOVED.get(module.__name__.partition(".")[2]):
            sys.modules[module.__name__] = import_module(f"lungpress.{new}")
