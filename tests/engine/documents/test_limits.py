import gzip
import http.server
import os
import subprocess
import sys
import threading
import zipfile

import pytest

from aligner_app.engine.errors import InputError
from aligner_app.engine.formats import limits
from aligner_app.engine.formats.containers import zip_members
from aligner_app.engine.formats.safe_xml import parse_xml
from tests.engine.documents.samples import read, subrip, texts, zipped

MEGABYTE = limits.MEGABYTE
UNDER_A_MEMORY_CAP = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))
from aligner_app.cli.main import main
main()
"""


def sparse_file(path):
    with path.open("wb") as stream:
        stream.truncate(limits.MAX_FILE_BYTES + 1)


def gzip_bomb(path):
    path.write_bytes(gzip.compress(b"a" * MEGABYTE) * 4000)


def zip_bomb(path):
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("word/document.xml", "w") as stream,
    ):
        for _ in range(limits.MAX_UNPACKED_BYTES // MEGABYTE + 1):
            stream.write(bytes(MEGABYTE))


def entity_bomb(path):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    path.write_text(f'<!DOCTYPE text [<!ENTITY e0 "boat">{entities}]><text><s id="1">&e9;</s></text>')


def holding(make):
    return lambda path: path.write_bytes(make())


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on a process's memory")
@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (sparse_file, "larger than the limit"),
        (gzip_bomb, "unpacked, it is larger"),
        (zip_bomb, "unpacked, it is larger"),
        (entity_bomb, "entities expand"),
        (holding(lambda: zipped(dict.fromkeys(map(str, range(10_001)), ""))), "more entries"),
        (holding(lambda: b"<text>" + b"<p>" * 100_000 + b"<s>"), "nested deeper"),
        (holding(lambda: b"<html>" + b"<div>" * 100_000 + b"Deep."), "nested deeper"),
        (holding(lambda: b"<text>" + b"<" * limits.MAX_XML_TAGS), "more tags"),
        (holding(lambda: b"word " * 400_000), "line 1: a sentence of"),
        (holding(lambda: subrip("[" * MEGABYTE).encode()), "line 2: a cue of"),
        (holding(lambda: b"a\n" * 6_000_000), "more lines"),
        (holding(lambda: b"a\n" * 1_000_001), "more lines of text"),
    ],
)
@pytest.mark.slow
def test_past_a_limit_the_refusal_needs_little_memory(tmp_path, write, cause):
    write(tmp_path / "big")
    command = [sys.executable, "-c", UNDER_A_MEMORY_CAP, "sentences", tmp_path / "big"]
    done = subprocess.run(
        command, capture_output=True, text=True, env={**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    )
    assert done.returncode == 1
    assert cause in done.stderr
    assert done.stderr.count("\n") == 1


def test_200_000_sentences_are_within_the_limits():
    assert len(texts("".join(f"This is line {n}.\n" for n in range(200_000)))) == 200_000


def test_the_stated_depth_is_the_real_one():
    def nested(depth):
        return b"<a>" * depth + b"</a>" * depth

    assert parse_xml(nested(limits.MAX_XML_DEPTH), "a").tag == "a"
    with pytest.raises(InputError, match="nested deeper"):
        parse_xml(nested(limits.MAX_XML_DEPTH + 2), "a")


@pytest.mark.parametrize("path", ["../a", "b/../../a", "/a", "..\\a", "C:\\a"])
def test_archive_paths_cannot_leave_their_folder(path):
    with pytest.raises(InputError, match="leads out"):
        zip_members(zipped({path: "x"}), "a.zip")


def test_archives_lose_their_litter():
    members = {"./en\\a.srt": "x", "de/": "", "__MACOSX/en/._a.srt": "y", "en/.DS_Store": "z"}
    assert zip_members(zipped(members), "a.zip") == {"en/a.srt": b"x"}


def test_an_external_entity_is_not_read(tmp_path):
    private = tmp_path / "private.txt"
    private.write_text("private words")
    content = f'<!DOCTYPE text [<!ENTITY e SYSTEM "{private.as_uri()}">]><text><s id="1">&e;</s></text>'
    for reader in (read, lambda text: parse_xml(text.encode(), "a")):
        with pytest.raises(InputError, match="external entities are never loaded"):
            reader(content)


def test_a_dtd_in_a_file_is_not_read(tmp_path):
    dtd = tmp_path / "own.dtd"
    dtd.write_text("this would be a syntax error")
    content = f'<!DOCTYPE text SYSTEM "{dtd.as_uri()}"><text><s id="1">Go.</s></text>'
    assert texts(content) == ["Go."]
    assert parse_xml(content.encode(), "a").tag == "text"


def test_no_dtd_is_fetched():
    requests = []

    class Recorder(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

    with http.server.HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        doctype = f'<!DOCTYPE text SYSTEM "http://127.0.0.1:{server.server_port}/a.dtd" [<!ENTITY b "boat">]>'
        try:
            assert texts(f'{doctype}<text><s id="1">A &b;.</s></text>') == ["A boat."]
        finally:
            server.shutdown()
    assert requests == []
