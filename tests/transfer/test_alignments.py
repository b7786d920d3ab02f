"""Alignment files, through the database and out again."""

import gzip

import pytest
from lxml import etree

from aligner_app.alignments.models import Alignment
from tests.site import Editor
from tests.transfer.dropping import LINES, Drop, exported, onto, pair, season, unzipped, zip_of

TEXT_FORMATS = ["tmx", "tsv", "csv", "xlsx", "moses"]


def links(content):
    return [dict(link.attrib) for link in etree.fromstring(content).iter("link")]


def sentences(content):
    """Each sentence's id with its tokens and time marks, or its text."""
    return [
        [(part.tag, dict(part.attrib), (part.text or "").strip()) for part in sentence.iter()]
        for sentence in etree.fromstring(content).iter("s")
    ]


def files_in(folder, pattern="**/*.xml"):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in sorted(folder.glob(pattern))}


def document(language, count=20):
    body = "".join(f'<s id="s{at}">{LINES[language][at % 3]}</s>\n' for at in range(1, count + 1))
    return f"<document>\n{body}</document>"


def link_group(title, targets):
    body = "".join(f'<link xtargets="s{at};{target}"/>\n' for at, target in enumerate(targets, 1))
    return f'<linkGrp targType="s" fromDoc="de/{title}.xml.gz" toDoc="en/{title}.xml.gz">\n{body}</linkGrp>\n'


ALL_THERE = [f"s{at}" for at in range(1, 21)]


def test_the_opus_sample_comes_back_unchanged(site, shared):
    given = files_in(shared / "samples/opus")
    [editor] = Drop(site, {"opus.zip": zip_of(given)}).start()
    main, german, english = exported(editor, "xces").values()
    before = links(given["xml/de-en/shrek3.cog.best.xml"])
    assert len(before) > 1000
    assert sorted(links(main), key=lambda link: link["id"]) == sorted(before, key=lambda link: link["id"])
    assert sentences(german) == sentences(given["xml/de/shrek3.xml"])
    assert sentences(english) == sentences(given["xml/en/shrek3.xml"])


@pytest.mark.parametrize("folder", ["adjudicated", "annotator-1", "annotator-2"])
def test_the_intertext_samples_come_back_unchanged(site, shared, folder):
    given = files_in(shared / "samples/intertext" / folder)
    drop = Drop(site, given)
    for names, editor in zip(drop.pairs(), drop.start(), strict=True):
        main, *documents = exported(editor, "intertext").values()
        assert sorted(map(str, links(main))) == sorted(map(str, links(given[names[0]])))
        assert list(map(sentences, documents)) == [sentences(given[name]) for name in names[1:]]
    assert drop.counts() == {"done": 2}


@pytest.fixture
def worked_on(site):
    """With an anchor, crossing and non-contiguous links, and sentences typed anew, split and merged."""
    editor = site.sample()

    def change(action, side, at, *texts):
        key = editor.keys(side)[at]
        editor.write("sentence-edits", action=action, side=side, sentence=key, texts=texts, realign=False)

    change("text", "source", 0, "Typed <anew> & 🚢")
    change("split", "target", 1, "Erster Teil.", "Zweiter Teil.")
    change("merge", "source", 12)
    made = [
        editor.link([0], [1]),
        editor.link([1], [0]),
        editor.link([2, 4], [2]),
        editor.link([3], [], False),
    ]
    editor.write("edits", links=made, realign=False)
    editor.write("edits", anchors_added=[editor.anchor(9, 9)])
    site.run_jobs()
    return editor


def whole(editor):
    snapshot, sides = editor.snapshot(), ("source", "target")
    keys = [editor.keys(side) for side in sides]
    return {
        "texts": [[(each["id"], each["text"]) for each in editor.sentences(side)] for side in sides],
        "starts": [[round(each["start"], 3) for each in editor.sentences(side)] for side in sides],
        "links": editor.beads(),
        "states": [(link.get("confirmed"), link.get("confirmed_by")) for link in snapshot["links"]],
        "anchors": [(keys[0].index(source), keys[1].index(target)) for source, target in snapshot["anchors"]],
        "time_map": editor.state()["time_map"],
    }


@pytest.mark.parametrize("compressed", [False, True])
def test_peoples_work_survives_xces(site, worked_on, compressed):
    [again] = Drop(site, exported(worked_on, "xces", gzip=compressed)).start()
    assert whole(again) == whole(worked_on)
    assert whole(again)["anchors"] == [(9, 9)]
    assert again.beads(confirmed_only=True) == [([0], [1]), ([1], [0]), ([2, 4], [2])]


def test_peoples_work_survives_a_projects_export(site, worked_on):
    project = worked_on.state()["project"]["id"]
    Drop(site, season(2), project=project).start()
    archive = site.call(
        "GET", f"/exports/{site.post(f'/projects/{project}/exports/')['id']}/file/"
    ).getvalue()
    editors = Drop(site, {"corpus.zip": archive}).start()
    names = [editor.state()["bitext"]["name"] for editor in editors]
    assert names == [worked_on.state()["bitext"]["name"], "episode-00", "episode-01"]
    assert whole(editors[0]) == whole(worked_on)
    assert "My texts/xml/de-en.xml.gz" in unzipped(archive)


@pytest.mark.parametrize("format", TEXT_FORMATS)
def test_pairs_of_texts_become_a_bitext(site, format):
    [first] = Drop(site, pair()).start()
    drop = Drop(site, exported(first, format))
    assert drop.items()[0]["format"] == format
    assert site.get(f"{drop.item()}preview/")["bitext"]["rows"][0] == [LINES["en"][0], LINES["de"][0]]
    [editor] = drop.start()
    assert (editor.texts("source"), editor.texts("target")) == (LINES["en"], LINES["de"])
    assert editor.beads() == [([0], [0]), ([1], [1]), ([2], [2])]


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.beads", "[0, 1]:[0]\n[2]:[1, 2]\n"), ("a.ladder", "0\t0\t0.5\n2\t1\t0.5\n3\t3\t0\n")],
)
def test_numbers_are_joined_to_their_texts(site, name, content):
    texts = {f"a.{code}.txt": "\n".join(LINES[code]) for code in ("en", "de")}
    [editor] = Drop(site, {name: content}).add(texts).start()
    assert editor.beads() == [([0, 1], [0]), ([2], [1, 2])]


def test_two_texts_can_be_declared_line_pairs_and_turned_round(site):
    drop = Drop(site, {"a.txt": "\n".join(LINES["en"]), "b.txt": "\n".join(LINES["de"])})
    site.json("PATCH", drop.item(), {"format": "moses", "languages": ["", "gsw"], "swapped": True})
    [editor] = drop.start()
    assert (editor.texts("source"), editor.state()["source"]["language"]) == (LINES["de"], "gsw")


def test_a_table_can_be_declared_a_text(site):
    drop = Drop(
        site, {"a.txt": "".join(f"{a}\t{b}\n" for a, b in zip(LINES["en"], LINES["fr"], strict=True))}
    )
    assert drop.items()[0]["format"] == "tsv"
    drop.correct("a.txt", format="text")
    assert drop.add({"b.txt": " ".join(LINES["de"])}).pairs() == [("a.txt", "b.txt")]


def test_missing_documents_are_asked_for_and_a_missing_sentence_is_named(site):
    drop = Drop(site, {"de-en.xml": f"<cesAlign>\n{link_group('one', [*ALL_THERE[:-1], 's99'])}</cesAlign>"})
    assert "de/one.xml.gz" in site.get(f"{drop.item()}preview/")["error"]
    drop.add({f"{code}/one.xml": document(code) for code in ("de", "en")})
    note = site.get(f"{drop.item()}preview/")["bitext"]["notes"][0]
    assert ("s99" in note["message"], note["line"]) == (True, 22)
    [editor] = drop.start()
    assert note in drop.items()[0]["notes"]
    assert ([], [19]) in editor.beads()


def test_one_bad_group_of_a_corpus_does_not_stop_the_rest(site):
    groups = (
        link_group("one", ALL_THERE)
        + link_group("lost", ALL_THERE)
        + link_group("two", ["s99", *ALL_THERE[1:]])
    )
    files = {
        f"Sea/xml/{code}/{title}.xml": document(code) for code in ("de", "en") for title in ("one", "two")
    }
    files["Sea/xml/de-en.xml.gz"] = gzip.compress(f"<cesAlign>\n{groups}</cesAlign>".encode())
    drop = Drop(site, {"sea.zip": zip_of(files)})
    assert [editor.state()["bitext"]["name"] for editor in drop.start()] == ["one", "two"]
    _, lost, two = drop.items()
    assert "de/lost.xml.gz" in lost["error"]
    assert two["notes"][0]["line"] == 47  # of the whole file


@pytest.mark.parametrize("format", ["xces", "intertext", "beads", *TEXT_FORMATS])
def test_an_alignment_goes_onto_its_bitext(site, worked_on, format):
    response = onto(site, worked_on, exported(worked_on, format), name="From outside")
    assert response.status_code == 201, response.content
    [made] = response.json()
    assert (made["name"], Alignment.objects.get(pk=made["id"]).kind) == ("From outside", "imported")
    again = Editor(site, made["id"])
    assert again.state()["bitext"] == worked_on.state()["bitext"]
    assert sorted(again.beads()) == sorted(worked_on.beads())


def test_an_alignment_of_other_sentences_is_refused(site):
    [other], sample = Drop(site, pair()).start(), site.sample()
    response = onto(site, sample, exported(other, "tmx"))
    assert (response.status_code, "lighthouse" in response.json()["detail"]) == (422, True)
    assert Alignment.objects.count() == 2


def test_two_alignments_of_the_same_documents_are_two_items(site):
    groups = [link_group("one", ALL_THERE).replace("<linkGrp", f'<linkGrp title="{title}"') for title in "AB"]
    files = {f"{code}/one.xml": document(code) for code in ("de", "en")}
    editors = Drop(site, files | {"de-en.xml": f"<cesAlign>{''.join(groups)}</cesAlign>"}).start()
    assert [editor.state()["bitext"]["name"] for editor in editors] == ["A", "B"]
