"""An alignment as a table in a notebook."""

from collections.abc import Sequence
from html import escape

from aligner_app.engine.bitext import Link
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.formats.alignments import side_text

_ROWS_AT_EACH_END = 15
_CELL = 'dir="auto" style="text-align: start; vertical-align: top"'
_NO_MATHS = 'class="tex2jax_ignore mathjax_ignore"'  # or two dollar signs in a sentence would start a formula


def table_of(bitext: AlignedBitext, warnings: Sequence[str], has_texts: bool) -> str:
    def row(number: int) -> str:
        link = bitext.links[number]
        texts = (
            escape(side_text(document, side) if has_texts else str(list(side)))
            for document, side in zip((bitext.source, bitext.target), link.sides, strict=True)
        )
        cells = "".join(f"<td {_CELL}>{text}</td>" for text in texts)
        return f"<tr><th>{number}</th>{cells}<td>{_state(link)}</td></tr>"

    count, checked = len(bitext.links), sum(link.confirmed for link in bitext.links)
    if (hidden := count - 2 * _ROWS_AT_EACH_END) > 0:
        gap = f'<tr><th>…</th><td {_CELL} colspan="3">{hidden:,} more links</td></tr>'
        rows = [*map(row, range(_ROWS_AT_EACH_END)), gap, *map(row, range(count - _ROWS_AT_EACH_END, count))]
    else:
        rows = list(map(row, range(count)))
    heads = "".join(f"<th {_CELL}>{head}</th>" for head in ("Link", "Source", "Target", "Confidence"))
    notes = "".join(f"<p><strong>Warning:</strong> {escape(warning)}</p>" for warning in warnings)
    table = f"<table><thead><tr>{heads}</tr></thead><tbody>{''.join(rows)}</tbody></table>"
    return f"<div {_NO_MATHS}>{notes}{table}<p>Links: {count:,}. Checked by a person: {checked:,}.</p></div>"


def _state(link: Link) -> str:
    return (
        "checked" if link.confirmed else "" if link.confidence is None else f"{int(link.confidence * 100)}%"
    )
