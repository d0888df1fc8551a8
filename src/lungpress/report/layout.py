"""Put a page's blocks in order: the opening, the answers, the contents, and each study's details."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from lungpress.report.markdown import SYNTHETIC, MarkdownTable, text
from lungpress.report.page import Answer, Image, Page
from lungpress.report.terms import TERMS, Term

MOST_QUESTIONS, MOST_OPEN_ROWS = 6, 10
CONTENTS = "contents"


@dataclass(frozen=True)
class Heading:
    """`words` are Markdown. The `anchor` is the one that GitHub gives them."""

    level: int
    words: str
    anchor: str


@dataclass(frozen=True)
class Fold:
    """Blocks that are hidden until their `title`, which is plain text, is chosen."""

    title: str
    blocks: list["Block"]


@dataclass(frozen=True)
class Section:
    """A subsection. The HTML page folds it under its heading."""

    heading: Heading
    blocks: list["Block"]


@dataclass(frozen=True)
class Question:
    """One of those that open the page, with its answer, its catch and its plot."""

    heading: Heading
    blocks: list["Block"]


@dataclass(frozen=True)
class Aside:
    """Markdown that is set apart as a `kind`: warning, answer, catch, terms or back."""

    kind: str
    markdown: str


Block = str | Heading | Fold | Section | Question | Aside


def arrange(page: Page, *, notes: Iterable[str], warnings: Iterable[str] = ()) -> list[Block]:
    """The first section opens the page, with the `warnings` under it. The `notes` end it."""
    opening, *sections = page.sections
    first = sorted(page.answers, key=lambda answer: answer.priority)[:MOST_QUESTIONS]
    if lines := _bullets(notes):
        sections.append([page.heading("What was skipped or left out"), lines])
    anchors, glossary = _Anchors(), _Glossary([*TERMS, *page.terms])
    details = {
        number: _details(blocks, [each for each in page.answers if each.section == number], first, anchors)
        for number, blocks in enumerate(sections, start=1)
    }
    headings = {
        number: [block for block in blocks if isinstance(block, Heading)]
        for number, blocks in details.items()
    }

    blocks: list[Block] = [*opening[:1]]
    if lines := _bullets(warnings):
        blocks.append(Aside("warning", f"**This page is incomplete.**\n\n{lines}"))
    blocks += opening[1:]
    if first:
        blocks.append(anchors.heading(page.heading("Questions and answers")))
    for answer in first:
        links = [f" [Details](#{each.anchor})." for each in headings.get(answer.section, [])[:1]]
        heading = anchors.heading(f"### {text(answer.question)}")
        blocks.append(Question(heading, _answered(answer, "".join(links))))
    blocks.append(Heading(2, "Contents" + SYNTHETIC * page.synthetic, CONTENTS))
    listed = (heading for own in headings.values() for heading in own)
    entries = (f"- [{each.words.removesuffix(SYNTHETIC)}](#{each.anchor})" for each in listed)
    blocks.append(Aside(CONTENTS, "\n".join(entries)))
    for own in details.values():
        blocks += own
    return glossary.explained(blocks)


def as_markdown(blocks: Sequence[Block], *, synthetic: bool) -> str:
    """For GitHub, which shows a fold as a browser does."""
    markdown = "\n\n".join(filter(None, _paragraphs(blocks))) + "\n"
    return markdown.replace(f"](#{CONTENTS})", f"](#{_slug(CONTENTS + SYNTHETIC * synthetic)})")


def _paragraphs(blocks: Sequence[Block]) -> Iterator[str]:
    for block in blocks:
        match block:
            case Heading(level, words):
                yield f"{'#' * level} {words}"
            case Section(heading, inside) | Question(heading, inside):
                yield from _paragraphs([heading, *inside])
            case Fold(title, inside):
                safe = title.replace("&", "&amp;").replace("<", "&lt;")
                yield from (f"<details><summary>{safe}</summary>", *map(str, inside), "</details>")
            case Aside("warning" | "terms", markdown):
                yield "\n".join(f"> {line}".rstrip() for line in markdown.splitlines())
            case Aside(_, markdown):
                yield markdown
            case MarkdownTable() if block.caption:
                yield from (f"**{text(block.caption)}**", block)
            case str():
                yield block


def _bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {_code_kept(line)}" for line in dict.fromkeys(lines))


def _answered(answer: Answer, link: str = "") -> list[Block]:
    return [
        Aside("answer", text(answer.answer)),
        Aside("catch", f"**The catch:** {text(answer.catch)}{link}"),
        *filter(None, [answer.figure]),
    ]


def _details(blocks: list[str], own: list[Answer], first: list[Answer], anchors: "_Anchors") -> list[Block]:
    """One section, with its answers that do not open the page, and without the figures of those that do."""
    later = [answer for answer in own if answer not in first]
    shown = {answer.figure for answer in own}
    top: list[Block] = []
    inside = top
    for block in blocks:
        if block.startswith("## "):
            top += [Aside("back", f"[Back to the contents](#{CONTENTS})")] * bool(top)
            (inside := top).append(anchors.heading(block))
            while later:
                answer = later.pop(0)
                top += [f"**{text(answer.question)}**", *_answered(answer)]
        elif block.startswith("### "):
            top.append(Section(anchors.heading(block), inside := []))
        elif isinstance(block, MarkdownTable) and len(block.rows) > MOST_OPEN_ROWS:
            title = block.caption or f"Table of {', '.join(block.headings)}"
            inside.append(Fold(f"{title} ({len(block.rows)} rows)", [block]))
        elif block not in shown:
            inside.append(block)
    return top + [Aside("back", f"[Back to the contents](#{CONTENTS})")] * bool(top)


def _slug(words: str) -> str:
    return re.sub(r"[^\w\- ]", "", words.lower()).replace(" ", "-")


class _Anchors:
    def __init__(self) -> None:
        self._taken = Counter([CONTENTS])

    def heading(self, markdown: str) -> Heading:
        marks, words = markdown.split(" ", 1)
        earlier = self._taken[slug := _slug(words)]
        self._taken[slug] += 1
        return Heading(len(marks), words, f"{slug}-{earlier}" if earlier else slug)


class _Glossary:
    """Terms are explained before the next heading. What a closed fold explains is not taken as read."""

    def __init__(self, terms: Iterable[Term]) -> None:
        self._unexplained = list({term.name: term for term in terms}.values())

    def explained(self, blocks: Sequence[Block]) -> list[Block]:
        result: list[Block] = []
        met: list[Term] = []
        for block in [*blocks, Aside("back", "")]:
            ends = isinstance(block, Heading | Section | Question) or (
                isinstance(block, Aside) and block.kind == "back"
            )
            if met and ends:
                lines = (f"- **{text(term.name)}:** {_code_kept(term.meaning)}" for term in met)
                result.append(Aside("terms", "\n".join(lines)))
                met = []
            if isinstance(block, Section):
                block = Section(block.heading, _Glossary(self._unexplained).explained(block.blocks))
            elif isinstance(block, Question):
                block = Question(block.heading, self.explained([block.heading, *block.blocks])[1:])
            else:
                met += self._meet(_words(block))
            result.append(block)
        return result[:-1]

    def _meet(self, words: str) -> list[Term]:
        """The new terms in these words, and in their meanings."""
        met = [term for term in self._unexplained if term.stands_in(words)]
        self._unexplained = [term for term in self._unexplained if term not in met]
        return met and met + self._meet(" ".join(term.meaning for term in met))


def _code_kept(words: str) -> str:
    """As `text`, but a command in backticks stays code."""
    return text(words).replace("\\`", "`")


def _words(block: Block) -> str:
    match block:
        case Heading():
            return block.words
        case Fold():
            return " ".join([block.title, *map(_words, block.blocks)])
        case Aside():
            return "" if block.kind in (CONTENTS, "warning") else _words(block.markdown)
        case Image():
            return block.caption
        case MarkdownTable():
            return f"{block.caption} {block}"
    return re.sub(r"\]\(.*?\)", "]", str(block))  # a link's target is not read
