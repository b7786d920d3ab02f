HUGE = 10**30


def test_bad_requests_are_refused_and_change_nothing(study):
    other = study.main
    study.add()
    anna, _ = study.annotate("0,1:0,1", "0:0")
    study.make_gold()
    before, key = study.gold.snapshot(), anna.keys("source")[0]
    assign = {"bitexts": [study.bitext], "annotators": [study.anna.user.pk]}
    write, decisions = {"key": "k", "revision": 1}, f"{study.hub}/adjudication/decisions/"
    requests = [
        (404, "GET", f"/bitexts/{HUGE}/adjudication/", None),
        (404, "GET", f"/releases/{HUGE}/export/", None),
        (404, "GET", f"/projects/{HUGE}/releases/", None),
        (404, "DELETE", f"/assignments/{HUGE}/", None),
        (404, "DELETE", f"/assignments/{study.main.id}/", None),
        (403, "POST", f"/assignments/{study.main.id}/submit/", None),
        (400, "GET", f"{study.path}/progress/", {"page": 0}),
        (400, "GET", f"{study.path}/agreement/", {"first": "\0", "second": "x"}),
        (400, "GET", f"{study.path}/evaluation/", {"bitext": HUGE}),
        (422, "GET", f"{anna.path}/comparison/", {"other": other.id}),
        (400, "POST", f"{study.path}/assignments/", [assign]),
        (400, "POST", f"{study.path}/assignments/", assign | {"sample": {"draw": "random", "size": 0}}),
        (404, "POST", f"{study.path}/assignments/", assign | {"bitexts": [999_999]}),
        (400, "POST", f"{study.path}/releases/", {"name": " ", "formats": ["retimed"]}),
        (422, "POST", f"{study.path}/evaluation/", {"bitext": study.bitext}),
        (422, "POST", f"{study.hub}/gold/", {"sources": [other.id]}),
        (422, "POST", f"{study.hub}/gold/", {"sources": [study.gold.id]}),
        (422, "POST", decisions, write | {"links": [{}]}),
        (422, "POST", decisions, write | {"links": [{"source": [key + 1]}]}),
        (422, "POST", decisions, write | {"links": [{"source": [key, key]}]}),
        (409, "POST", decisions, write | {"revision": 99, "links": [{"source": [key]}]}),
        (422, "POST", f"{study.hub}/adjudication/undo/", write),
    ]
    answers = [(study.owner.call(*request).status_code, *request) for _, *request in requests]
    assert answers == requests
    assert study.gold.snapshot() == before
