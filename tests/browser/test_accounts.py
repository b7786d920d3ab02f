import uuid

import pytest
from playwright.sync_api import expect

from benchmarks.running import Server
from tests.browser.editor.desk import Desk, diary
from tests.conftest import own_services
from tests.team import ADMIN, PASSWORD, invitation_link, join, joined_client, sign_in, team_server


@pytest.fixture(scope="module")
def team(tmp_path_factory):
    data = tmp_path_factory.mktemp("team") / "data"
    with own_services() as services:
        server, admin = team_server(lambda *flags: Server(data, flags, services))
        yield admin
        server.stop()


@pytest.fixture
def project(team):
    return team.post("/projects/", name="Ferry films")["id"]


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def confirm(page, verb):
    button(page.get_by_role("dialog"), verb).click()
    expect(page.get_by_role("dialog")).to_have_count(0)


def row(page, name):
    return page.get_by_role("row").filter(has=page.get_by_role("rowheader", name=name))


def shown_once(page, label):
    secret = page.get_by_label(label, exact=True).input_value()
    button(page, "Copy").click()
    expect(button(page, "Copied")).to_be_visible()
    page.keyboard.press("Escape")
    return secret


def test_from_sign_in_to_an_invited_member(team, project, new_page, axe_violations):
    owner = new_page(team.url)
    owner.goto(f"/projects/{project}/members")
    owner.get_by_label("Name", exact=True).fill(ADMIN)
    owner.get_by_label("Password", exact=True).fill("wrong")
    owner.keyboard.press("Enter")
    expect(owner.get_by_role("alert")).to_have_text("The name or the password is wrong.")
    assert axe_violations(owner) == []
    sign_in(owner, ADMIN)
    expect(owner).to_have_url(f"/projects/{project}/members")

    button(owner, "Invite someone").click()
    owner.get_by_role("dialog").get_by_label("Role").select_option("viewer")
    assert axe_violations(owner) == []
    button(owner, "Create link").click()
    link = shown_once(owner, "Invitation link")

    guest, requested = new_page(team.url, color_scheme="dark"), []
    guest.on("request", lambda request: requested.append(request.url.partition("#")[0]))
    guest.goto(link)
    expect(guest.get_by_role("heading", name="Join Ferry films")).to_be_visible()
    assert axe_violations(guest) == []
    join(guest, link, "anna")
    expect(guest.get_by_role("heading", name="Ferry films")).to_be_visible()
    expect(button(guest, "Delete project")).to_have_count(0)
    assert link.partition("#")[2] not in " ".join(requested)
    guest.goto(link)
    expect(guest.get_by_role("alert")).to_contain_text("used already")

    owner.reload()
    with owner.expect_response("**/members/*/"):
        owner.get_by_label("Role of anna").select_option("annotator")
    assert axe_violations(owner) == []
    guest.goto(f"/projects/{project}/members")
    expect(row(guest, "anna")).to_contain_text("Annotator")
    button(guest, "Leave").click()
    confirm(guest, "Leave")
    button(guest, "Sign out").click()
    expect(guest).to_have_url("/sign-in")

    guest.goto(invitation_link(team, project))
    button(guest, "I already have an account").click()
    guest.get_by_label("Name", exact=True).fill("anna")
    guest.get_by_label("Password", exact=True).fill(PASSWORD)
    button(guest, "Sign in and join").click()
    expect(guest).to_have_url(f"/projects/{project}")


def test_edits_outlive_the_session_and_never_go_under_another_name(team, project, new_page):
    joined_client(invitation_link(team, project), "ben")
    alignment = team.upload(*diary(6), splitting="lines", method="length", project=project)
    page = new_page(team.url)
    sign_in(page, "ben")
    desk, dialog = Desk(page, team, alignment).open(), page.get_by_role("dialog", name="session has ended")

    def confirm_unsent(then):
        page.route("**/edits/", lambda route: route.abort())
        desk.press("Enter")
        expect(desk.save_state).to_have_text("1 edit waiting")
        then()
        page.unroute("**/edits/")
        expect(dialog).to_be_visible()

    def confirmers():
        return [
            link["confirmed_by"] for link in team.get(f"{desk.url}/links/")["links"] if "confirmed" in link
        ]

    confirm_unsent(then=page.context.clear_cookies)
    page.keyboard.type(f"{PASSWORD}\n")
    desk.expect_saved("1:1! 2:2")

    def someone_else_signs_in():
        token = next(each["value"] for each in page.context.cookies() if each["name"] == "anchorline_csrf")
        body = {"username": ADMIN, "password": PASSWORD}
        assert page.request.post("/api/v1/sign-in/", data=body, headers={"X-CSRFToken": token}).ok

    confirm_unsent(then=someone_else_signs_in)
    assert confirmers() == ["ben"]
    page.context.clear_cookies()
    page.reload()
    sign_in(page, "ben")
    desk.wait_until_shown().expect_saved("1:1! 2:2! 3:3")
    assert confirmers() == ["ben", "ben"]


def test_a_reset_link_the_account_page_and_deactivation(team, project, new_page, axe_violations):
    joined_client(invitation_link(team, project), "carla")
    admin, carla = new_page(team.url), new_page(team.url)
    sign_in(admin, ADMIN)
    admin.get_by_role("link", name="People").click()
    button(row(admin, "carla"), "Reset link").click()
    carla.goto(shown_once(admin, "Reset link"))
    assert axe_violations(admin) == []

    carla.get_by_label("New password").fill("a brand new phrase")
    button(carla, "Set password").click()
    carla.get_by_role("link", name="carla").click()
    carla.get_by_label("New password").fill(PASSWORD)
    carla.get_by_label("Present password").fill("a brand new phrase")
    button(carla, "Change password").click()
    expect(carla.get_by_text("Changed.")).to_be_visible()
    button(carla, "New token").click()
    carla.keyboard.type("Nightly export\n")
    bearer = {"Authorization": f"Bearer {shown_once(carla, 'Token')}"}
    assert team.json("GET", "/account/", headers=bearer)["username"] == "carla"
    assert axe_violations(carla) == []
    button(row(carla, "Nightly export"), "Revoke").click()
    confirm(carla, "Revoke")
    assert team.call("GET", "/account/", headers=bearer).status_code == 401

    button(row(admin, "carla"), "Deactivate").click()
    confirm(admin, "Deactivate")
    expect(row(admin, "carla")).to_contain_text("deactivated")
    carla.reload()
    expect(carla).to_have_url("/sign-in?next=%2Faccount")


def test_one_person_renames_finds_deletes_and_restores(page, remote, axe_violations):
    name = f"Diaries {uuid.uuid4().hex[:8]}"
    project = remote.post("/projects/", name=name)["id"]
    for title in ("Spring", "Autumn"):
        remote.upload(*diary(3), splitting="lines", method="length", project=project, name=title)
    page.goto(f"/projects/{project}")
    button(row(page, "Spring"), "Rename bitext").click()
    page.get_by_label("Name", exact=True).fill(f"Frühling of {name}")
    confirm(page, "Rename")
    for team_matter in ("Members", "People", "Sign out"):
        expect(page.get_by_text(team_matter, exact=True)).to_have_count(0)
    page.get_by_role("searchbox").fill("FRÜH")
    expect(page.get_by_role("rowheader")).to_have_text([f"Frühling of {name}"])
    assert axe_violations(page) == []
    button(page, "Delete bitext").click()
    confirm(page, "Delete bitext")

    page.get_by_role("link", name="Bin", exact=True).click()
    expect(row(page, name)).to_contain_text("Bitext of")
    assert axe_violations(page) == []
    button(row(page, name), "Restore").click()
    expect(row(page, name)).to_have_count(0)
    page.get_by_role("link", name="Start", exact=True).click()
    page.get_by_role("searchbox").fill(name)
    expect(page.get_by_role("rowheader")).to_have_count(1)
    page.get_by_role("link", name=f"{name} 2 bitexts").click()

    button(page, "Delete project").click()
    confirm(page, "Delete project")
    page.get_by_role("link", name="Bin", exact=True).click()
    button(row(page, name), "Delete for good").click()
    confirm(page, "Delete for good")
    assert remote.call("POST", f"/bin/projects/{project}/restore/").status_code == 404
