"""HTML pages that hold all they show, and so work offline."""

from html import escape
from importlib.resources import files

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
_NEEDS_SCRIPTS = "Scripts are off, so nothing can be played. Open the file in a browser that runs them."
_NEEDS_NONE = "Scripts are off. This page is whole without them, but the pages for listening need them."


def asset(name: str) -> str:
    return (files(__package__) / "assets" / name).read_text(encoding="utf-8")


def document(title: str, body: str) -> bytes:
    no_script = _NEEDS_SCRIPTS if "<script" in body else _NEEDS_NONE
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(title)}</title>
<style>{asset("page.css")}</style>
<noscript><style>#panel, #abx {{ display: none; }}</style></noscript>
<main><noscript><div class="warning"><p>{no_script}</p></div></noscript>{body}</main>
<footer>lungpress is research software, not a medical device.</footer>
</html>
""".encode(errors="replace")
