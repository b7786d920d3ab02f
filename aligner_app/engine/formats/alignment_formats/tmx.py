"""TMX 1.4 translation memories. A file with several target languages gives a bitext for each."""

from collections import Counter
from collections.abc import Iterator

from lxml import etree

from ...bitext import Link
from ...bitext.aligned import AlignedBitext
from ...errors import InputError
from ...text.language import language_code
from ..bundles import OutputFile
from ..exchange.export import Export, confidence_in, encoded_lines
from ..exchange.file_set import GivenFile
from ..exchange.markup import DECLARATION, attributes
from ..exchange.text_rows import TextRow, bitext_of
from ..safe_xml import XML_LANG, fully_escaped, parse_xml_text

Element = etree._Element
Column = tuple[str, int]  # a language, and which of a unit's texts in that language

_NATIVE_CODE = ("{*}bpt", "{*}ept", "{*}it", "{*}ph", "{*}ut")  # the original's markup, not its text
_MOST_LANGUAGES = 50


def recognises(file: GivenFile) -> bool:
    return file.root_tag == "tmx"


def read_texts(file: GivenFile) -> list[AlignedBitext]:
    root = parse_xml_text(file.text, file.name, file.notes)
    etree.strip_elements(root, *_NATIVE_CODE, with_tail=False)
    units = list(root.iter("{*}tu"))
    # Regions count only where they tell two texts of a unit apart, as with pt-BR and pt-PT.
    tags = ({_tag(variant) for variant in unit.iterfind("{*}tuv")} for unit in units)
    by_region = any(len(unit) > len({tag.partition("-")[0] for tag in unit}) for unit in tags)
    texts = [dict(_texts(unit, by_region)) for unit in units]
    columns = list(dict.fromkeys(column for unit in texts for column in unit))
    if not 2 <= len(columns) <= _MOST_LANGUAGES:
        raise InputError(file.name, f"it needs texts in 2 to {_MOST_LANGUAGES} languages, not {len(columns)}")
    header = root.find("{*}header")
    stated = "" if header is None else header.get("srclang", "").lower().replace("_", "-")
    source = min(columns, key=lambda column: (column[0] != stated, column[0] != stated.partition("-")[0]))
    bitexts = []
    for target in (column for column in columns if column != source):
        rows = (
            TextRow(unit.get(source, ""), unit.get(target, ""), element.sourceline or 0, _state(element))
            for element, unit in zip(units, texts, strict=True)
        )
        languages = [None if tag in ("", "und") else language_code(tag) for tag, _ in (source, target)]
        bitexts.append(bitext_of(rows, file, languages))
        if len(columns) > 2:
            bitexts[-1].name += f" {source[0]}-{target[0]}"
    return bitexts


def _tag(variant: Element) -> str:
    return (variant.get(XML_LANG) or variant.get("lang") or "").lower().replace("_", "-")


def _texts(unit: Element, by_region: bool) -> Iterator[tuple[Column, str]]:
    seen: Counter[str] = Counter()
    for variant in unit.iterfind("{*}tuv"):
        tag = _tag(variant) if by_region else _tag(variant).partition("-")[0]
        segment = variant.find("{*}seg")
        text = "" if segment is None else str(segment.xpath("string()"))
        yield (tag, seen[tag]), " ".join(line.strip() for line in text.split("\n"))
        seen[tag] += 1


def _state(unit: Element) -> Link:
    values = {prop.get("type"): prop.text or "" for prop in unit.iterfind("{*}prop")}
    confirmed, confirmed_by = values.get("x-confirmed") == "yes", values.get("x-confirmed-by", "")
    return Link((), (), confidence_in(values.get("x-confidence")), confirmed, confirmed_by)


def write(export: Export) -> list[OutputFile]:
    languages = [document.language or "und" for document in export.documents]
    header = {
        "creationtool": "Anchorline",
        "creationtoolversion": "1",  # of this writer: the bytes must not change with every release
        "segtype": "sentence",
        "o-tmf": "Anchorline",
        "adminlang": "en",
        "srclang": languages[0],
        "datatype": "plaintext",
    }
    lines = [DECLARATION, '<tmx version="1.4">', f"  <header {attributes(header)}/>", "  <body>"]
    for source, target, link in export.rows():
        props = {
            "x-confidence": "" if link.confidence is None else f"{link.confidence:.4f}",
            "x-confirmed": "yes" if link.confirmed else "",
            "x-confirmed-by": link.confirmed_by,
        }
        lines.append("    <tu>")
        lines += [
            f'      <prop type="{name}">{fully_escaped(text)}</prop>' for name, text in props.items() if text
        ]
        # An empty side is written too, as many readers take the first text for the source.
        for language, text in zip(languages, (source, target), strict=True):
            lines.append(
                f'      <tuv xml:lang="{fully_escaped(language)}"><seg>{fully_escaped(text)}</seg></tuv>'
            )
        lines.append("    </tu>")
    return [OutputFile(f"{export.stem}.tmx", encoded_lines([*lines, "  </body>", "</tmx>"]))]
