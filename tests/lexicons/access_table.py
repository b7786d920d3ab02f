from tests.access import ANNOTATOR, OWNER, SECRET, VIEWER, Row, upload

LANGUAGES = {"source_language": "en", "target_language": "de"}
QUERY = "?source_language=en&target_language=de"
LEXICON = "/projects/{project}/lexicon"


def build(world):
    entry = LANGUAGES | {"source": SECRET, "target": SECRET}
    world.owner.json("PUT", f"/projects/{world['project']}/lexicon/entries/", entry)
    world.owner.post(f"/alignments/{world['alignment']}/map/")
    world.owner.run_jobs()


ROWS = [
    Row(f"GET {LEXICON}/", VIEWER),
    Row(f"GET {LEXICON}/entries/{QUERY}", VIEWER),
    Row(f"PUT {LEXICON}/entries/", ANNOTATOR, LANGUAGES | {"source": "ferry", "target": "Fähre"}),
    Row(f"DELETE {LEXICON}/entries/{QUERY}&state=learned", OWNER),
    Row(f"GET {LEXICON}/file/{QUERY}", VIEWER),
    Row(f"POST {LEXICON}/file/", OWNER, LANGUAGES | {"file": upload("en-de.tsv", "ferry\tFähre\n")}),
    Row(f"POST {LEXICON}/learn/", OWNER, {}),
    Row("GET /projects/{project}/concordance/?search=ferry", VIEWER),
    Row("GET /alignments/{alignment}/map/", VIEWER),
    Row("POST /alignments/{alignment}/map/", ANNOTATOR, {}),
    Row("GET /alignments/{alignment}/map/points/", VIEWER),
]
