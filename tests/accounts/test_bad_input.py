import re
from dataclasses import replace

import pytest

from tests.access import ADMINISTRATOR, Upload, table

JUNK = (None, "", "\0", "ß\n" * 3000, -1, 1e300, 2**63, [], {"a": [1]}, True)
JUNK_IDS = ("0", "9" * 30, "x", "%00")


def spoiled(row):
    for junk in JUNK_IDS if "{" in row.path else ():
        yield replace(row, request=re.sub(r"\{\w+\}(?!.*\{)", junk, row.request))
    if row.body and not any(isinstance(value, Upload) for value in row.body.values()):
        for name in row.body:
            yield from (replace(row, body=row.body | {name: junk}) for junk in JUNK)


@pytest.mark.parametrize("name", ["accounts", "projects"])
def test_no_input_makes_a_route_fail(world, name):
    table(name).build(world)
    for row in table(name).ROWS:
        for bad in spoiled(row):
            status, content = world.answer("admin" if row.least == ADMINISTRATOR else "owner", bad)
            assert status < 300 or (status < 500 and b'"detail"' in content), bad
