def test_links_in_any_order_are_the_same_links(site):
    editor = site.sample()
    labelled = editor.link([0, 2], [1]) | {"extra": {"note": 'a "quoted" ü'}, "confidence": 1e-7}
    editor.write("edits", links=[labelled])
    quick = site.get(f"{editor.path}/links/", order="any")["links"]
    ordered = editor.snapshot()["links"]
    assert len(quick) == len(ordered)
    assert all(link in quick for link in ordered)
