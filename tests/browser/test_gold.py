import json
import re

import pytest
from playwright.sync_api import expect

from aligner_app.engine.formats.alignments import read_alignments
from tests.browser.editor.desk import Desk, diary
from tests.gold.study import unzipped
from tests.team import ADMIN, join, sign_in, team_server

GUIDELINES = "# Links\n- Keep each link as small as the translation allows.\n- Signs on screen stay unlinked."
REACTION_MS = 300  # the editor refuses to act on a link that has only just shifted
NAME = "Sample: The night train"

# For each correction: the source sentence to go to, the keys, and the link that they make.
SHARED_END = [(26, "Shift+Q", "26,27:27!")]
ANNA = [
    *[(6, "Shift+Q", "6,7:6!"), (10, "Shift+W", "10:9,10!"), (11, "u", "11:!")],
    *[(16, "Shift+W", "16:15,16!"), (17, "Shift+W", "17:17,18!"), *SHARED_END],
]
BEN = [
    *[(6, "u", "6:!"), (10, "Shift+W", "10:9,10!"), (11, "Shift+Q", "11,12:11!")],
    *[(17, "Shift+W", "17:16,17!"), (17, "Shift+W", "17:16,17,18!"), *SHARED_END],
]


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def link(scope, name):
    return scope.get_by_role("link", name=name, exact=True)


def confirm(page, verb):
    button(page.get_by_role("dialog"), verb).click()
    expect(page.get_by_role("dialog")).to_have_count(0)


def fact(page, label):
    return page.locator(".gold-facts div", has=page.get_by_text(label, exact=True)).locator("dd")


def downloaded(page, name):
    with page.expect_download() as download:
        link(page, name).click()
    return download.value.path().read_bytes()


def invite(owner):
    button(owner, "Invite someone").click()
    button(owner, "Create link").click()
    invitation = owner.get_by_label("Invitation link", exact=True).input_value()
    owner.keyboard.press("Escape")
    return invitation


def open_work(page, admin):
    link(page, "My work").click()
    link(page, NAME).click()
    page.wait_for_url(re.compile("/alignments/"))
    alignment = admin.get(re.search(r"/alignments/\d+", page.url)[0] + "/")
    return Desk(page, admin, alignment).wait_until_shown()


def correct(desk, corrections):
    for number, keys, made in corrections:
        desk.go_to(number)
        desk.press(keys)
        desk.expect_saved(made)
        desk.page.wait_for_timeout(REACTION_MS)


def submit(desk):
    button(desk.page, "Submit").click()
    confirm(desk.page, "Submit")
    expect(desk.save_state).to_have_text("Read only")


@pytest.mark.timeout(600)
def test_from_invitation_to_exported_gold(new_server, new_page, axe_violations):
    server, admin = team_server(new_server)
    project = admin.post("/projects/", name="Night trains")["id"]
    bitext = admin.post("/bitexts/sample/", project=project)
    admin.settled(bitext["alignment"]["id"])
    owner, anna, ben = new_page(server.url), new_page(server.url), new_page(server.url, color_scheme="dark")

    sign_in(owner, ADMIN)
    owner.goto(f"/projects/{project}/members")
    join(anna, invite(owner), "annotator-a")
    join(ben, invite(owner), "annotator-b")
    link(owner, "Guidelines").click()
    owner.get_by_role("textbox").fill(GUIDELINES)
    button(owner, "Save").click()
    expect(owner.get_by_role("status")).to_have_text("Saved")
    assert axe_violations(owner) == []

    link(owner, "Progress").click()
    owner.get_by_label("Select this page").check()
    button(owner, "Assign…").click()
    for choice in ("annotator-a", "annotator-b", "Nothing"):
        owner.get_by_role("dialog").get_by_label(choice).check()
    assert axe_violations(owner) == []
    confirm(owner, "Assign")
    expect(owner.locator(".gold-state")).to_have_text("Assigned")

    annas = open_work(anna, admin)
    button(anna, "Guidelines").click()
    expect(anna.get_by_text("Signs on screen stay unlinked.")).to_be_visible()
    correct(annas, ANNA)
    annas.go_to(28)
    annas.press("Shift+Enter")
    assert axe_violations(anna) == []
    submit(annas)

    ben.goto(annas.url)
    expect(ben.get_by_role("heading", name="This alignment cannot be opened")).to_be_visible()
    ben.goto(f"/bitexts/{bitext['id']}")
    expect(ben.get_by_role("rowheader")).to_have_text(["annotator-b"])
    assert axe_violations(ben) == []
    bens = open_work(ben, admin)
    correct(bens, BEN)
    submit(bens)
    link(ben, "My work").click()
    expect(ben.locator(".gold-state")).to_have_text("Submitted")
    assert axe_violations(ben) == []

    owner.reload()
    expect(owner.locator(".gold-state")).to_have_text("Submitted")
    assert axe_violations(owner) == []
    link(owner, "Agreement").click()
    expect(fact(owner, "Jaccard")).to_have_text(f"{23 / 33:.3f}")
    assert axe_violations(owner) == []
    adjudicate(owner, bitext["id"], axe_violations)
    evaluate(owner, axe_violations)

    owner.goto(f"/projects/{project}/releases")
    button(owner, "New release…").click()
    owner.get_by_label("Name", exact=True).fill("1.0")
    owner.get_by_label("nobody has checked 2 of").check()
    confirm(owner, "Release")
    expect(fact(owner, "Never checked by a person")).to_have_text("2")
    assert axe_violations(owner) == []
    (gold,) = read_alignments(unzipped(downloaded(owner, "XCES (OPUS)")))
    decided = {link.sides: dict(link.extra) for link in gold.links if link.extra["origin"] != "agreed"}
    assert decided == {
        ((5, 6), (5,)): {"origin": "chosen", "from": "annotator-a"},
        ((10, 11), (10,)): {
            "origin": "chosen",
            "from": "annotator-b",
            "note": "A murmur joins what follows.",
        },
        ((15,), (14,)): {"origin": "chosen", "from": "annotator-b"},
        ((), (15,)): {"origin": "edited"},
        ((16,), (16, 17)): {"origin": "chosen", "from": "annotator-a"},
    }
    assert json.loads(downloaded(owner, "Summary"))["guidelines"] == GUIDELINES


def adjudicate(owner, bitext, axe_violations):
    def press(keys, stretch):
        for key in keys.split():
            owner.keyboard.press(key)
        expect(owner.get_by_role("heading", name=f"Stretch {stretch} of 3")).to_be_visible()

    owner.goto(f"/bitexts/{bitext}")
    button(owner, "Adjudicate").click()
    expect(owner.get_by_role("dialog")).to_contain_text("Nobody has checked 2 of")
    confirm(owner, "Make it anyway")
    press("", 1)
    button(owner, "Take annotator-b").dblclick()
    press("", 2)
    expect(owner.get_by_text("1 of 3 decided")).to_be_visible()
    press("z", 1)
    expect(owner.get_by_text("0 of 3 decided")).to_be_visible()
    press("a n", 2)
    owner.keyboard.type("A murmur joins what follows.")
    press("Enter b", 3)
    press("ArrowLeft", 2)
    expect(owner.get_by_role("status")).to_have_text("Saved")
    assert axe_violations(owner) == []

    owner.reload()
    press("", 3)
    press("e", 3)
    expect(owner.get_by_role("region", name="Your version")).to_be_visible()
    press("ArrowRight ArrowDown u", 3)
    assert axe_violations(owner) == []
    # A decision made while the server is away is kept, and sent when it is back.
    owner.context.set_offline(True)
    press("Enter", 3)
    expect(owner.get_by_role("status")).to_have_text("1 edit waiting")
    owner.context.set_offline(False)
    expect(owner.get_by_role("status")).to_have_text("Saved")
    owner.keyboard.press("Enter")
    expect(owner.get_by_text("Made from annotator-a and annotator-b")).to_be_visible()


def evaluate(owner, axe_violations):
    button(owner, "Run all methods").click()
    expect(button(owner, "PlotAlign")).to_be_visible(timeout=200_000)
    expect(button(owner, "Run all methods")).to_be_enabled(timeout=200_000)
    assert axe_violations(owner) == []
    button(owner, "annotator-b").click()
    expect(owner.get_by_text("They differ in 2 stretches")).to_be_visible()
    assert axe_violations(owner) == []
    link(owner, "Open in the editor").first.click()
    expect(owner.locator(".link-row.current")).to_contain_text("Moment, hinter uns?")


def test_one_person_checks_a_sample_and_makes_it_the_gold(page, remote, axe_violations):
    main = remote.upload(*diary(30), splitting="lines", method="length")
    page.goto(f"/bitexts/{main['bitext']['id']}")
    button(page, "Sample…").click()
    page.get_by_label("The first, middle and last").check()
    page.get_by_label("Sentences a part").fill("2")
    confirm(page, "Apply")
    expect(page.get_by_text("First, middle and last 2 sentences")).to_be_visible()

    link(page, "Main").click()
    desk = Desk(page, remote, main).wait_until_shown()
    button(page, "Part 1 of 3").click()
    desk.expect_cursor("15:15")
    desk.press("Enter Enter")
    desk.expect_cursor("29:29")
    expect(page.get_by_text("2/6 confirmed")).to_be_visible()
    expect(desk.save_state).to_have_text("Saved")

    link(page, "Details").click()
    button(page, "Make the gold from Main").click()
    expect(page.get_by_role("dialog")).to_contain_text("Nobody has checked 4 of the 6 links")
    confirm(page, "Make it anyway")
    expect(page.get_by_text("A person has checked 2 of its 6 links")).to_be_visible()
    link(page, "Compare any two").click()
    expect(page.get_by_text("They have the same links within the sample.")).to_be_visible()
    assert axe_violations(page) == []


def test_an_audit_leads_through_its_links_and_survives_a_reload(page, remote, axe_violations):
    desk = Desk(page, remote, remote.upload(*diary(60), splitting="lines", method="length")).open()
    desk.choose("Check", "Audit the rest")
    page.get_by_label("The bound that you want").select_option(label="At most 10% wrong")
    expect(page.get_by_role("dialog")).to_contain_text("Read 31 of the 60 unchecked links")
    assert axe_violations(page) == []
    confirm(page, "Start the audit")
    bar = page.get_by_role("group", name="Audit")
    desk.press("Enter Shift+Enter")
    expect(desk.notices).to_contain_text("each link is confirmed by itself")
    desk.press("u")
    expect(bar).to_contain_text("2 of 31 read, 1 wrong")
    desk.reload()
    expect(bar).to_contain_text("D goes to the next link to read")
    assert axe_violations(page) == []
    desk.press("d" + " Enter" * 29)
    button(page, "Finish the audit").click()
    expect(page.get_by_role("dialog")).to_contain_text("1 wrong in 31 read; at most 10% of the 60 unchecked")
    expect(bar).to_have_count(0)
