"""A table as LaTeX, for a document that loads booktabs and graphicx."""

from lungpress.report.markdown import MarkdownTable

_COMMANDS = {
    **{letter: f"\\{letter}" for letter in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "*": "{*}"},
    **{"–": "--", "−": "$-$", "±": r"$\pm$", "×": r"$\times$", "²": "$^2$", "“": "``", "”": "''"},
    **{"κ": r"$\kappa$", "Δ": r"$\Delta$", "≥": r"$\geq$", "≤": r"$\leq$"},
}


def as_latex(table: MarkdownTable, *, label: str, source: str) -> str:
    """A float whose caption names the `source`. It shrinks if it is wider than the text."""
    head, *body = (" & ".join(map(_escaped, row)) + r" \\" for row in (table.headings, *table.rows))
    lines = [
        r"% Needs \usepackage{booktabs,graphicx}",
        r"\begin{table}",
        r"\centering",
        rf"\caption{{{_escaped(table.caption.rstrip('.'))}. Data: {_escaped(source)}.}}",
        rf"\label{{tab:{label}}}",
        r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
        rf"\begin{{tabular}}{{{''.join('r' if each else 'l' for each in table.numeric)}}}",
        *(r"\toprule", head, r"\midrule", *body, r"\bottomrule"),
        r"\end{tabular}}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def _escaped(words: str) -> str:
    return " ".join(words.split()).translate(str.maketrans(_COMMANDS))
