"""Links and changes as JSON: the same in the API and in the stored history."""

from typing import Any

import orjson

from aligner_app.engine.bitext import Anchor, Link
from aligner_app.engine.bitext.changes import Change, SentenceChange


def link_json(link: Link) -> dict[str, Any]:
    described: dict[str, Any] = {"source": link.source, "target": link.target}
    if link.confidence is not None:
        described["confidence"] = link.confidence
    if link.confirmed:
        described["confirmed"] = True
    if link.confirmed_by:
        described["confirmed_by"] = link.confirmed_by
    if link.extra:
        described["extra"] = dict(link.extra)
    return described


def encode_change(change: Change) -> bytes:
    return orjson.dumps(
        {
            "links_removed": [link_json(link) for link in change.links_removed],
            "links_added": [link_json(link) for link in change.links_added],
            "anchors_removed": [list(anchor) for anchor in change.anchors_removed],
            "anchors_added": [list(anchor) for anchor in change.anchors_added],
            "sentences": [sentence._asdict() for sentence in change.sentences],
            "time_maps": change.time_maps,
        }
    )


def decode_change(encoded: bytes | memoryview) -> Change:
    parts = orjson.loads(encoded)
    return Change(
        [_link(link) for link in parts["links_removed"]],
        [_link(link) for link in parts["links_added"]],
        [Anchor(*anchor) for anchor in parts["anchors_removed"]],
        [Anchor(*anchor) for anchor in parts["anchors_added"]],
        [SentenceChange(**sentence) for sentence in parts["sentences"]],
        tuple(parts["time_maps"]) if parts["time_maps"] else None,
    )


def _link(described: dict[str, Any]) -> Link:
    return Link(tuple(described.pop("source")), tuple(described.pop("target")), **described)
