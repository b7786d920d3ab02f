import gzip
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.errors import InputError, Refused
from aligner_app.engine.lexicon.dictionary_files import DICTIONARY_FORMATS, read_dictionary, write_dictionary
from aligner_app.engine.lexicon.entries import Entry

ENTRIES = [Entry("door", "Tür"), Entry("street", "Straße")]


@pytest.mark.parametrize(
    "data",
    [
        "door\tTür\nstreet\tStraße\n".encode(),
        "door  Tür\r\n\r\n street Straße ".encode("utf-8-sig"),
        "Tür @ door\rStraße @ street".encode("utf-16"),
        "# mine\nSource\tTarget\ndoor\tTür\t\nstreet\tStraße\t\n".encode(),
        'sep=;\n"door";"Tür"\n;\n"street";"Straße"'.encode(),
        "My words\nEnglish,German,Count\ndoor,Tür,1\nstreet,Straße,1.0".encode(),
        "door Tür 0.125\nstreet Straße 1e-3".encode(),
        "note,target,source\nold,Tür,door\n,Straße,street".encode(),
        "Tür\xa0@\xa0door\n\x1b[32mStraße\x1b[0m @ street\0".encode(),
        unicodedata.normalize("NFD", "door\tTür\nstreet\tStraße").encode(),
        gzip.compress("door\tTür\nstreet\tStraße".encode(), mtime=0),
    ],
)
def test_reads_a_dictionary_however_it_was_saved(data):
    assert read_dictionary(data, "words") == ENTRIES


def test_phrases_counts_and_repeats():
    data = b'ice cream\tEis\t1,200\nwell, yes\tja\t3E+00\nice cream\tEis\n5" nail\tNagel'
    expected = [("ice cream", "Eis", 1201), ("well, yes", "ja", 3), ('5" nail', "Nagel", 1)]
    assert read_dictionary(data, "words") == expected


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\n# nothing\n", "holds no entries"),
        (b"door\tTor\n\nstreet\n", "line 3: an entry needs a word on each side"),
        (b"door Tor\nice cream Eis\n", "line 2: there are more than two words"),
        (b"door\tTor\tporte\n", "line 1: after the source and the target only a count"),
        (b"door\tTor\tn/a\nhat\tHut\t3", "line 1: after the source and the target only a count"),
        (b"door 12\nhat 3", "words with numbers"),
        (b"door\t" + b"o" * 300, "line 1: an entry is longer than 200"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(data, cause):
    with pytest.raises(InputError, match=f"^words: .*{cause}"):
        read_dictionary(data, "words")


def test_what_each_format_looks_like():
    written = {format: write_dictionary([Entry("door", "Tor", 7)], format) for format in DICTIONARY_FORMATS}
    assert written == {"tsv": b"door\tTor\t7\n", "words": b"door Tor\n", "hunalign": b"Tor @ door\n"}


def test_no_cell_is_a_formula():
    assert write_dictionary([Entry("=1+1", "-ung")]) == b"'=1+1\t'-ung\t1\n"


def test_an_unknown_format_is_refused():
    with pytest.raises(Refused, match="choose from tsv, words, hunalign"):
        write_dictionary(ENTRIES, "pdf")


PHRASES = st.lists(st.text("aß港1'\"#=,;", min_size=1, max_size=4), min_size=1, max_size=2).map(" ".join)


@given(
    st.dictionaries(
        st.tuples(PHRASES, PHRASES.map(lambda text: f"{text}x")), st.integers(1, 9999), min_size=1
    ),
    st.sampled_from(list(DICTIONARY_FORMATS)),
)
def test_what_is_written_reads_back(counts, format):
    entries = [Entry(*pair, seen if format == "tsv" else 1) for pair, seen in counts.items()]
    assert read_dictionary(write_dictionary(entries, format), "words") == entries


@given(st.binary(max_size=60) | st.text('ab1 \t\n@,;"\0', max_size=30).map(str.encode))
def test_any_file_gives_entries_or_a_message(data):
    try:
        entries = read_dictionary(data, "words")
    except InputError:
        return
    assert all(entry.source and entry.target and entry.seen >= 1 for entry in entries)
