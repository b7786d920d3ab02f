import pytest


@pytest.fixture
def editor(site):
    """Eight lines a side, aligned one to one by length."""
    lines = [f"{'word ' * (3 + 5 * (number % 3))}{number}." for number in range(8)]
    text = "\n".join(lines)
    editor = site.upload(
        ("a.txt", text), ("b.txt", text.replace("word", "Wort")), method="length", splitting="lines"
    )
    assert editor.beads() == [([at], [at]) for at in range(8)]
    return editor
