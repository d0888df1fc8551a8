"""Join web/player/ and the codec into one page that needs no other file."""

import gzip
import hashlib
import json
import re
from base64 import b64encode
from collections.abc import Mapping, Sequence
from html import escape
from pathlib import Path
from string import Template
from typing import Any

from lungpress import __version__

_PACKAGE = Path(__file__).parents[1]
# An install holds a copy of the checkout's web/.
_WEB = _PACKAGE / "web" if (_PACKAGE / "web").is_dir() else _PACKAGE.parents[1] / "web"
_IMPORT = re.compile(r'(?m)^(import|export) \{([^}]*)\} from "(\.[^"]*)";\n')
_EXPORT = re.compile(r"(?m)^export ((?:async )?(?:class|function|const) (\w+))")
_NEEDLESS = re.compile(r"(?m)^ *(?:/\*\*(?:(?!\*/)[\s\S])*\*/|//.*)\n|^ +")  # comment lines, and indents


def player_page(
    *, title: str = ".lung player", summary: str = "", recordings: Sequence[Mapping[str, Any]] = ()
) -> bytes:
    """`summary` is the HTML of a visit, and `recordings` are what web/player/visit.js reads."""
    folder = _WEB / "player"
    script = _bundle(folder / "main.js")
    page = Template(_text(folder / "page.html")).substitute(
        title=escape(title),
        kind="visit" if summary else "player",
        details="" if summary else "open",
        summary=summary,
        recordings=json.dumps(recordings, separators=(",", ":")).replace("<", r"\u003c"),  # no </script>
        style="".join(_text(folder / f"{name}.css") for name in ("page", "timeline", "visit")),
        wasm=b64encode(gzip.compress((_WEB / "lung.wasm").read_bytes(), mtime=0)).decode(),
        worker=_bundle(folder / "worker/main.js"),
        script=script,
        script_hash=f"sha256-{b64encode(hashlib.sha256(script.encode()).digest()).decode()}",
        version=__version__,
    )
    return page.encode(errors="replace")


def _bundle(entry: Path) -> str:
    """A module after those that it imports, each in a scope of its own. A page on disk cannot import."""
    modules: dict[Path, str] = {}

    def add(path: Path) -> str:
        name = f"modules[{json.dumps(path.relative_to(_WEB.resolve()).as_posix())}]"
        if path not in modules:
            source = _NEEDLESS.sub("", _text(path))
            exports = [each for _, each in _EXPORT.findall(source)]
            exports += [names.strip(" \n,") for verb, names, _ in _IMPORT.findall(source) if verb == "export"]
            body = _IMPORT.sub(
                lambda found: f"const {{{found[2]}}} = {add((path.parent / found[3]).resolve())};\n",
                _EXPORT.sub(r"\1", source),
            )
            modules[path] = f"{name} = (() => {{\n{body}return {{ {', '.join(exports)} }};\n}})();\n"
        return name

    add(entry.resolve())
    return '"use strict";\nconst modules = {};\n' + "".join(modules.values())


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")
