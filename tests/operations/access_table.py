from tests.access import ANYONE, Row

ROWS = [Row("GET /health/", ANYONE)]
