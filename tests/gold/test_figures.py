from django.db import connection
from django.test.utils import CaptureQueriesContext

from aligner_app.alignments.creating import create_alignment
from aligner_app.alignments.loading import KeyedBitext
from aligner_app.engine.align.embeddings import CACHE_VARIABLE
from aligner_app.engine.align.methods import METHODS
from aligner_app.engine.formats.alignments import read_alignments
from aligner_app.jobs.models import Job
from aligner_app.projects.models import Project
from aligner_app.projects.services import create_bitext
from tests.engine.auto.test_embeddings import needs_e5
from tests.gold.study import put
from tests.site import Editor


def settled(study, route, **query):
    study.owner.get(f"{study.path}/{route}/", **query)
    study.owner.run_jobs()
    answer = study.owner.get(f"{study.path}/{route}/", **query)
    assert answer["jobs"] == []
    return answer


def test_the_two_annotators_of_a_published_chapter(study, shared):
    chapters = [
        read_alignments({path.name: path.read_bytes() for path in folder.glob("*.002_*")})[0]
        for folder in sorted((shared / "samples/intertext").glob("annotator-*"))
    ]
    bitext, *documents = create_bitext(Project.objects.get(), chapters[0].source, chapters[0].target)
    first, second = (
        create_alignment(
            bitext,
            study.owner.user,
            KeyedBitext(*documents).by_key(chapter.links),
            name=name,
            kind="imported",
        )
        for name, chapter in zip("AB", chapters, strict=True)
    )
    agreement = study.owner.get(f"/alignments/{first.pk}/comparison/", other=second.pk)["agreement"]
    assert [agreement[f"{name}_links"] for name in ("first", "second", "shared")] == [237, 242, 232]
    assert round(agreement["jaccard"], 3) == 0.939
    assert settled(study, "agreement", first="imported:A", second="imported:B")["overall"] == agreement


def test_the_projects_agreement_adds_up_counts_and_follows_changes(study):
    study.annotate("0:0", "0:0")
    study.add(4, name="Hard")
    _, ben = study.annotate("0,1:0,1", "0:0")
    answer = settled(study, "agreement")
    assert answer["overall"]["f1"] == 2 * (8 + 2) / (11 + 12)
    assert [(pair["names"], pair["bitexts"]) for pair in answer["pairs"]] == [(["anna", "ben"], 2)]
    assert [row["bitext"]["name"] for row in answer["results"]] == ["Hard", "diary"]
    study.owner.post(f"/assignments/{ben.id}/reopen/")
    put(ben, "0,1:0,1")
    study.submit(ben)
    assert settled(study, "agreement")["overall"]["kappa"] == 1


def test_methods_run_as_batch_jobs_that_know_nothing_of_the_gold(study):
    put(study.main, "0,1:0,1 2:3 3:2")
    study.main.write("edits", anchors_added=[study.main.anchor(6, 6)], realign=False)
    study.make_gold()
    jobs = study.owner.post(f"{study.path}/evaluation/")
    assert len(jobs) == sum(not method.needs_times for method in METHODS.values())
    assert {job.queue for job in Job.objects.filter(kind="evaluate")} == {"batch"}
    assert study.owner.post(f"{study.path}/evaluation/") == []

    answer = settled(study, "evaluation", series=f"machine:{METHODS['length'].label}")
    assert (len(answer["table"]), answer["table"][0]["name"]) == (len(jobs) + 1, "Main")
    assert answer["unchecked"] == 4
    (row,) = answer["results"]
    assert [row["scores"][name] for name in ("correct", "partial", "wrong", "missed")] == [4, 2, 2, 2]
    assert (row["scores"]["strict"]["precision"], row["scores"]["strict"]["recall"]) == (4 / 8, 4 / 7)
    run = Editor(study.owner, row["second"]["id"])
    assert (run.snapshot()["anchors"], run.beads(confirmed_only=True), run.state()["can_edit"]) == (
        [],
        [],
        False,
    )
    errors = study.owner.get(f"{study.gold.path}/comparison/", other=run.id)["results"]
    verdicts = [
        [link.get("verdict") for version in error["versions"] for link in version] for error in errors
    ]
    assert verdicts == [[None, "partial", "partial"], ["missed", "missed", "wrong", "wrong"]]

    assert study.owner.post(f"{study.path}/evaluation/") == []
    key = study.gold.keys("source")[7]
    study.gold.write("sentence-edits", action="text", side="source", sentence=key, texts=["Mended."])
    assert len(study.owner.post(f"{study.path}/evaluation/")) == len(jobs)


@needs_e5
def test_embeddings_are_evaluated_on_request(study, monkeypatch, tmp_path):
    monkeypatch.setenv(CACHE_VARIABLE, str(tmp_path / "cache"))
    study.make_gold()
    study.owner.post(f"{study.path}/evaluation/")
    name = f"{METHODS['auto'].label}, with e5"
    titles = [job["title"] for job in study.owner.post(f"{study.path}/evaluation/", with_embeddings=True)]
    assert f"Evaluate {name}" in titles
    (row,) = settled(study, "evaluation", series=f"machine:{name}")["results"]
    assert row["scores"]["correct"] > 0
    assert any((tmp_path / "cache").iterdir())


def test_no_page_needs_more_queries_for_more_bitexts(study):
    pages = [
        f"{study.path}/{name}/" for name in ("progress", "assignments", "agreement", "evaluation", "releases")
    ]
    pages += [*(f"{study.path}/{name}/" for name in ("guidelines", "lexicon", "exports")), "/jobs/"]

    def query_counts():
        study.annotate("0:0", "0:0", sample={"draw": "random", "size": 2})
        study.make_gold()
        study.release(str(study.bitext), formats=["tsv"])
        counts = []
        for site, path in [
            (study.anna, "/assignments/"),
            *((study.owner, page) for page in [*pages, "/bitexts/"]),
        ]:
            site.get(path)
            site.run_jobs()
            with CaptureQueriesContext(connection) as queries:
                site.get(path)
            counts.append(len(queries))
        return counts

    few = query_counts()
    for _ in range(2):
        study.add()
        assert query_counts() == few
