"""Teams for tests: in the test's own process, or on a real server.

team = Team(settings)                      # with the `transactional_db` and `settings` fixtures
owner = team.site("olga")                  # a tests.site.Site, signed in; `owner.user` is the User
project = owner.post("/projects/", name="Films")["id"]
annotator = team.member(project, "anna", "annotator")

server, admin = team_server(new_server)    # `admin` is a benchmarks.running.Client, signed in
link = invitation_link(admin, project, "annotator")
anna = joined_client(link, "anna")         # or, in a browser: join(page, link, "anna")
sign_in(page, ADMIN)
"""

import subprocess

from django.contrib.auth.models import User

from aligner_app.projects.models import Membership
from benchmarks.running import Client
from tests.site import Site

ADMIN = "admin"
PASSWORD = "ferry at noon 1912"


class Team:
    """Every user's password is PASSWORD. `Site()` is an anonymous visitor."""

    def __init__(self, settings):
        settings.TEAM = True
        self.admin = self.site(ADMIN, is_superuser=True)

    def user(self, name, **fields):
        known = User.objects.filter(username=name).first()
        return known or User.objects.create_user(name, password=PASSWORD, **fields)

    def site(self, name, **fields):
        user = self.user(name, **fields)
        site = Site(user)
        site.user = user
        return site

    def member(self, project_id, name, role):
        Membership.objects.update_or_create(
            project_id=project_id, user=self.user(name), defaults={"role": role}
        )
        return self.site(name)


def admin_command(server, *arguments, password=PASSWORD):
    """Runs `anchorline admin` on the server's data, whether or not it is running."""
    return subprocess.run(
        [*server.command, "admin", *arguments, "--data", str(server.data)],
        input=f"{password}\n",
        capture_output=True,
        text=True,
        env=server.environment,
        timeout=200,
    )


def team_server(new_server, *flags, **environment):
    """Takes the `new_server` fixture. Gives the started server, and its administrator's client."""
    server = new_server("--team", *flags, **environment)
    made = admin_command(server, "create", ADMIN, "--password-stdin")
    assert made.returncode == 0, made.stderr
    return server.start(), signed_in_client(server.url, ADMIN)


def signed_in_client(url, name, password=PASSWORD):
    client = Client(url)
    client.post("/sign-in/", username=name, password=password)
    return client


def invitation_link(owner, project_id, role="annotator"):
    return owner.post("/invitations/", project=project_id, role=role)["link"]


def joined_client(link, name):
    url, token = link.split("/invitation#")
    client = Client(url)
    client.post("/invitations/accept/", token=token, username=name, password=PASSWORD)
    return client


def sign_in(page, name, password=PASSWORD):
    """Through the sign-in page, which it opens unless the browser is there."""
    if "/sign-in" not in page.url:
        page.goto("/sign-in")
    page.get_by_label("Name", exact=True).fill(name)
    page.get_by_label("Password", exact=True).fill(password)
    page.get_by_role("button", name="Sign in").click()
    page.wait_for_url(lambda url: "/sign-in" not in url)


def join(page, link, name):
    """Makes an account through an invitation's page, and ends on the project's."""
    page.goto(link)
    page.get_by_label("Name", exact=True).fill(name)
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_role("button", name="Create account").click()
    page.wait_for_url(lambda url: "/invitation" not in url)
