"""The page of `lungpress examine -o`: the player, with a visit's summary in it.

The summary is plain HTML, so it can be read and printed where scripts are off, as in a mail's preview.
"""

import os
from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import PurePath
from typing import Any

from lungpress.cli.page import player_page

_SOUNDS = ("crackles", "wheezes")
_DRAWN = ("seconds", "tags", "breaths", "marks", "set_aside", *_SOUNDS)
_MAX_NAMED, _MAX_TAGS, _MAX_TAG_LETTERS = 4, 6, 80
_TECHNICAL_TAGS = ("ENCODER", "BEXT_", "INFO_", "COM.", "~")  # the player shows them all
_KEY = {
    "breath": "breath",
    "crackles": "crackles",
    "wheezes": "wheezes",
    "crackles faint": "mark without a finding",
}
_KEY |= {"aside": "set aside"}
_SYNTHETIC = '<p id="synthetic"><strong>Synthetic recordings</strong>, made by a program.</p>'


@dataclass(frozen=True)
class _Row:
    file: Mapping[str, Any]  # as in `examine --json`
    name: str
    audio: bytes | None

    def tag(self, name: str) -> str:
        return next((value for key, value in self.file.get("tags", {}).items() if key.upper() == name), "")

    @property
    def site(self) -> str:
        return self.tag("SITE").strip() or self.name

    def has(self, sound: str) -> bool:
        return "error" not in self.file and self.file[sound]["found"]


def examination_page(report: Mapping[str, Any], audio: Sequence[bytes | None]) -> bytes:
    """`report` is what `examine --json` prints, and `audio` the examined channel of each file, as `.lung`."""
    paths = [PurePath(os.path.abspath(file["file"])) for file in report["files"]]  # noqa: PTH100
    folder = PurePath(os.path.commonpath([path.parent for path in paths]))
    names = [path.relative_to(folder).as_posix() for path in paths]
    rows = _by_site([_Row(*each) for each in zip(report["files"], names, audio, strict=True)])
    examined = [row for row in rows if "error" not in row.file]
    is_study = len({row.tag("PATIENT") for row in examined}) > 1
    numbers = iter(range(len(examined)))
    body = "".join(
        _error_row(row) if "error" in row.file else _row(row, next(numbers), is_study=is_study)
        for row in rows
    )
    is_synthetic = report.get("synthetic") or any(row.file.get("synthetic") for row in rows)
    key = "".join(f'<span><i class="{kind}"></i>{words}</span>' for kind, words in _KEY.items())
    summary = f"""<div id="lead">
{_SYNTHETIC * bool(is_synthetic)}
<p id="headline">{_headline(rows, by_name=not is_study)}</p>
<p class="quiet">{_shared_tags(examined)}</p>
<p class="quiet"><strong>This is not a diagnosis.</strong> Breaths, marks and findings are model-labelled,
and can be wrong either way. Listen before you rely on one.</p>
</div>
<section id="summary" aria-label="Summary by site">
<div class="card"><table>
<thead><tr><th>Site<th>Breaths a minute<th>Breaths with crackles<th>Breaths with wheezes</thead>
{body}</table></div>
<p class="quiet key">{key}</p>
<p class="quiet">{escape(report.get("detector", ""))}</p>
</section>"""
    subject = names[0] if len(names) == 1 else folder.name
    title = f"Lung sounds: {subject}" if subject else "Lung sounds"
    return player_page(title=title, summary=summary, recordings=[_listed(row) for row in examined])


def _by_site(rows: list[_Row]) -> list[_Row]:
    """A patient's recordings come together, and among them a site's. Otherwise the order stays."""
    patients: dict[str, dict[str, list[_Row]]] = {}
    for row in rows:
        patients.setdefault(row.tag("PATIENT"), {}).setdefault(row.site.casefold(), []).append(row)
    return [row for sites in patients.values() for same in sites.values() for row in same]


def _text(words: str) -> str:
    """A user's text, which can neither become markup nor turn its neighbours around."""
    return f"<bdi>{escape(words)}</bdi>"


def _percent(chance: float) -> str:
    return "under 1%" if chance < 0.01 else "over 99%" if chance > 0.99 else f"{chance:.0%}"


def _headline(rows: list[_Row], *, by_name: bool) -> str:
    def where(some: list[_Row]) -> str:
        sites = list(dict.fromkeys(row.site for row in some))
        if by_name and len(sites) <= _MAX_NAMED:
            return ", ".join(map(_text, sites))
        return f"{len(some)} of {len(rows)} recordings"

    def sentence(name: str, some: list[_Row]) -> str:
        return f"<strong>{name}:</strong> {where(some)}. " * bool(some)

    found = {sound: [row for row in rows if row.has(sound)] for sound in _SOUNDS}
    words = "".join(sentence(sound.capitalize(), some) for sound, some in found.items())
    if not (usable := sum(bool(row.file.get("usable")) for row in rows)):
        words += "No recording is usable. "
    elif absent := " or ".join(sound for sound, some in found.items() if not some):
        words += f"No {absent} found in {usable} usable recording{'s' * (usable > 1)}. "
    words += sentence("Record again", [row for row in rows if row.file.get("usable") is False])
    return words + sentence("Not read", [row for row in rows if "error" in row.file])


def _shared_tags(rows: list[_Row]) -> str:
    shared = [
        (name, value if len(value) <= _MAX_TAG_LETTERS else f"{value[:_MAX_TAG_LETTERS]}…")
        for name, value in (rows[0].file["tags"].items() if rows else ())
        if all(row.file["tags"].get(name) == value for row in rows) and not name.startswith(_TECHNICAL_TAGS)
    ]
    shared.sort(key=lambda tag: tag[0].upper() not in ("PATIENT", "DATE"))
    return " · ".join(f"{_text(name.capitalize())}: {_text(value)}" for name, value in shared[:_MAX_TAGS])


def _error_row(row: _Row) -> str:
    cause = f"<strong>Not read.</strong> {_text(row.file['error'])}"
    return f'<tbody><tr><th scope="row">{_text(row.name)}<td class="again" colspan="3">{cause}</tbody>\n'


def _row(row: _Row, number: int, *, is_study: bool) -> str:
    file = row.file
    site = f'<button type="button">{_text(row.site)}</button>' if row.audio else _text(row.site)
    if is_study and row.tag("PATIENT"):
        site += f'<span class="quiet">{_text(row.tag("PATIENT"))}</span>'
    if file["usable"]:
        rate = file["breaths_per_minute"]
        cells = '<td class="none">unsure' if rate is None else f"<td>{rate:.0f}"
        cells += "".join(_finding(row, sound) for sound in _SOUNDS)
    else:
        cells = (
            f'<td class="again" colspan="3"><strong>Not usable.</strong> {escape(" ".join(file["reasons"]))}'
        )
    name = f"{_text(row.name)}, " * (row.site != row.name)
    asides = ", ".join(dict.fromkeys(each["reason"] for each in file["set_aside"]))
    remark = f"{name}{file['seconds']:.0f} s. " + escape(f"Set aside: {asides}." * bool(asides))
    silent = "" if row.audio else '<span class="quiet">Its sound is too long to be in this page.</span>'
    return (
        f'<tbody id="row-{number}"><tr><th scope="row">{site}{cells}<tr><td colspan="4">'
        f'<div class="strip" aria-hidden="true"></div><span class="remark quiet">{remark}</span>'
        f"{silent}</tbody>\n"
    )


def _finding(row: _Row, sound: str) -> str:
    finding, breaths = row.file[sound], len(row.file["breaths"])
    chance = f'<span class="chance quiet"> (chance {_percent(finding["chance"])})</span>'
    if not finding["found"]:
        return f'<td class="none">not found{chance}'
    count = f"{finding['breaths']} of {breaths}" if finding["breaths"] else "found"
    label = escape(f"Play the {sound} at {row.site}: {count}{' breaths' * bool(finding['breaths'])}")
    attributes = f'data-sound="{sound}" aria-label="{label}" title="{label}"' + " disabled" * (not row.audio)
    return f'<td><button type="button" class="finding {sound}" {attributes}>{count}</button>{chance}'


def _listed(row: _Row) -> dict[str, Any]:
    file = row.file
    chances = ", ".join(f"{sound} {_percent(file[sound]['chance'])}" for sound in _SOUNDS)
    notices = [*file["reasons"], *file.get("notices", ()), *file.get("notes", ())]
    notices += [f"The model's chance for this recording: {chances}."] * file["usable"]
    return {key: file[key] for key in _DRAWN} | {
        "name": row.name if row.site == row.name else f"{row.site} · {row.name}",
        "notices": notices,
        "lung": row.audio and b64encode(row.audio).decode(),
    }
