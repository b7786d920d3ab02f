"""One HTML page with the two texts side by side. It loads nothing and runs nothing."""

from html import escape

from ...bitext import Link
from ..bundles import OutputFile
from ..exchange.export import Export, encoded_lines, one_line

_STYLE = """\
:root { color-scheme: light dark; }
body { max-width: 72rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.5 system-ui, sans-serif; }
h1 { font-size: 1.4rem; margin: 0; }
p, th, .aside { color: light-dark(#5c6370, #a8afba); font-size: 0.85rem; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th { position: sticky; top: 0; background: Canvas; text-align: start; }
th, td { padding: 0.4rem 0.6rem; border-bottom: 1px solid #8884; vertical-align: baseline; }
td { overflow-wrap: anywhere; }
tr { break-inside: avoid; }
.aside { width: 4.5rem; text-align: end; font-variant-numeric: tabular-nums; }
td:empty:not(.aside) { background: #8881; }"""


def write(export: Export) -> list[OutputFile]:
    title = _text(export.bitext.name or export.stem)
    names = [
        _text(document.name or side)
        for document, side in zip(export.documents, export.side_names, strict=True)
    ]
    languages = [_text(document.language) for document in export.documents]
    confirmed = sum(link.confirmed for link in export.links)
    lines = [
        "<!doctype html>",
        '<html lang="en">',
        '<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title}</title>",
        f"<style>\n{_STYLE}\n</style>",
        f'<h1 dir="auto">{title}</h1>',
        f"<p>Links: {len(export.links):,}. Confirmed (✓): {confirmed:,}. A percentage is the confidence.</p>",
        "<table>",
        f'<thead><tr><th class="aside">Link</th><th>{names[0]}</th><th>{names[1]}</th>'
        '<th class="aside">State</th></tr></thead>',
        "<tbody>",
    ]
    for number, (source, target, link) in enumerate(export.rows(), 1):
        cells = "".join(
            f'<td lang="{language}" dir="auto">{_text(text)}</td>'
            for language, text in zip(languages, (source, target), strict=True)
        )
        lines.append(f'<tr><td class="aside">{number}</td>{cells}<td class="aside">{_state(link)}</td></tr>')
    return [OutputFile(f"{export.stem}.html", encoded_lines([*lines, "</tbody>", "</table>", "</html>"]))]


def _text(text: str) -> str:
    return escape(one_line(text))


def _state(link: Link) -> str:
    return "✓" if link.confirmed else "" if link.confidence is None else f"{link.confidence:.0%}"
