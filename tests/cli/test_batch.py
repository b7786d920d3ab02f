import os
import shutil

import pytest

from aligner_app.cli.processes import in_processes
from tests.cli.alignment_commands import ENGLISH, GERMAN, anchorline, write_lines, write_texts


def test_bad_pairs_do_not_stop_the_rest(tmp_path):
    folder = tmp_path / "my texts"
    write_texts(folder, "a b")
    write_texts(folder, "c")
    write_lines(folder / "empty.txt", [])
    entries = [
        "# source, target, output",
        "a b.en.txt\tempty.txt",
        "a b.en.txt\ta b.de.txt\tdone/first.beads",
        "only-one.txt",
        "c.en.txt\tmissing.txt\tlost.tsv",
        "c.de.txt c.en.txt",
        "c.en.txt\tc.de.txt\ta b.de.txt",
        "c.en.txt\tc.de.txt\tdone/first.beads",
    ]
    write_lines(folder / "pairs.txt", entries)
    done = anchorline(tmp_path, "align", "--batch", folder / "pairs.txt", "--method", "length", "-j", "2")
    assert done.returncode == 1
    assert sorted(done.stdout.splitlines()) == sorted([str(folder / "done/first.beads"), "c.de-en.tsv"])
    assert (folder / "done/first.beads").read_text().startswith("[0]:[0]:")
    assert (tmp_path / "c.de-en.tsv").read_text(encoding="utf-8").startswith(f"{GERMAN[0]}\t{ENGLISH[0]}\t")
    for cause in (
        "is empty",
        "line 4: write",
        "missing.txt: ",
        "one of the inputs",
        "output of line 3",
        "5 of 7",
    ):
        assert cause in done.stderr


@pytest.mark.parametrize("given", ["in", "in.zip", "files.txt"])
def test_files_are_paired_by_name(tmp_path, given):
    write_texts(tmp_path / "in", "one")
    write_lines(tmp_path / "in/en/two.txt", ENGLISH)
    write_lines(tmp_path / "in/de/two.txt", GERMAN)
    write_lines(tmp_path / "in/notes.txt", ["Remember the keys."])
    write_lines(tmp_path / "files.txt", sorted((tmp_path / "in").rglob("*.txt")))
    shutil.make_archive(tmp_path / "in", "zip", tmp_path / "in")
    done = anchorline(
        tmp_path,
        "align",
        "--batch",
        given,
        "-j",
        "1",
        "-o",
        "in/out",
        "--method",
        "length",
        "--format",
        "tmx",
    )
    assert done.returncode == 0
    assert sorted(path.name for path in (tmp_path / "in/out").iterdir()) == ["one.en-de.tmx", "two.en-de.tmx"]
    assert "notes.txt was left out" in done.stderr


def doubled_or_dead(number):
    if number % 3 == 0:
        os._exit(9)
    return 2 * number


def test_a_dying_process_loses_only_its_own_task(monkeypatch):
    monkeypatch.setattr(os, "environ", dict(os.environ))
    outcomes = dict(in_processes(doubled_or_dead, range(1, 8), 2))
    assert outcomes == {1: 2, 2: 4, 3: None, 4: 8, 5: 10, 6: None, 7: 14}
