from tests.access import ANYONE, SIGNED_IN, Row

ROWS = [Row("GET /session/", ANYONE), Row("GET /schema/", SIGNED_IN)]
