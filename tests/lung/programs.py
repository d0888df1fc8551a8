"""Compile C programs against the library that Python loads."""

import subprocess

import pytest

from tools.build_core import CORE, LIBRARY, ROOT, system_compiler


def compile_program(source, target):
    compiler = system_compiler() or pytest.skip("there is no C compiler")
    flags = ["-std=c99", "-Wall", "-Wextra", "-Werror", f"-I{CORE / 'include'}"]
    subprocess.run([*compiler, *flags, source, ROOT / "src" / LIBRARY, "-o", target], check=True)
    return target
