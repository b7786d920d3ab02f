import gzip
import json
from email.message import EmailMessage

import pytest
from django.utils import timezone

from aligner_app.alignments.creating import create_alignment
from aligner_app.alignments.link_rows import all_links
from aligner_app.alignments.models import Alignment
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS
from aligner_app.transfer.exporting import running
from tests.team import Team
from tests.transfer.dropping import LINES, Drop, exported, pair, season, unzipped


def project_export(site, project, **choices):
    made = site.post(f"/projects/{project}/exports/", **{"format": "tsv", **choices})
    site.run_jobs()
    files = unzipped(site.call("GET", f"/exports/{made['id']}/file/").getvalue())
    return sorted(name.partition("/")[2] for name in files), site.get(f"/exports/{made['id']}/")


def copy_of(editor, user, **fields):
    main = Alignment.objects.get(pk=editor.id)
    return create_alignment(main.bitext, user, all_links(main), **fields)


def test_every_format_is_written_plain_and_gzipped(site):
    [editor] = Drop(site, pair()).start(method="time")
    for format in ALIGNMENT_FORMATS:
        plain, packed = exported(editor, format), exported(editor, format, gzip=True)
        assert list(packed) == [f"{name}.gz" for name in plain]
        assert gzip.decompress(packed.popitem()[1]) == plain.popitem()[1] != b""


def test_the_filters(site):
    [editor] = Drop(site, pair()).start()
    editor.write("edits", links=[editor.link([0], [0]), editor.link([1], [])], realign=False)
    Alignment.objects.get().links.filter(source_first=editor.keys("source")[2]).update(confidence=0.4)

    def sources(**query):
        [table] = exported(editor, "tsv", **query).values()
        return [row.split("\t")[0] for row in table.decode().splitlines()]

    first, second, third = LINES["en"]
    assert sources(confirmed_only=True) == sources(least_confidence=0.5) == [first, second]
    assert sources(two_sided_only=True) == [first, third]
    assert site.call("GET", f"{editor.path}/export/?least_confidence=nan").status_code == 400


def test_what_a_format_cannot_hold_is_told(site):
    [editor] = Drop(site, pair()).start()

    def notes(query):
        return json.loads(site.call("GET", f"{editor.path}/export/?{query}").headers["X-Anchorline-Notes"])

    assert "No link" in notes("confirmed_only=true")[0]
    editor.write("edits", links=[editor.link([0], [1]), editor.link([1], [0])], realign=False)
    assert (len(notes("format=ladder")), notes("format=xces")) == (1, [])


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ('a"b/../c\\', "a_b_.._c_.tsv"),
        ("Fähre 🚢; x=1", "Fähre 🚢; x=1.tsv"),
        ("CON", "_CON.tsv"),
        ("..", "alignment.tsv"),
    ],
)
def test_any_name_downloads(site, title, name):
    drop = Drop(site, pair())
    site.json("PATCH", drop.item(), {"name": title})
    message = EmailMessage()
    message["Content-Disposition"] = site.call("GET", f"{drop.start()[0].path}/export/?format=tsv")[
        "Content-Disposition"
    ]
    assert message.get_filename() == name


def test_a_large_project_is_exported_by_a_job_in_the_folders_of_opus(site, monkeypatch):
    monkeypatch.setattr(running, "QUICK_ALIGNMENTS", 1)
    project = Drop(site, season(2)).start()[0].state()["project"]["id"]
    waiting = site.post(f"/projects/{project}/exports/")
    assert (waiting["ready"], waiting["job"]["state"]) == (False, "queued")
    assert site.call("GET", f"/exports/{waiting['id']}/file/").status_code == 422
    names, _ = project_export(site, project, format="xces")
    assert names == [
        "xml/de-en.xml.gz",
        *(f"xml/{code}/episode-0{at}.xml.gz" for code in ("de", "en") for at in (0, 1)),
    ]
    assert [made["ready"] for made in site.get(f"/projects/{project}/exports/")] == [True, True]


def test_bitexts_without_times_are_left_out_of_a_timed_format(site):
    files = pair() | {f"prose.{code}.txt": " ".join(LINES[code]) for code in ("en", "de")}
    timed, untimed = Drop(site, files).start()
    names, made = project_export(site, timed.state()["project"]["id"], format="srt")
    assert (len(names), "needs times" in made["notes"][0]) == (1, True)
    assert site.call("GET", f"{untimed.path}/export/?format=srt").status_code == 422


@pytest.fixture
def gold_project(transactional_db, settings):
    team = Team(settings)
    owner = team.site("olga")
    project = owner.post("/projects/", name="Films")["id"]
    first, _ = Drop(owner, season(2), project=project).start()
    gold = copy_of(first, owner.user, name="Gold", kind="gold", finished_at=timezone.now())
    gold.links.update(confirmed=True)
    return team, owner, project, first


def test_the_gold_is_taken_where_there_is_one(gold_project):
    _, owner, project, _ = gold_project
    made = owner.post(f"/projects/{project}/exports/", format="tsv", confirmed_only=True)
    files = unzipped(owner.call("GET", f"/exports/{made['id']}/file/").getvalue())
    assert [content.count(b"\n") for content in files.values()] == [3, 0]
    assert project_export(owner, project, which="gold")[0] == ["episode-00.tsv"]
    assert project_export(owner, project, which="all")[0] == [
        "episode-00 - Gold.tsv",
        "episode-00 - Main.tsv",
        "episode-01.tsv",
    ]


def test_hidden_alignments_are_never_exported(gold_project):
    team, owner, project, first = gold_project
    anna = team.member(project, "anna", "annotator")
    copy_of(first, owner.user, name="anna", kind="annotator", annotator=anna.user)
    made = anna.post(f"/projects/{project}/exports/", format="tsv", which="all", confirmed_only=True)
    files = unzipped(anna.call("GET", f"/exports/{made['id']}/file/").getvalue())
    assert files == {"Films/episode-00.tsv": b"", "Films/episode-01.tsv": b""}
    assert anna.call("POST", f"/projects/{project}/exports/", {"which": "gold"}).status_code == 422
    assert anna.call("GET", f"{first.path}/export/").status_code == 404


def test_a_kept_export_closes_when_its_alignments_do(gold_project):
    _, owner, project, first = gold_project
    path = f"/exports/{owner.post(f'/projects/{project}/exports/')['id']}/file/"
    assert owner.call("GET", path).status_code == 200
    copy_of(first, owner.user, name="olga", kind="annotator", annotator=owner.user)
    assert owner.call("GET", path).status_code == 422
