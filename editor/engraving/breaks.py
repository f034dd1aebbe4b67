"""Where the systems break."""

from collections.abc import Callable, Sequence

Span = tuple[int, int]
"""The first and last bar of a system, from 1."""

Fill = Callable[[int, int], float]
"""How full a system of these bars is: 1 is exactly full."""

TOO_FULL = 1.06


def break_evenly(first: int, last: int, fill: Fill) -> list[Span]:
    """The breaks that leave the systems most evenly full.

    >>> break_evenly(1, 9, lambda first, last: (last - first + 1) / 4)
    [(1, 3), (4, 6), (7, 9)]
    """
    best: dict[int, tuple[float, int]] = {first - 1: (0.0, 0)}
    for stop in range(first, last + 1):
        choices = []
        for start in range(stop, first - 1, -1):
            full = fill(start, stop)
            if full > 1 and start < stop:
                break
            choices.append((best[start - 1][0] + max(1 - full, 0) ** 2, start))
        best[stop] = min(choices)
    spans = []
    while last >= first:
        spans.append((best[last][1], last))
        last = best[last][1] - 1
    return spans[::-1]


def relieve(spans: Sequence[Span], fill: Fill, movement_starts: frozenset[int]) -> list[Span]:
    """Keep the breaks, except that a system that has grown too full is broken again with the next.

    >>> relieve([(1, 2), (3, 7), (8, 11), (12, 13)], lambda a, b: (b - a + 1) / 4, frozenset())
    [(1, 2), (3, 5), (6, 8), (9, 11), (12, 13)]
    """
    kept: list[Span] = []
    waiting = list(spans)[::-1]
    while waiting:
        first, last = waiting.pop()
        if first == last or fill(first, last) <= TOO_FULL:
            kept.append((first, last))
            continue
        if waiting and waiting[-1][0] not in movement_starts:
            last = waiting.pop()[1]
        kept += break_evenly(first, last, fill)
    return kept
