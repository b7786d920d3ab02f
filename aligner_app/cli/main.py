"""The `anchorline` command. Each module here that is named below holds a Click `command`."""

import io
import sys
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import click

from aligner_app.engine.errors import AnchorlineError
from aligner_app.engine.kernels import tune_process

COMMANDS = (
    "serve",
    "align",
    "sentences",
    "sync",
    "caption",
    "evaluate",
    "audit",
    "lexicon",
    "import",
    "export",
    "admin",
    "backup",
    "restore",
    "worker",
)


def module_of(name: str) -> str:
    return f"{__package__}.{'import_' if name == 'import' else name}"


class Commands(click.Group):
    """Imports only the command that runs, so that those without a database start fast."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for name in COMMANDS if find_spec(module_of(name))]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(module_of(cmd_name)).command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except AnchorlineError as error:
            raise click.ClickException(str(error)) from error
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}") from error


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="anchorline")
def anchorline() -> None:
    """Align a text with its translation, sentence by sentence."""


def main() -> None:
    tune_process()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    anchorline(prog_name="anchorline")
