"""A link's state as the attributes of an XCES `<link>`, and back."""

import json
import re
from collections.abc import Mapping

from ...bitext import Link
from ...bitext.aligned import AlignedBitext
from ..exchange.export import confidence_in
from ..exchange.markup import ID_ORDER
from ..safe_xml import xml_safe

_OWN = {"xtargets", "certainty", "confirmed", "confirmedBy", "extra"}
_PLAIN_NAME = re.compile(r"(?!xml)[a-z_][\w.-]*", re.ASCII | re.IGNORECASE)


def overlap(bitext: AlignedBitext, link: Link) -> str | None:
    """As in OPUS: the time that both sides are shown over the time that either is."""
    if bitext.time_map is None or not link.is_two_sided:
        return None
    sources, targets = bitext.source.sentences, bitext.target.sentences
    start, end = sources[link.source[0]].start, sources[link.source[-1]].end
    first, last = targets[link.target[0]].start, targets[link.target[-1]].end
    if start is None or end is None or first is None or last is None:
        return None
    first, last = bitext.time_map.apply_to_span(first, last)
    either = max(end, last) - min(start, first)
    return f"{max(min(end, last) - max(start, first), 0) / either:.3f}" if either > 0 else None


def state_attributes(link: Link) -> dict[str, str]:
    values, unfit = {}, {}
    if link.confidence is not None:
        values["certainty"] = repr(float(link.confidence))
    if link.confirmed:
        values["confirmed"] = "yes"
    if link.confirmed_by:
        values["confirmedBy"] = link.confirmed_by
    for name, value in sorted(link.extra.items()):
        if name == "certainty":  # as it was spelled, unless the confidence has changed since
            if confidence_in(value) == link.confidence:
                values[name] = value
        elif name == ID_ORDER:
            continue
        elif name not in _OWN and _PLAIN_NAME.fullmatch(name) and xml_safe(value) == value:
            values[name] = value
        else:
            unfit[name] = value
    if unfit:
        values["extra"] = json.dumps(unfit)
    return values


def link_state(values: Mapping[str, str]) -> Link:
    """A link without sentences, in the state that these attributes give."""
    extra = {name: value for name, value in values.items() if name not in _OWN}
    confidence = confidence_in(values.get("certainty"))
    if "certainty" in values and values["certainty"] != repr(confidence):
        extra["certainty"] = values["certainty"]
    if "extra" in values:
        extra |= _unpacked(values["extra"])
    return Link((), (), confidence, values.get("confirmed") == "yes", values.get("confirmedBy", ""), extra)


def _unpacked(text: str) -> dict[str, str]:
    try:
        packed = json.loads(text)
    except (ValueError, RecursionError):
        packed = None
    if isinstance(packed, dict) and all(isinstance(value, str) for value in packed.values()):
        return packed
    return {"extra": text}
