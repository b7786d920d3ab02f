from tests.transfer.dropping import Drop, pair

JUNK = (None, "", "\0", "ß\n" * 300, -1, 1e300, 2**63, [], [None], [2**63], {"a": [1]}, True)


def test_no_value_makes_a_route_fail(site):
    [editor] = Drop(site, pair()).start()
    drop = Drop(site, pair() | {"table.tsv": "Yes.\tJa.\nNo.\tNein.\n"})
    file, table = drop.file("harbour.en.srt"), drop.item(0)
    routes = [
        ("PATCH", file, "format encoding language splitting clean frame_rate for_alike", f"{file}preview/"),
        ("PATCH", table, "files format name swapped languages", f"{table}preview/"),
        ("POST", f"{drop.path}/items/", "files", None),
        ("POST", f"{drop.path}/files/", "files paths", None),
        ("POST", f"{drop.path}/start/", "items method", None),
        ("POST", f"/projects/{editor.state()['project']['id']}/exports/", "which least_confidence", None),
    ]
    for method, path, fields, shown in routes:
        for body in ({field: junk} for field in fields.split() for junk in JUNK):
            response = site.call(method, path, body)
            assert response.status_code < 300 or (response.status_code < 500 and response.json()["detail"]), (
                body
            )
            if shown and response.status_code < 300:
                assert site.call("GET", shown).status_code in (200, 404, 422), body
