"""MiniLM itself. It is downloaded once, into the user's cache folder."""

import subprocess
import sys
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import numpy as np
import pytest
from filelock import FileLock

from aligner_app.engine.align import embeddings
from aligner_app.engine.align.embeddings import MINILM, embed, embed_tokens, models
from aligner_app.engine.align.embeddings.minilm import files
from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Request
from aligner_app.engine.bitext.rules import covers
from aligner_app.engine.errors import Refused
from tests.engine.methods.texts import bitext, document, sides

pytest.importorskip("onnxruntime", reason="the extra minilm is not installed")

ENGLISH = ["The dog is barking.", "I drink black coffee.", "We bought a new car.", "My mother is a doctor."]
TRANSLATIONS = ["Собака лает.", "我喝黑咖啡。", "اشترينا سيارة جديدة.", "Meine Mutter ist Ärztin."]


class Cancelled(BaseException):
    pass


@pytest.fixture(scope="module")
def downloaded():
    embeddings.download_model(MINILM)
    return files.model_folder()


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv(embeddings.CACHE_VARIABLE, str(tmp_path / "cache"))
    (tmp_path / "cache").mkdir()
    return tmp_path / "cache"


@pytest.fixture
def model(downloaded, cache):
    """The model, with no stored vectors."""
    files.model_folder().symlink_to(downloaded)


@pytest.fixture
def hub(tmp_path, cache, monkeypatch):
    """A folder that is served in place of the model's repository."""
    folder = tmp_path / "hub"
    folder.mkdir()
    with HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        monkeypatch.setattr(
            "aligner_app.engine.align.embeddings.minilm.download.hf_hub_url",
            lambda repository, name, revision: f"http://127.0.0.1:{server.server_port}/{name}",
        )
        yield folder
        server.shutdown()


def unit(rows):
    rows = rows.astype(np.float32)
    return rows / np.linalg.norm(rows, axis=1, keepdims=True)


def folders_in(cache):
    return [path.name for path in cache.iterdir() if path.is_dir()]


@pytest.mark.slow
def test_translations_are_nearest(model):
    cosines = embed(ENGLISH, MINILM) @ embed(TRANSLATIONS, MINILM).T
    assert cosines.diagonal().min() > 0.85
    assert cosines[~np.eye(4, dtype=bool)].max() < 0.4


@pytest.mark.slow
def test_a_token_is_nearest_to_its_translation(model):
    found = embed_tokens(["I have seen the house", "Ich habe das Haus gesehen"], MINILM)
    assert found.starts.tolist() == [0, 5, 10]
    english, german = np.split(unit(found.vectors), 2)
    assert (english @ german.T).argmax(axis=1).tolist() == [0, 1, 4, 2, 3]


@pytest.mark.slow
def test_vectors_do_not_depend_on_the_other_texts(model, cache):
    together = embed(ENGLISH + TRANSLATIONS, MINILM), embed_tokens(ENGLISH + TRANSLATIONS, MINILM)
    (cache / "vectors.sqlite3").unlink()
    assert np.array_equal(embed(ENGLISH[1:2], MINILM), together[0][1:2])
    rows = together[1].vectors[slice(*together[1].starts[1:3])]
    assert np.array_equal(embed_tokens(ENGLISH[1:2], MINILM).vectors, rows)


@pytest.mark.slow
def test_one_pass_serves_both_kinds_of_vector_and_both_names(model):
    stages = []
    embed(ENGLISH, MINILM, lambda share, stage: stages.append(stage))
    embed_tokens(ENGLISH, files.REPOSITORY, lambda share, stage: stages.append(stage))
    assert stages == ["Computing embeddings"]
    assert MINILM in embeddings.installed_embeddings()


@pytest.mark.slow
def test_long_empty_and_unknown_texts(model):
    found = embed_tokens(["house " * 900, "", "the 𓀀𓀁𓀂", "a \ud800"], MINILM)
    assert np.diff(found.starts)[:2].tolist() == [900, 0]
    assert found.unknown.tolist() == [0, 0, 0.5, 0]
    assert (np.abs(found.vectors).max(axis=1) == 127).all()
    assert embed_tokens([], MINILM).vectors.shape == (0, files.WIDTH)


@pytest.mark.slow
def test_two_processes_download_it_once(cache):
    code = (
        "from aligner_app.engine.align.embeddings import embed\n"
        "import sys\n"
        "embed([sys.argv[1]], 'minilm', lambda share, stage: print(stage))\n"
        "assert 'torch' not in sys.modules"
    )
    logs = [cache / "first.log", cache / "second.log"]
    with logs[0].open("w") as first, logs[1].open("w") as second:
        started = [
            subprocess.Popen([sys.executable, "-c", code, log.name], stdout=log) for log in (first, second)
        ]
        assert [process.wait() for process in started] == [0, 0]
    assert sum("Downloading MiniLM (480 MB)" in log.read_text() for log in logs) == 1
    assert folders_in(cache) == [files.VERSION]
    assert not (files.model_folder() / files.WEIGHTS.name).exists()


def test_a_cancelled_download_leaves_nothing(hub, cache):
    (hub / files.TOKENIZER.name).write_bytes(bytes(2_000_000))

    def cancel(share, stage):
        if share > 0:
            raise Cancelled

    with pytest.raises(Cancelled):
        embed(["Rain."], MINILM, cancel)
    assert folders_in(cache) == []


def test_waiting_for_another_download_can_be_cancelled(hub):
    def cancel(share, stage):
        raise Cancelled(stage)

    with FileLock(files.model_folder().with_suffix(".lock")), pytest.raises(Cancelled, match="Waiting"):
        embed(["Rain."], MINILM, cancel)


@pytest.mark.parametrize(("content", "cause"), [(None, "404"), (b"{}", "tokenizer.json arrived damaged")])
def test_a_failed_download_names_its_cause(hub, cache, content, cause):
    if content:
        (hub / files.TOKENIZER.name).write_bytes(content)
    with pytest.raises(Refused, match=rf"\AMiniLM could not be downloaded.*{cause}.*\Z"):
        embed(["Rain."], MINILM)
    assert folders_in(cache) == []
    assert MINILM not in embeddings.installed_embeddings()


def test_offline_mode_is_respected(hub, monkeypatch):
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_OFFLINE", True)
    with pytest.raises(Refused, match="offline mode"):
        embed(["Rain."], MINILM)


def test_a_damaged_model_says_what_to_delete(cache):
    from aligner_app.engine.align.embeddings.minilm.encoder import Encoder

    with pytest.raises(Refused, match=r"Delete .*cache to download it again"):
        Encoder(cache)


def test_a_missing_extra_is_named(cache, monkeypatch):
    monkeypatch.setattr(models, "find_spec", lambda package: package != "onnxruntime")
    for attempt in (partial(embed, ["Rain."]), models.check_offered):
        with pytest.raises(Refused, match=r'onnxruntime: run pip install "\.\[minilm\]"'):
            attempt(MINILM)


def test_other_models_give_no_token_vectors():
    assert embed_tokens(["Rain."], "e5") is None


@pytest.mark.slow
def test_token_votes_place_what_lengths_cannot(model):
    english = [*ENGLISH[:2], "It snows in winter.", *ENGLISH[2:], "The train came late."]
    russian = [
        "Собака громко лает.",
        "Я пью чёрный кофе.",
        "Мы купили машину.",
        "Моя мать врач.",
        "Поезд опоздал.",
    ]
    request = Request(document(english), document(russian), embeddings=MINILM)
    assert {((1,), (1,)), ((4,), (3,)), ((5,), (4,))} <= set(sides(align(request)))
    assert request.memory["auto"].parameters.vectors.tokens


@pytest.mark.slow
@pytest.mark.parametrize(
    "texts", [([], []), ([], ["Rain."]), ([""], ["Rain."]), (["Rain. " * 900], ["Regen.", ""])]
)
def test_odd_documents_are_aligned(model, texts):
    links = align(Request(*map(document, texts), embeddings=MINILM)).links
    assert covers(links, range(len(texts[0])), range(len(texts[1])))


@pytest.mark.slow
def test_languages_that_it_does_not_know_are_aligned_without_it(model):
    source, target = bitext(120, names=0)
    result = align(Request(source, target, embeddings=MINILM))
    assert result.links == align(Request(source, target)).links
    assert "minilm was not used" in result.warnings[0]
