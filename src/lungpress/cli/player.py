"""`lungpress player`: write the page that plays `.lung` files in a browser."""

import argparse
import re
from pathlib import Path

from lungpress import __version__
from lungpress.cli.jobs import Job, path_or_pipe, refuse_existing, refuse_overwriting_inputs
from lungpress.cli.terminal import Exit, Subparsers, say

_PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(r'(?m)^(?:import|export) \{.*\} from "\./(.*)";\n')


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "player",
        help="write a web page that plays .lung files",
        description="Write one self-contained page that plays any .lung file, with a spectrogram, and turns "
        "WAV into .lung. It needs no server and no network.",
        epilog="example: lungpress player -o player.html",
    )
    parser.add_argument(
        "-o", "--output", metavar="PAGE", type=path_or_pipe, required=True, help="an .html file, or -"
    )
    parser.add_argument("-f", "--force", action="store_true", help="replace the page if it exists")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    refuse_overwriting_inputs([job := Job(None, args.output, args.force)])
    if not args.force:
        refuse_existing(args.output)
    page = _page().encode()
    with job.output_file() as file:
        file.write(page)
    say(f"{job.target_name}: {len(page):,} bytes. Open it in a browser, and drop a file on it.")
    return Exit.DONE


def _page() -> str:
    import hashlib
    from base64 import b64encode
    from string import Template

    # An install holds a copy of the checkout's web/.
    web = _PACKAGE / "web" if (_PACKAGE / "web").is_dir() else _PACKAGE.parents[1] / "web"
    script = _joined(web, "player.js", set())
    return Template((web / "player.html").read_text(encoding="utf-8")).substitute(
        style=(web / "player.css").read_text(encoding="utf-8"),
        wasm=b64encode((web / "lung.wasm").read_bytes()).decode(),
        script=script,
        script_hash=f"sha256-{b64encode(hashlib.sha256(script.encode()).digest()).decode()}",
        version=__version__,
    )


def _joined(web: Path, name: str, done: set[str]) -> str:
    """A module after those that it imports, as one. No two of them have a top-level name in common."""
    if name in done:
        return ""
    done.add(name)
    source = (web / name).read_text(encoding="utf-8")
    imported = "".join(_joined(web, each, done) for each in _IMPORT.findall(source))
    return imported + re.sub(r"(?m)^export ", "", _IMPORT.sub("", source))
