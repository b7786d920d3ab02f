"""XML that marks its own sentences, as OPUS, InterText and TEI do.

So that it can be written back unchanged, each sentence keeps its element in `extra`, and the document
keeps the frame around them: the rest of the file, with a slot where each paragraph's sentences stood.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import count, groupby, pairwise

from lxml import etree

from ...bitext import Document, Sentence
from .. import limits
from ..safe_xml import XML_ID, XML_LANG, local_name, quoted, xml_events, xml_safe
from .input_file import InputFile
from .prose import sample_of
from .subtitles import Move, clock
from .time_marks import TimeMark, mark_time, timed_by_marks

DIVISIONS = frozenset({"div", "div0", "div1", "div2", "div3", "chapter", "CHAPTER", "section"})
METADATA = frozenset({"teiHeader", "cesHeader", "meta", "header"})

_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n'
# Holds a paragraph's number, and the white space between its sentences.
_SLOT = re.compile(r'<\?sentences (\d+) "([^"]*)"\?>')
_XML_SPACE = re.compile(r"[ \t\r\n]+")
_SET_APART = frozenset({"w", "tok", "lb", "br", "time"})
_TIMED_TAG = re.compile(r"<(time|s)\s[^<>]*>")
_TIME_ATTRIBUTE = re.compile(r"""(?<=\s)(value|start|end)(\s?=\s?["'])([^"']*)""")
_END_MARK_ID = re.compile(r"""\sid\s?=\s?["'][^"']*E["']""")


def read_sentence_xml(file: InputFile, key: str, units: Sequence[str]) -> Document:
    """`units` names the elements that can be sentences; `key` is where `extra` keeps their XML."""
    reader = _Reader(file, key)
    root = None
    depth_in_sentence = 0
    for event, element in xml_events(file.text, file.name, file.notes, [*units, "time"]):
        root = element.getroottree().getroot() if root is None else root
        name = local_name(element)
        if name == "s":
            depth_in_sentence += 1 if event == "start" else -1
        if event == "end" and not depth_in_sentence:
            if name == "time":
                reader.add_mark(element, reader.words)
            elif name == "s" or reader.is_unit(element):
                reader.add_sentence(element)
    if root is None or not reader.sentences:
        return Document([])
    return reader.document(root)


class _Reader:
    def __init__(self, file: InputFile, key: str) -> None:
        self.file = file
        self.key = key
        self.sentences: list[Sentence] = []
        self.elements: dict[etree._Element, Sentence] = {}
        self.marks: list[TimeMark] = []
        self.words = 0
        self.counted_pieces = 0
        self.ids: set[str] = set()

    def is_unit(self, element: etree._Element) -> bool:
        """InterText also aligns headings, verses and the like, if they have an id."""
        if not _id_of(element) or any(inner in self.elements for inner in element.iterdescendants()):
            return False
        is_metadata = any(local_name(outer) in METADATA for outer in element.iterancestors())
        return not is_metadata and any(text.strip() for text in element.itertext())

    def add_mark(self, element: etree._Element, word: int) -> None:
        time, line = mark_time(element.get("value")), element.sourceline or 0
        if time is not None:
            self.marks.append(TimeMark(word, time, element.get("id", "").endswith("E"), line))
        elif "value" in element.attrib:
            self.file.note("a time mark that cannot be read was ignored", line)

    def add_sentence(self, element: etree._Element) -> None:
        line = element.sourceline or 0
        pieces: list[str] = []
        self.counted_pieces = 0
        self._gather(element, pieces)
        self._count_words(pieces)
        text = _XML_SPACE.sub(" ", "".join(pieces)).strip(" ")
        exact = element.get("text")
        if exact is not None and exact.split() == text.split():
            text = exact
        limits.check_length(text, self.file.name, line)
        sentence = Sentence(self._unique_id(element), text, line=line)
        sentence.start, sentence.end = mark_time(element.get("start")), mark_time(element.get("end"))
        sentence.opens_turn = text.startswith("- ")
        sentence.extra[self.key] = etree.tostring(element, encoding="unicode", with_tail=False)
        self.sentences.append(sentence)
        self.elements[element] = sentence
        limits.check_count(len(self.sentences), self.file.name)
        element.clear(keep_tail=True)

    def _gather(self, element: etree._Element, pieces: list[str]) -> None:
        pieces.append(element.text or "")
        for child in element:
            if child.tag == "w" and not len(child):  # nearly every element of a large corpus
                pieces += (" ", child.text or "", child.tail or "")
                continue
            name = local_name(child)
            if name in _SET_APART:
                pieces.append(" ")
            if name == "time":
                self._count_words(pieces)
                self.add_mark(child, self.words)
            if name == "note":
                self.file.note("a note inside a sentence was left out of its text", child.sourceline or 0)
            else:
                self._gather(child, pieces)
            pieces.append(child.tail or "")

    def _count_words(self, pieces: list[str]) -> None:
        self.words += len("".join(pieces[self.counted_pieces :]).split())
        self.counted_pieces = len(pieces)

    def _unique_id(self, element: etree._Element) -> str:
        given = _id_of(element)
        chosen = given or str(len(self.sentences) + 1)
        if chosen in self.ids:
            chosen = f"{chosen}_{len(self.sentences) + 1}"
            while chosen in self.ids:
                chosen += "_"
            if given:
                self.file.note(
                    "a sentence repeats an earlier id and was given a new one", element.sourceline or 0
                )
        if chosen != given:
            element.set(XML_ID if XML_ID in element.attrib else "id", chosen)
        self.ids.add(chosen)
        return chosen

    def document(self, root: etree._Element) -> Document:
        self._make_slots(root)
        self._note_loose_text(root)
        cues = timed_by_marks(self.sentences, self.marks) if self.marks else []
        sample = sample_of([sentence.text for sentence in self.sentences])
        language = self.file.language(sample, root.get(XML_LANG) or root.get("lang"), is_trusted=True)
        extra = {"splitting": "given", self.key: etree.tostring(root, encoding="unicode")}
        return Document(self.sentences, language=language, cues=cues, extra=extra)

    def _make_slots(self, root: etree._Element) -> None:
        """Numbers paragraphs and sections, and takes the sentences out of the tree."""
        paragraph = section = -1
        division = slot = None
        for element, sentence in self.elements.items():
            parent = element.getparent()
            if parent is None:
                continue
            if slot is None or element.getprevious() is not slot or (slot.tail or "").strip():
                paragraph += 1
                around = next(
                    (outer for outer in element.iterancestors() if local_name(outer) in DIVISIONS), root
                )
                section += around is not division
                division = around
                slot = etree.ProcessingInstruction("sentences", f'{paragraph} " "')
                element.addprevious(slot)
            else:
                slot.text = f'{paragraph} "{slot.tail or ""}"'
            slot.tail = element.tail
            parent.remove(element)
            sentence.paragraph, sentence.section = paragraph, section

    def _note_loose_text(self, element: etree._Element) -> None:
        if local_name(element) in METADATA or not local_name(element):
            return
        if any(text and text.strip() for text in (element.text, *(child.tail for child in element))):
            self.file.note("text outside the marked sentences was skipped", element.sourceline or 0)
        for child in element:
            self._note_loose_text(child)


def _id_of(element: etree._Element) -> str:
    return (element.get("id") or element.get(XML_ID) or "").strip()


def written(document: Document, key: str, root: str, elements: Sequence[str]) -> bytes:
    """The sentences' `elements` in the frame that the document came with, or else in a new one."""
    by_paragraph: dict[int, list[str]] = {}
    for sentence, element in zip(document.sentences, elements, strict=True):
        by_paragraph.setdefault(sentence.paragraph, []).append(element)
    frame = document.extra.get(key, "")
    is_in_order = all(a.paragraph <= b.paragraph for a, b in pairwise(document.sentences))
    if (
        not frame
        or not is_in_order
        or not by_paragraph.keys() <= {int(slot[1]) for slot in _SLOT.finditer(frame)}
    ):
        return (_DECLARATION + "\n".join(_new_frame(document, root, elements)) + "\n").encode()

    def filled(slot: re.Match[str]) -> str:
        return slot[2].join(by_paragraph.get(int(slot[1]), []))

    xml = _SLOT.sub(filled, frame)
    if "xmlns" in frame:
        # Each kept element repeats the declarations of the namespaces around it.
        parser = etree.XMLParser(ns_clean=True, collect_ids=False, resolve_entities=False)
        xml = etree.tostring(etree.fromstring(xml, parser), encoding="unicode")
    return (_DECLARATION + xml + "\n").encode()


def _new_frame(document: Document, root: str, elements: Sequence[str]) -> Iterator[str]:
    known = document.language not in ("", "und")
    yield f"<{root} xml:lang={quoted(document.language)}>" if known else f"<{root}>"
    has_sections = len({sentence.section for sentence in document.sentences}) > 1
    ids = {sentence.id for sentence in document.sentences}
    numbers = (number for number in count(1) if f"p{number}" not in ids)
    pairs = zip(document.sentences, elements, strict=True)
    for _, section in groupby(pairs, key=lambda pair: pair[0].section):
        if has_sections:
            yield "<div>"
        for _, paragraph in groupby(section, key=lambda pair: pair[0].paragraph):
            yield f'  <p id="p{next(numbers)}">'
            yield from (f"    {element}" for _, element in paragraph)
            yield "  </p>"
        if has_sections:
            yield "</div>"
    yield f"</{root}>"


def start_tag(sentence: Sentence, with_start: bool, with_end: bool) -> str:
    """Attributes carry what the content cannot: unusual white space, and times that have no mark."""
    tag = f"<s id={quoted(sentence.id)}"
    if with_start and sentence.start is not None:
        tag += f' start="{clock(sentence.start)}"'
    if with_end and sentence.end is not None:
        tag += f' end="{clock(sentence.end)}"'
    text = xml_safe(sentence.text)
    if text.strip(" ") != text or "  " in text or "\t" in text or "\r" in text or "\n" in text:
        tag += f" text={quoted(text)}"
    return f"{tag}>"


def retime(file: InputFile, text: str, move: Move) -> str:
    cue_start: float | None = None

    def moved_tag(tag: re.Match[str]) -> str:
        nonlocal cue_start
        times = {match[1]: mark_time(match[3]) for match in _TIME_ATTRIBUTE.finditer(tag[0])}
        if tag[1] == "time" and not _END_MARK_ID.search(tag[0]):
            cue_start = times.get("value")
        placed_by = cue_start if tag[1] == "time" else times.get("start")

        def moved(match: re.Match[str]) -> str:
            time = times[match[1]]
            if time is None:
                return match[0]
            return match[1] + match[2] + clock(move(time if placed_by is None else placed_by, time)[1])

        return _TIME_ATTRIBUTE.sub(moved, tag[0])

    return _TIMED_TAG.sub(moved_tag, text)
