"""Small bitexts for the tests of alignment files."""

from hypothesis import strategies as st

from aligner_app.engine.bitext import Anchor, Document, Link, Sentence, in_reading_order
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS, side_text, write_alignment
from aligner_app.engine.formats.documents import read_document

READABLE = [name for name, format in ALIGNMENT_FORMATS.items() if format.can_read]
TEXT_FORMATS = ["tmx", "xlsx", "tsv", "csv", "moses"]

ENGLISH = [
    "The lighthouse was dark.",
    "Wait.",
    "Somebody has the key.",
    "Hmm.",
    "We climbed the stairs together.",
    "The lamp was still warm.",
]
GERMAN = [
    "Der Leuchtturm war dunkel.",
    "Warte, jemand hat den Schlüssel.",
    "Wir stiegen zusammen die Treppe hinauf.",
    "Übersetzt im Frühjahr.",
    "Die Lampe war noch warm.",
]
LINKS = [
    Link((0,), (0,), 0.98, confirmed=True, confirmed_by="ada"),
    Link((1, 2), (1,), 0.61),
    Link((3,), (), 0.4),
    Link((4,), (2,), 0.9),
    Link((), (3,), None, confirmed=True, confirmed_by="bo"),
    Link((5,), (4,), 0.75),
]
AWKWARD = [
    'Salt & pepper <b> "quoted" it\'s ]]>',
    "=SUM(A1:A9)",
    "- A dash opens this.",
    "+1, @home; x",
    "'=already marked",
    "tab\there\nand\r\nthere\u2028too",
    "bell\x07 null\x00 escape\x1b end\ufffe.",
    "🙂 𝄞 שלום 渡し舟",
]


def document(texts, language="und", name=""):
    sentences = [Sentence(str(number), text) for number, text in enumerate(texts, 1)]
    return Document(sentences, name or f"{language}.txt", language)


def lighthouse(name="lighthouse"):
    return AlignedBitext(
        document(ENGLISH, "en"), document(GERMAN, "de"), list(LINKS), [Anchor(4, 2)], name=name
    )


def awkward():
    links = [Link((at,), (at,), 0.5) for at in range(len(AWKWARD))]
    return AlignedBitext(document(AWKWARD, "en"), document(AWKWARD[::-1], "de"), links, name="a & <b>")


def subrip(texts, shift=0):
    def stamp(seconds):
        return f"00:{seconds // 60:02}:{seconds % 60:02},000"

    cues = (
        f"{n + 1}\n{stamp(t + shift)} --> {stamp(t + shift + 2)}\n{text}\n\n"
        for n, (t, text) in enumerate(texts)
    )
    return "".join(cues).encode()


def subtitles(shift=30):
    """The lighthouse as two subtitle files, with the German one `shift` seconds late."""
    source = read_document(subrip(zip((2, 6, 9, 14, 18, 27), ENGLISH, strict=True)), "en.srt")
    target = read_document(subrip(zip((2, 6, 18, 22, 27), GERMAN, strict=True), shift), "de.srt")
    return AlignedBitext(source, target, list(LINKS), name="lighthouse")


def written(format, bitext, stem="out", **options):
    return {file.name: file.content for file in write_alignment(format, bitext, stem, **options)}


def pairs(bitext):
    return [
        (side_text(bitext.source, link.source), side_text(bitext.target, link.target))
        for link in bitext.links
    ]


def sides(links):
    return [link.sides for link in links]


@st.composite
def tangled_links(draw, sources=9, targets=8):
    """Any partition of the sentences: links may cross and skip."""
    owners = [
        draw(st.lists(st.integers(0, 7), min_size=count, max_size=count)) for count in (sources, targets)
    ]
    links = (
        Link(*(tuple(at for at, owner in enumerate(side) if owner == number) for side in owners))
        for number in range(8)
    )
    return in_reading_order(link for link in links if link.source or link.target)


def numbered_bitext(links, sources=9, targets=8):
    source = document([f"Sentence number {at} is here." for at in range(sources)], "en")
    return AlignedBitext(source, document([f"Satz {at} steht hier." for at in range(targets)], "de"), links)
