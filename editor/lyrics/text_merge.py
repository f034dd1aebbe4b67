"""Merging two people's changes to one row of plain text, a syllable at a time."""

import re
from dataclasses import dataclass
from difflib import SequenceMatcher

_TOKEN = re.compile(r"(?:\\.|[^\s\-_@]|\u00a0)+|.", re.DOTALL)

_Change = tuple[int, int, list[str]]
"""The tokens of the base from one index up to another, and what takes their place."""


@dataclass(frozen=True)
class Merged:
    text: str
    overlapped: bool
    """Whether both changed one syllable, in which case ours stands."""


def merge(base: str, ours: str, theirs: str) -> Merged:
    """
    >>> merge("all the day", "all the day!", "oh all the day")
    Merged(text='oh all the day!', overlapped=False)
    >>> merge("the moon", "the star", "a sun")
    Merged(text='a star', overlapped=True)
    """
    tokens = _TOKEN.findall(base)
    own, other = _changes(tokens, ours), _changes(tokens, theirs)
    other = [change for change in other if change not in own]
    apart = [change for change in other if not any(_overlap(change, mine) for mine in own)]
    for start, stop, new in sorted([*own, *apart], key=lambda change: change[:2], reverse=True):
        tokens[start:stop] = new
    return Merged("".join(tokens), len(apart) < len(other))


def follow_cursor(old: str, new: str, at: int) -> int:
    """Where a text cursor belongs once the text around it has changed.

    >>> follow_cursor("the day", "oh the day", 7)
    10
    """
    for kind, start, stop, new_start, new_stop in SequenceMatcher(
        None, old, new, autojunk=False
    ).get_opcodes():
        if start <= at <= stop:
            return new_start + at - start if kind == "equal" else new_stop if at > start else new_start
    return len(new)


def _changes(tokens: list[str], text: str) -> list[_Change]:
    changed = _TOKEN.findall(text)
    # Spaces are junk, or they would pair up and cut one inserted word into several changes.
    codes = SequenceMatcher(str.isspace, tokens, changed, autojunk=False).get_opcodes()
    changes: list[_Change] = []
    for kind, start, stop, new_start, new_stop in codes:
        new = changed[new_start:new_stop]
        if kind == "replace" and len(new) == stop - start:
            changes += [(at, at + 1, [token]) for at, token in enumerate(new, start) if token != tokens[at]]
        elif kind != "equal":
            changes.append((start, stop, new))
    return changes


def _overlap(one: _Change, other: _Change) -> bool:
    return one[0] < other[1] and other[0] < one[1]
