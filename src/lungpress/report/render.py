"""A page's blocks as the body of an HTML document."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

from markdown_it import MarkdownIt

from lungpress.report.layout import Aside, Block, Fold, Heading, Question, Section
from lungpress.report.markdown import MarkdownTable
from lungpress.report.page import Image

_WIDTHS_REM = (21, 28, 36, 46, 58, 68)  # page.css has a rule for each: a narrower table becomes cards
_LETTER_REM, _PADDING_REM = 0.55, 0.9


def as_html(blocks: Sequence[Block], *, images: Path) -> str:
    """The figures' PNG files are in `images`."""
    parser = _parser()

    def render(block: Block) -> str:
        match block:
            case Heading(level, words, anchor):
                return f'<h{level} id="{escape(anchor)}">{parser.renderInline(words)}</h{level}>'
            case Section(heading, inside):
                return (
                    f"<details><summary>{render(heading)}</summary>{''.join(map(render, inside))}</details>"
                )
            case Question(heading, inside):
                return f'<section class="question">{"".join(map(render, [heading, *inside]))}</section>'
            case Fold(title, inside):
                tables = (_table(each, titled=False) for each in inside if isinstance(each, MarkdownTable))
                return f"<details><summary>{escape(title)}</summary>{''.join(tables)}</details>"
            case Aside(kind, markdown):
                tag = "nav" if kind == "contents" else "div"
                return f'<{tag} class="{kind}">{parser.render(markdown)}</{tag}>'
            case MarkdownTable():
                return _table(block, titled=True)
            case Image():
                return _figure(block, (images / f"{block.name}.png").read_bytes())
        return str(parser.render(block))

    return "\n".join(map(render, blocks))


def _figure(image: Image, png: bytes) -> str:
    width, height = int.from_bytes(png[16:20]), int.from_bytes(png[20:24])
    return (
        f'<figure class="plot"><img alt="Plot: {escape(image.name)}" width="{width}" height="{height}" '
        f'src="data:image/png;base64,{b64encode(png).decode()}">'
        f"<figcaption>{escape(image.caption)}</figcaption></figure>"
    )


def _table(table: MarkdownTable, *, titled: bool) -> str:
    """Each cell carries its heading, which it shows when its row is a card."""
    kinds = [' class="number"' if numeric else "" for numeric in table.numeric]
    headings = [escape(heading) for heading in table.headings]
    head = "".join(f"<th{kind}>{heading}</th>" for kind, heading in zip(kinds, headings, strict=True))
    starts = [f'<td{kind} data-heading="{heading}">' for kind, heading in zip(kinds, headings, strict=True)]
    body = "".join(
        f"<tr>{''.join(f'{start}{escape(cell)}</td>' for start, cell in zip(starts, row, strict=True))}</tr>"
        for row in table.rows
    )
    title = f'<p class="title">{escape(table.caption)}</p>' if titled and table.caption else ""
    return (
        f'{title}<div class="table"><table class="needs-{_least_width(table)}">'
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )


def _least_width(table: MarkdownTable) -> str:
    """The width that it takes when every cell wraps at its spaces, rounded up to one of `_WIDTHS_REM`."""
    columns = zip(table.headings, *table.rows, strict=True)
    letters = [max(map(len, " ".join(column).split()), default=0) for column in columns]
    rem = sum(letters) * _LETTER_REM + len(letters) * _PADDING_REM
    return next((str(width) for width in _WIDTHS_REM if rem <= width), "more")


def _parser() -> MarkdownIt:
    """The manual does not travel with the page, so a link to it becomes the name of its file."""

    def link_open(renderer: Any, tokens: Any, index: int, *_: Any) -> str:
        target = tokens[index].attrs["href"]
        return "" if target.startswith("..") else f'<a href="{escape(target)}">'

    def link_close(renderer: Any, tokens: Any, index: int, *_: Any) -> str:
        target = next(token for token in reversed(tokens[:index]) if token.type == "link_open").attrs["href"]
        name = escape(target.lstrip("./").split("#")[0])
        return f" in <code>{name}</code>" if target.startswith("..") else "</a>"

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.add_render_rule("link_open", link_open)
    parser.add_render_rule("link_close", link_close)
    return parser
