import pytest
from django.db import connection

from tests.transfer.dropping import Drop, pair


def refuse_returning(execute, sql, *arguments):
    assert "RETURNING" not in sql
    return execute(sql, *arguments)


@pytest.mark.skipif(connection.vendor != "sqlite", reason="needs SQLite")
def test_importing_and_editing_need_no_sqlite_3_35(site, monkeypatch):
    monkeypatch.setattr(connection.features, "can_return_columns_from_insert", False)
    with connection.execute_wrapper(refuse_returning):
        _, editor = Drop(site, pair("one") | pair("two")).start()
        editor.write("edits", links=[editor.link([0, 1], [0, 1])])
        assert len(editor.beads(confirmed_only=True)) == 1
        editor.write("undo")
        assert editor.beads(confirmed_only=True) == []
