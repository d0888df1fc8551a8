"""Follow a tutorial as written. Run so, it follows the parts that need only the installed package."""

import os
import re
import subprocess
import sys
from pathlib import Path

DOCS = Path(__file__).parents[1] / "docs"
INSTALLED = {"research": "With the package alone", "engineering": None}


def script(tutorial, section=None):
    """Its `sh` blocks, with each `python` block saved under the name in its first line."""
    text = (DOCS / f"tutorial-{tutorial}.md").read_text(encoding="utf-8")
    if section:
        text = text.split(f"\n## {section}\n")[1].split("\n## ")[0]
    return "set -o pipefail\n" + "".join(
        code if language == "sh" else f"cat > {code.split()[1]} <<'END'\n{code}END\n"
        for language, code in re.findall(r"(?ms)^```(sh|python)\n(.*?)^```", text)
    )


def follow(tutorial, folder):
    """What it prints, with the commands that lie beside this Python."""
    path = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
    command = ["bash", "-ec", script(tutorial, INSTALLED[tutorial])]
    return subprocess.check_output(command, cwd=folder, env=os.environ | {"PATH": path}, text=True)


if __name__ == "__main__":
    for name in INSTALLED:
        Path(name).mkdir()
        follow(name, name)
