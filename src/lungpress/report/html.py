"""HTML pages that hold all they show, and so work offline."""

from base64 import b64encode
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from markdown_it import MarkdownIt

from lungpress.report.markdown import SYNTHETIC

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"


def asset(name: str) -> str:
    return (files(__package__) / "assets" / name).read_text(encoding="utf-8")


def document(title: str, body: str) -> bytes:
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(title)}</title>
<style>{asset("page.css")}</style>
<main>{body}</main>
<footer>lungpress is research software, not a medical device.</footer>
</html>
""".encode(errors="replace")


def report_body(markdown: str, *, folder: Path, listening: str, commit: str) -> str:
    """The report's page, whose links start at `folder`, with `listening` after its first section."""
    parser = _parser(folder)
    tokens = parser.parse(markdown)
    starts = [
        index for index, token in enumerate(tokens) if token.type == "heading_open" and token.tag == "h2"
    ]
    links = []
    for number, index in enumerate(starts):
        tokens[index].attrSet("id", name := f"section-{number}" if number else "headline")
        title = parser.renderInline(tokens[index + 1].content.removesuffix(SYNTHETIC))
        links.append(f'<a href="#{name}">{title}</a>')
    links.insert(1, '<a href="#listen">Listen</a>')
    top, headline, rest = (
        parser.renderer.render(part, parser.options, {})
        for part in (tokens[: starts[0]], tokens[starts[0] : starts[1]], tokens[starts[1] :])
    )
    contents = f"<p>Code: {escape(commit)}.</p><nav>{''.join(links)}</nav>"
    return f'{top}{contents}{headline}<h2 id="listen">Listen</h2>{listening}{rest}'


def _parser(folder: Path) -> MarkdownIt:
    def image(renderer: Any, tokens: Any, index: int, *_: Any) -> str:
        data = b64encode((folder / unquote(tokens[index].attrs["src"])).read_bytes()).decode()
        caption = escape(tokens[index].content)
        return f'<span class="wide"><img alt="{caption}" src="data:image/png;base64,{data}"></span>'

    def link_close(renderer: Any, tokens: Any, index: int, *_: Any) -> str:
        """The manual does not travel with the page, so a link to it becomes the name of its file."""
        target = next(token for token in reversed(tokens[:index]) if token.type == "link_open").attrs["href"]
        return f" in <code>{escape(target.lstrip('./').split('#')[0])}</code>"

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.add_render_rule("image", image)
    parser.add_render_rule("link_open", lambda *_: "")
    parser.add_render_rule("link_close", link_close)
    parser.add_render_rule("table_open", lambda *_: '<div class="wide"><table>')
    parser.add_render_rule("table_close", lambda *_: "</table></div>")
    return parser
