"""setuptools, which also asks pip for a compiler where the machine has none."""

from typing import Any

import build_core
from setuptools.build_meta import *  # noqa: F403


def get_requires_for_build_wheel(config_settings: Any = None) -> list[str]:  # type: ignore[no-redef]
    return [] if build_core.system_compiler() else ["ziglang>=0.14"]


get_requires_for_build_editable = get_requires_for_build_wheel
