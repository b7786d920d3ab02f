"""`anchorline admin`: accounts, for whoever can reach the data folder."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from aligner_app.cli.site import data_option, database_failures, migrate, start_django

if TYPE_CHECKING:
    from django.contrib.auth.models import User

    from aligner_app.projects.models import Project

password_option = click.option(
    "--password-stdin", is_flag=True, help="Read the password from standard input, without asking."
)


@click.group()
def command() -> None:
    """Make administrators, invite people and reset passwords."""


@command.command()
@click.argument("name")
@click.option("--email", default="", help="Where reset links and exports are mailed.")
@password_option
@data_option
def create(name: str, email: str, password_stdin: bool, data: Path | None) -> None:
    """Make an administrator.

    The first one takes over the work done without a team. From then on, this data always asks for sign-in.
    """
    with _database(data):
        from django.conf import settings

        from aligner_app.accounts.users import create_administrator

        user = create_administrator(name, _new_password(password_stdin), email)
        click.echo(f"{user.username} is an administrator of {settings.DATA_FOLDER}, which asks for sign-in.")
        if count := user.memberships.count():
            click.echo(f"The work in {count} project{'s' * (count > 1)} is now under this name.")


@command.command()
@click.argument("name")
@password_option
@data_option
def password(name: str, password_stdin: bool, data: Path | None) -> None:
    """Set someone's password, ending their sessions and API tokens."""
    with _database(data):
        from aligner_app.accounts.passwords import reset_password

        user = _user(name)
        reset_password(user, _new_password(password_stdin))
        click.echo(f"{user.username} has a new password.")


@command.command("reset-link")
@click.argument("name")
@data_option
def reset_link(name: str, data: Path | None) -> None:
    """Print a link by which someone chooses a new password."""
    with _database(data):
        from aligner_app.accounts import passwords

        click.echo(passwords.reset_link(_user(name)))


@command.command()
@click.option("--project", help="Its name or number. Without it, the link gives an account alone.")
@click.option("--role", type=click.Choice(["owner", "annotator", "viewer"]), help="[default: annotator]")
@click.option("--days", type=click.IntRange(1, 90), default=7, show_default=True, help="Until it expires.")
@click.option("--note", default="", help="Whom it is for, as the list of invitations shows it.")
@data_option
def invite(project: str | None, role: str | None, days: int, note: str, data: Path | None) -> None:
    """Print an invitation link, which works once."""
    if role and not project:
        raise click.UsageError("--role needs --project.")
    with _database(data):
        from aligner_app.accounts import invitations
        from aligner_app.projects.models import NAME_LENGTH

        chosen = _project(project) if project else None
        click.echo(invitations.invite(None, chosen, role or "annotator", note[:NAME_LENGTH], days)[1])


@command.command()
@data_option
def users(data: Path | None) -> None:
    """List the accounts: name, standing and mail address."""
    with _database(data):
        from django.contrib.auth.models import User

        _require_team()
        for user in User.objects.order_by("pk"):
            standing = "administrator" if user.is_superuser else "member"
            click.echo(f"{user.username}\t{standing if user.is_active else 'deactivated'}\t{user.email}")


@contextmanager
def _database(data: Path | None) -> Iterator[None]:
    start_django(data)
    migrate()
    with database_failures():
        yield


def _new_password(from_stdin: bool) -> str:
    """Never an argument, which other users of the machine and the shell's history would see."""
    if from_stdin:
        return sys.stdin.readline().rstrip("\r\n")
    return str(click.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))


def _require_team() -> None:
    from django.conf import settings

    from aligner_app.common.authentication import has_administrator

    if not has_administrator():
        raise click.ClickException(
            f"{settings.DATA_FOLDER}: there are no accounts yet. Start with `anchorline admin create NAME`."
        )


def _user(name: str) -> "User":
    from aligner_app.common.usernames import user_named

    _require_team()
    if user := user_named(name):
        return user
    raise click.ClickException(f"No account is named {name}. `anchorline admin users` lists them.")


def _project(wanted: str) -> "Project":
    from aligner_app.projects.models import Project

    projects = Project.objects.filter(deleted_at=None).order_by("pk")
    found = list(projects.filter(name=wanted))
    if not found and wanted.isdecimal():
        found = list(projects.filter(pk=int(wanted)))
    if len(found) > 1:
        numbers = ", ".join(str(project.pk) for project in found)
        raise click.ClickException(f"Several projects are named {wanted}. Give one's number: {numbers}.")
    if not found:
        raise click.ClickException(f"No project has the name or number {wanted}.")
    return found[0]
