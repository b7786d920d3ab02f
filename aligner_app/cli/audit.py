"""`anchorline audit`"""

import secrets
from pathlib import Path

import click

from aligner_app.engine.errors import InputError
from aligner_app.engine.evaluation import audit_result, audit_sample, audit_size
from aligner_app.engine.formats.alignments import read_alignments, side_text

from .alignment_input import alignment_files
from .alignment_output import check_output
from .console import FILE, output_option, write_result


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
    bitexts = read_alignments(alignment_files(file))
    if len(bitexts) != 1:
        raise InputError(file.name, f"it holds {len(bitexts):,} bitexts, and an audit is of one")
    bitext = bitexts[0]
    if not (unchecked := [link for link in bitext.links if not link.confirmed]):
        raise InputError(file.name, "every link is confirmed, so there is nothing to audit")
    size = audit_size(len(unchecked), bound / 100, allow)
    if wrong is not None:
        write_result(f"{audit_result(len(unchecked), size, wrong)}\n".encode(), output)
        return
    seed = secrets.randbelow(2**31) if seed is None else seed
    numbers = {link: number for number, link in enumerate(bitext.links, 1)}
    rows = [
        f"{numbers[link]}\t{side_text(bitext.source, link.source)}\t{side_text(bitext.target, link.target)}\n"
        for link in audit_sample(unchecked, size, seed)
    ]
    write_result("".join(rows).encode(), output)
    click.echo(f"Read these {size:,} links (seed {seed}). Then run this again with --wrong N.", err=True)
