import os
import shutil
import subprocess
import sys

LOOP = """
from lungpress.lung.compiled import kernel
from tiny.sibling import answer

@kernel
def loop():
    return answer()
"""
SIBLING = """
from lungpress.lung.compiled import inlined

@inlined
def answer():
    return {}
"""


def answer_and_cache_hits(folder):
    code = "from tiny.loop import loop; print(loop(), len(loop.stats.cache_hits))"
    environment = os.environ | {"NUMBA_CACHE_DIR": "", "PYTHONPATH": os.pathsep.join(sys.path)}
    printed = subprocess.check_output([sys.executable, "-B", "-c", code], cwd=folder, env=environment)
    return tuple(map(int, printed.split()))


def test_the_cache_follows_the_content_of_every_file_in_the_package(tmp_path):
    (package := tmp_path / "tiny").mkdir()
    (package / "loop.py").write_text(LOOP)
    for answer in (1, 2):
        (package / "sibling.py").write_text(SIBLING.format(answer))
        assert answer_and_cache_hits(tmp_path) == (answer, 0)
        assert len(list(package.rglob("*.nb[ic]"))) == 2  # nothing is left of the earlier version
    shutil.copytree(package, tmp_path / "copy/tiny", copy_function=shutil.copy)
    assert answer_and_cache_hits(tmp_path / "copy") == (2, 1)
