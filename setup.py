"""What pyproject.toml cannot say: the package holds the C library of core/, which ctypes loads, and web/."""

import shutil
import sys
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_py import build_py

sys.path.insert(0, str(Path(__file__).with_name("tools")))
import build_core


class WithLibrary(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class BuildLibrary(build_py):
    def run(self) -> None:
        super().run()
        if self.editable_mode:
            build_core.refresh()
        else:
            build_core.build(Path(self.build_lib, build_core.LIBRARY).resolve())
            shutil.copytree(
                build_core.ROOT / "web", Path(self.build_lib, "lungpress/web"), dirs_exist_ok=True
            )


class ForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(distclass=WithLibrary, cmdclass={"build_py": BuildLibrary, "bdist_wheel": ForAnyPython})
