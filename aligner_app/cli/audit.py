"""`anchorline audit`"""

from pathlib import Path

import click

import anchorline
from anchorline.files import write_result
from anchorline.saving import check_output

from .console import FILE, output_option, warn


@click.command()
@click.argument("file", type=FILE)
@click.option(
    "--bound",
    type=click.FloatRange(0.1, 50),
    default=5,
    show_default=True,
    help="The percentage of wrong links to rule out.",
)
@click.option(
    "--allow",
    type=click.IntRange(0, 100),
    default=0,
    show_default=True,
    help="How many of the read links may be wrong.",
)
@click.option("--seed", type=int, help="Draws the same links again.  [default: a random one]")
@click.option(
    "--wrong", type=click.IntRange(0), help="How many of the drawn links you found wrong. Prints the bound."
)
@output_option
def command(
    file: Path, bound: float, allow: int, seed: int | None, wrong: int | None, output: Path | None
) -> None:
    """Draw unchecked links of FILE to read; then, with --wrong, state a 95% bound on the rest.

    Unlike an audit in the editor, this one is not kept on record.
    """
    check_output("tsv", output, [file])
    audit = anchorline.audit(anchorline.load(file, on_warning=warn), bound=bound, allow=allow, seed=seed)
    if wrong is not None:
        write_result(f"{audit.result(wrong)}\n".encode(), output)
        return
    rows = zip(audit.numbers, audit.links, strict=True)
    write_result(
        "".join(f"{at + 1}\t{link.source_text}\t{link.target_text}\n" for at, link in rows).encode(), output
    )
    click.echo(
        f"Read these {len(audit.links):,} links (seed {audit.seed}). Then run this again with --wrong N.",
        err=True,
    )
