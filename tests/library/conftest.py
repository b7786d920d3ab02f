from importlib.resources import files

import pytest


@pytest.fixture
def film(tmp_path, monkeypatch):
    """A working directory with the built-in sample as film.en.srt and film.de.srt."""
    monkeypatch.chdir(tmp_path)
    for language in ("en", "de"):
        (found,) = (
            one
            for one in files("aligner_app.projects.sample").iterdir()
            if one.name.endswith(f"{language}.srt")
        )
        (tmp_path / f"film.{language}.srt").write_bytes(found.read_bytes())
    return tmp_path
