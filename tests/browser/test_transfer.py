import gzip

import pytest
from playwright.sync_api import expect

from tests.transfer.dropping import LINES, PICTURE, microdvd, season, srt, unzipped, zip_of


def choose(where, files):
    payloads = [
        {"name": name, "mimeType": "text/plain", "buffer": data if isinstance(data, bytes) else data.encode()}
        for name, data in files.items()
    ]
    where.locator("input[type=file]").last.set_input_files(payloads)


def button(where, name):
    return where.get_by_role("button", name=name, exact=True)


def side(where, name):
    return where.get_by_role("region", name=name, exact=True)


def opened(page, remote):
    """The alignment that the editor shows, once its job has ended."""
    page.wait_for_url("**/alignments/*")
    return remote.settled(int(page.url.split("?")[0].rsplit("/", 1)[1]))


@pytest.fixture
def project(page, remote):
    made = remote.post("/projects/", name="Coast")["id"]
    page.goto(f"/projects/{made}")
    return made


def test_two_files_take_a_glance_and_enter(page, remote, axe_violations):
    page.goto("/")
    choose(page, {"harbour.de.srt": srt("de", "[Möwen]").encode("cp1252"), "harbour.en.srt": srt("en")})
    target = side(page, "Target")
    expect(target).to_contain_text(LINES["de"][0])
    expect(target).to_contain_text("Set aside: 1 description")
    for label, value in {"Language": "de", "Format": "srt", "Encoding": "cp1252"}.items():
        expect(target.get_by_label(label, exact=True)).to_have_value(value)
    assert axe_violations(page) == []
    page.keyboard.press("Enter")
    opened(page, remote)
    expect(page.get_by_text(LINES["de"][1])).to_be_visible()

    button(page, "Export").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Format").select_option("tsv")
    dialog.get_by_label("gzip").check()
    assert axe_violations(page) == []
    with page.expect_download() as download:
        button(dialog, "Download").click()
    assert download.value.suggested_filename == "harbour.tsv.gz"
    assert LINES["de"][0] in gzip.decompress(download.value.path().read_bytes()).decode()

    page.reload()
    button(page, "Export").click()
    expect(dialog.get_by_label("Format")).to_have_value("tsv")
    dialog.get_by_label("Only confirmed links").check()
    button(dialog, "Download").click()
    expect(dialog).to_contain_text("No link passes the filters")


def test_files_come_one_after_the_other_and_are_corrected(page, remote, project):
    choose(page, {"old.sub": microdvd("en")})
    expect(side(page, "Source").get_by_role("alert")).to_contain_text("old.sub: MicroDVD counts frames")
    side(page, "Source").get_by_label("Frame rate").select_option("25")
    expect(side(page, "Source")).to_contain_text("0:03")
    choose(page, {"new.srt": srt("fr")})
    expect(side(page, "Target")).to_contain_text(LINES["fr"][0])
    side(page, "Target").get_by_label("Language", exact=True).select_option(label="Another…")
    page.get_by_placeholder("A code").fill("wln")
    page.keyboard.press("Enter")
    button(page, "Swap source and target").click()
    expect(side(page, "Source")).to_contain_text("new.srt")
    page.reload()
    page.get_by_label("Method").select_option("time")
    page.get_by_label("Name", exact=True).fill("Fähre <b>")
    page.keyboard.press("Enter")
    made = opened(page, remote)
    assert (made["bitext"]["name"], made["source"]["language"], made["method"]) == (
        "Fähre <b>",
        "wln",
        "time",
    )
    assert made["project"]["id"] == project


def test_a_dropped_folder_is_paired_with_all_that_lies_below_it(page, project, tmp_path):
    for name, text in season(3).items():
        path = tmp_path / "season" / name.split(".")[1] / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
    zone = page.locator(".drop-zone").bounding_box()
    data = {"items": [], "files": [str(tmp_path / "season")], "dragOperationsMask": 1}
    chromium = page.context.new_cdp_session(page)
    for event in ("dragEnter", "dragOver", "drop"):
        chromium.send(
            "Input.dispatchDragEvent", {"type": event, "x": zone["x"] + 20, "y": zone["y"] + 20, "data": data}
        )
    expect(page.get_by_role("heading", name="3 bitexts found")).to_be_visible(timeout=120_000)


def test_a_zip_with_a_bad_pair_from_upload_to_export(page, project, axe_violations):
    odd = {"episode-02.de.srt": PICTURE, "bonus.en.srt": srt("en"), "zugabe.srt": srt("de")}
    choose(page, {"season.zip": zip_of(season(7) | odd)})
    expect(page.get_by_role("heading", name="7 bitexts found")).to_be_visible(timeout=120_000)
    page.get_by_text("2 files are in no pair").click()
    page.get_by_label("season/bonus.en.srt").check()
    page.get_by_label("season/zugabe.srt").check()
    assert axe_violations(page) == []
    button(page, "Pair the two ticked files").click()
    button(page, "Align all 8").click()
    expect(page.get_by_role("progressbar", name="Bitexts imported")).to_be_visible()
    page.reload()
    expect(page.get_by_role("heading", name="7 of 8 done, 1 failed")).to_be_visible(timeout=120_000)
    expect(page.get_by_role("row", name="episode-02")).to_contain_text("season/episode-02.de.srt: ")
    assert axe_violations(page) == []

    page.goto(f"/projects/{project}")
    page.get_by_role("link", name="season.zip").click()
    button(page, "Correct episode-02").click()
    expect(page.get_by_text("Replace the file")).to_be_visible()
    choose(page.get_by_role("dialog"), {"right.srt": srt("de")})
    expect(side(page, "Target")).to_contain_text(LINES["de"][0])
    button(page, "Try again").click()
    expect(page.get_by_role("heading", name="8 of 8 done")).to_be_visible()

    page.get_by_role("link", name="Open the project").click()
    page.get_by_role("link", name="Export", exact=True).click()
    with page.expect_download() as download:
        button(page, "Export").click()
    files = unzipped(download.value.path().read_bytes())
    assert files["Coast/xml/de-en.xml"].count(b"<linkGrp") == 8
    assert axe_violations(page) == []


def test_an_alignment_file_opens_in_the_editor(page, project, axe_violations):
    texts = {f"a.{code}.txt": "\n".join(LINES[code]) for code in ("en", "de")}
    choose(page, {"a.beads": "[0, 1]:[0]\n[2]:[1]\n", **texts})
    expect(side(page, "Alignment")).to_contain_text("were in no link")
    assert axe_violations(page) == []
    page.keyboard.press("Enter")
    page.wait_for_url("**/alignments/*")
    expect(page.get_by_text(LINES["de"][2])).to_be_visible()


def test_many_files_are_sent_in_several_requests(page, project):
    choose(page, season(51))
    expect(page.get_by_role("heading", name="51 bitexts found")).to_be_visible(timeout=120_000)
    button(page, "Next").click()
    expect(page.get_by_role("rowheader")).to_have_text(["episode-50"])
    button(page, "Discard").click()
    page.wait_for_url(f"**/projects/{project}")


def test_a_file_past_the_limit_is_refused_before_it_is_sent(page, project, tmp_path):
    with (tmp_path / "film.mkv").open("wb") as film:
        film.truncate(257 * 2**20)
    sent = []
    page.on("request", lambda request: request.method == "POST" and sent.append(request.url))
    page.locator("input[type=file]").set_input_files(tmp_path / "film.mkv")
    expect(page.get_by_role("alert")).to_have_text("film.mkv: the file is larger than the limit of 256 MB")
    assert sent == []


def test_an_alignment_is_added_to_a_bitext(page, remote):
    texts = [(f"a.{code}.txt", "\n".join(LINES[code])) for code in ("en", "de")]
    page.goto(f"/bitexts/{remote.upload(*texts, method='length')['bitext']['id']}")
    button(page, "Import an alignment").click()
    dialog = page.get_by_role("dialog")
    choose(dialog, {"wrong.beads": "[0]:[7]\n"})
    expect(dialog.get_by_role("alert")).to_contain_text("wrong.beads: a link names sentence 7")
    choose(dialog, {"vecalign.beads": "[0, 1]:[0]\n[2]:[1, 2]\n"})
    expect(dialog).to_contain_text("Imported vecalign: 2 links")
    button(dialog, "Done").click()
    expect(page.get_by_role("link", name="vecalign").first).to_be_visible()
    button(page, "Rename imported alignment").click()
    dialog.get_by_role("textbox").fill("Vecalign 2")
    button(dialog, "Rename").click()
    page.get_by_role("row", name="Vecalign 2").get_by_role("button", name="Move to the bin").click()
    button(dialog, "Move to the bin").click()
    expect(page.get_by_role("link", name="vecalign")).to_have_count(0)
