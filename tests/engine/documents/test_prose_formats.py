import pytest

from aligner_app.engine.errors import InputError
from tests.engine.documents.samples import docx, epub, read, texts


def outline(content, **options):
    return [(s.text, s.paragraph, s.section) for s in read(content, **options).sentences]


def test_lines_are_taken_as_they_are():
    document = read("[a] One. Two\x0cthree\n\n \n- NAME: x  y\n<p>\n", splitting="lines")
    assert [(s.text, s.line, s.paragraph) for s in document.sentences] == [
        ("[a] One. Two\x0cthree", 1, 0),
        ("- NAME: x  y", 4, 1),
        ("<p>", 5, 2),
    ]


@pytest.mark.parametrize(
    ("content", "splitting", "wanted"),
    [
        ("We sail.\nA title\nThey stay.\n", "lines", ["We sail.", "A title", "They stay."]),
        ("red boats\ngreen nets\n", "lines", ["red boats", "green nets"]),
        ("We sail.\n<p>\nThey stay.\n", "lines", ["We sail.", "They stay."]),
        ("We sail. They stay.\nIt rains.\n", "sentences", ["We sail.", "They stay.", "It rains."]),
        ("We sail at\nsix. A well-\nknown port.\n", "sentences", ["We sail at six.", "A well-known port."]),
        (
            "我们六点出\n发。他们留\n在这里等我\n们回来。\n",
            "sentences",
            ["我们六点出发。", "他们留在这里等我们回来。"],
        ),
    ],
)
def test_running_text_is_told_from_a_sentence_a_line(content, splitting, wanted):
    assert texts(content) == wanted
    assert read(content).extra["splitting"] == splitting


def test_plain_text_has_paragraphs_sections_and_lines():
    content = "Chapter 1\n\nWe sail at\nsix. They\nstay.\n\n"
    content += "CHAPTER II\nIt rains on\nthe quay.\n  We wait for\nthe sun.\n"
    assert [(s.text, s.paragraph, s.section, s.line) for s in read(content).sentences] == [
        ("Chapter 1", 0, 0, 1),
        ("We sail at six.", 1, 0, 3),
        ("They stay.", 1, 0, 4),
        ("CHAPTER II", 2, 1, 7),
        ("It rains on the quay.", 3, 1, 8),
        ("We wait for the sun.", 4, 1, 10),
    ]


def test_html():
    content = """<html><head><style>p {}</style></head><body><nav>Home</nav><h1>1. <i>Port</i></h1>
    <p>We s<b>ai</b>l<br>at six.<!-- x --> They&nbsp;stay.<script>go()</script><div>Rain<br><br>Sun</div>
    <h2>Sea</h2><ul><li>Salt<li><ruby>海<rt>うみ</rt></ruby></ul>The end"""
    assert outline(content) == [
        ("1. Port", 0, 0),
        ("We sail at six.", 1, 0),
        ("They\xa0stay.", 1, 0),
        ("Rain", 2, 0),
        ("Sun", 3, 0),
        ("Sea", 4, 1),
        ("Salt", 5, 1),
        ("海", 6, 1),
        ("The end", 7, 1),
    ]


def test_docx_with_tracked_changes_tables_and_localised_headings():
    def run(text):
        return f"<w:r><w:t>{text}</w:t></w:r>"

    body = (
        f"<w:p>{run('We sa')}<w:del>{run('nk')}</w:del><w:ins>{run('il.')}</w:ins>"
        f"<w:r><w:tab/></w:r>{run('Go.')}</w:p>"
        f'<w:p/><w:p><w:pPr><w:pStyle w:val="Rubrik1"/></w:pPr>{run("Sea")}</w:p>'
        f"<w:tbl><w:tr><w:tc><w:p>{run('Salt')}<w:r><w:footnoteReference/></w:r></w:p></w:tc></w:tr></w:tbl>"
    )
    content = docx(body, '<w:style w:styleId="Rubrik1"><w:name w:val="heading 1"/></w:style>')
    assert outline(content) == [("We sail.", 0, 0), ("Go.", 0, 0), ("Sea", 1, 1), ("Salt", 2, 1)]
    assert "footnotes" in read(content).notes[0].message


def test_epub_follows_the_spine():
    content = epub(['<p>We sail.<a epub:type="noteref">1</a></p>', "<h1>Sea</h1><p>Salt.</p>"])
    assert outline(content) == [("We sail.", 0, 0), ("Sea", 1, 1), ("Salt.", 2, 1)]


def test_a_copy_protected_epub_is_refused():
    lock = '<encryption><CipherReference URI="book/text/part%200.xhtml"/></encryption>'
    with pytest.raises(InputError, match="DRM"):
        read(epub(["x"], {"META-INF/encryption.xml": lock}))


def test_tei_without_sentences_is_prose():
    content = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><p>About.</p></teiHeader><text><body>
    <div><p>We sail.<note>Or not.</note> Go.</p></div><div><p>Salt.</p></div></body></text></TEI>"""
    assert outline(content) == [("We sail.", 0, 0), ("Go.", 0, 0), ("Salt.", 1, 1)]
