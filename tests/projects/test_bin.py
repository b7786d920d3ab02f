import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from aligner_app.projects.models import Bitext, Document, Sentence


def names(site, path, **query):
    return sorted(row["name"] for row in site.get(path, **query)["results"])


def add(site, name, **fields):
    files = ((f"{name}.en.txt", "The ferry is late."), (f"{name}.de.txt", "Die Fähre ist spät."))
    return site.send_files(*files, **fields).json()


@pytest.mark.parametrize("kind", ["projects", "bitexts"])
def test_what_is_deleted_is_out_of_reach_until_it_is_restored_with_its_work(site, kind):
    editor = site.sample()
    editor.write("edits", links=[editor.link([0], [0])])
    state, before = editor.state(), editor.snapshot()
    item = f"/{kind}/{state[kind[:-1]]['id']}/"
    assert site.call("DELETE", f"/bin{item}").status_code == 404  # erasing takes two steps

    site.json("DELETE", item)
    for path in (item, f"{editor.path}/links/", f"/documents/{state['source']['id']}/original/"):
        assert site.call("GET", path).status_code == 404
    assert names(site, "/bitexts/") == []
    assert [row["name"] for row in site.get("/bin/")[kind]] == [state[kind[:-1]]["name"]]

    site.post(f"/bin{item}restore/")
    assert editor.snapshot() == before
    assert site.get("/bin/") == {"projects": [], "bitexts": [], "alignments": []}


def test_deleting_stops_the_jobs_and_restoring_starts_those_again(site):
    waiting, given_up = add(site, "waiting"), add(site, "given up")
    site.post(f"/jobs/{given_up['job']['id']}/cancel/")
    site.json("DELETE", f"/projects/{waiting['project']}/")
    site.run_jobs()
    site.post(f"/bin/projects/{waiting['project']}/restore/")
    states = [site.get(f"/jobs/{bitext['job']['id']}/")["state"] for bitext in (waiting, given_up)]
    assert states == ["queued", "cancelled"]
    assert site.opened(waiting).beads() == [([0], [0])]


def test_emptying_erases_only_what_is_in_the_bin(site):
    kept, erased = add(site, "kept"), add(site, "erased")
    sharing = Bitext.objects.create(
        project_id=kept["project"],
        name="sharing",
        source_id=erased["source"]["id"],
        target_id=kept["target"]["id"],
    )
    old_project = site.post("/projects/", name="Old")["id"]
    add(site, "old", project=old_project)
    site.json("DELETE", f"/bitexts/{erased['id']}/")
    site.json("DELETE", f"/projects/{old_project}/")
    assert site.call("GET", f"/documents/{sharing.source_id}/").status_code == 200

    site.json("DELETE", "/bin/")
    assert sorted(Bitext.objects.values_list("name", flat=True)) == ["kept", "sharing"]
    left = ["erased.en.txt", "kept.de.txt", "kept.en.txt"]
    assert sorted(Document.objects.values_list("name", flat=True)) == left
    assert Sentence.objects.count() == 3


@pytest.mark.parametrize("kind", ["projects", "bitexts"])
def test_renaming(site, kind):
    bitext = add(site, "first")
    item = f"/{kind}/{bitext['project' if kind == 'projects' else 'id']}/"
    assert (
        site.json("PATCH", item, {"name": " <b>Fähre</b> "})["name"]
        == site.get(item)["name"]
        == "<b>Fähre</b>"
    )
    for bad in ({}, {"name": " "}, {"name": "x" * 201}, {"name": "a\0"}, []):
        assert site.call("PATCH", item, bad).status_code == 400


def test_search_takes_words_in_any_order_case_and_script_and_takes_signs_literally(site):
    for name in ("Die Fähre", "ПАРОМ 100%", "Ferry (1912)", "Cafe\u0301", "渡轮", "Οδός"):
        site.post("/projects/", name=name)
    for words, found in {
        "FÄHRE die": ["Die Fähre"],
        "паром": ["ПАРОМ 100%"],
        "%": ["ПАРОМ 100%"],
        "(19": ["Ferry (1912)"],
        "CAFÉ": ["Cafe\u0301"],
        "轮": ["渡轮"],
        "οδός": ["Οδός"],
        "F.hre": [],
        "[a-z] \\ ***= (?i) _ &~#": [],
        "ferry fähre": [],
    }.items():
        assert names(site, "/projects/", search=words) == found, words


def test_a_bitext_is_found_by_its_files_names_too(site):
    site.json("PATCH", f"/bitexts/{add(site, 'S01E02')['id']}/", {"name": "Pilot"})
    add(site, "S01E03")
    assert names(site, "/bitexts/", search="s01e02 pilot") == ["Pilot"]


def test_lists_take_no_more_queries_as_they_grow(site):
    def queries():
        site.json("DELETE", f"/bitexts/{add(site, 'binned')['id']}/")
        site.json("DELETE", f"/projects/{site.post('/projects/', name='Binned')['id']}/")
        add(site, "kept")
        with CaptureQueriesContext(connection) as made:
            for path in ("/bin/", "/bitexts/", "/projects/"):
                site.get(path, search="e")
        return len(made)

    assert queries() == queries()
