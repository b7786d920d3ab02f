import pytest

from aligner_app.cli import export
from aligner_app.transfer.exporting.files import WHICH
from tests.cli.alignment_commands import ENGLISH, GERMAN, anchorline, write_lines


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("exporting")


@pytest.fixture(scope="module")
def run(folder):
    def run(*arguments):
        return anchorline(folder, *arguments, "--data", "data")

    write_lines(folder / "boats.tsv", [*map("\t".join, zip(ENGLISH, GERMAN, strict=True)), "Alone.\t"])
    assert run("import", "boats.tsv", "--project", "Harbour").stdout == "1\tboats\t6\n"
    return run


def test_a_project_goes_into_the_folders_of_opus_and_comes_back(run, folder):
    assert run("export", "--project", "Harbour", "-o", "corpus").returncode == 0
    written = sorted(path.relative_to(folder / "corpus").as_posix() for path in folder.glob("corpus/**/*.gz"))
    assert written == ["xml/de-en.xml.gz", "xml/de/boats.xml.gz", "xml/en/boats.xml.gz"]
    assert "this is in use" in run("export", "--project", "Harbour", "-o", "corpus").stderr

    again = run("import", "corpus/xml/de-en.xml.gz", "--project", "Again").stdout.split()[0]
    table = run("export", "--alignment", again, "--two-sided-only").stdout
    assert [tuple(row.split("\t")[:2]) for row in table.splitlines()] == list(
        zip(ENGLISH, GERMAN, strict=True)
    )


def test_what_is_not_there_is_named(run):
    assert run("export", "--alignment", "99").stderr == "Error: local has no alignment 99.\n"
    assert run("export", "--list", "--user", "nobody").stderr == "Error: There is no account nobody.\n"


def test_the_command_offers_every_kind_of_alignment():
    assert set(export.WHICH) == set(WHICH)
