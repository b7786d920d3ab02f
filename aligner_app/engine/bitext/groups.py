"""Groups of links that share sentences."""

from collections import defaultdict

from .links import Link


def connected_groups(links: list[Link]) -> list[list[int]]:
    """The links' indexes, grouped so that no two groups share a sentence. It takes linear time."""
    holders = defaultdict(list)
    for number, link in enumerate(links):
        for sentence in _sentences(link):
            holders[sentence].append(number)
    leaders: dict[int, int] = {}
    groups = defaultdict(list)
    for number in range(len(links)):
        waiting = [number]
        while waiting:
            reached = waiting.pop()
            if reached not in leaders:
                leaders[reached] = number
                for sentence in _sentences(links[reached]):
                    waiting += holders.pop(sentence, [])
        groups[leaders[number]].append(number)
    return list(groups.values())


def _sentences(link: Link) -> list[tuple[int, int]]:
    return [(side, at) for side in (0, 1) for at in link.sides[side]]
