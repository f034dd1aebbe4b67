"""Pairing the items of two sequences, in order, as well as they can be paired."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Item = TypeVar("Item")

_SLACK = 48
"""How far, beyond their difference in length, the sequences may drift apart. It keeps long scores quick."""


def align(
    old: Sequence[Item], new: Sequence[Item], likeness: Callable[[Item, Item], float]
) -> list[tuple[int, int]]:
    """The pairs of indices with the greatest total likeness. Items with none are not paired.

    >>> align("abcd", "abxd", lambda a, b: 1.0 if a == b else 0.1)
    [(0, 0), (1, 1), (2, 2), (3, 3)]
    >>> align("abcd", "axbcd", lambda a, b: float(a == b))
    [(0, 0), (1, 2), (2, 3), (3, 4)]
    """
    behind, ahead = min(len(new) - len(old), 0) - _SLACK, max(len(new) - len(old), 0) + _SLACK
    # The best total for old[i:] against new[j:], and whether those two are paired in it.
    best: dict[tuple[int, int], tuple[float, bool]] = {}
    nothing = 0.0, False
    for i in reversed(range(len(old))):
        for j in reversed(range(max(i + behind, 0), min(i + ahead + 1, len(new)))):
            apart = max(best.get((i + 1, j), nothing)[0], best.get((i, j + 1), nothing)[0])
            like = likeness(old[i], new[j])
            together = like + best.get((i + 1, j + 1), nothing)[0]
            best[i, j] = (together, True) if like > 0 and together >= apart - 1e-9 else (apart, False)
    pairs, i, j = [], 0, 0
    while (i, j) in best:
        if best[i, j][1]:
            pairs.append((i, j))
            i, j = i + 1, j + 1
        elif best.get((i + 1, j), nothing)[0] >= best.get((i, j + 1), nothing)[0]:
            i += 1
        else:
            j += 1
    return pairs
