"""Undo: the inverse of earlier edits, as operations for a new one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from editor.lyrics.operations import DEFAULTS, Fields, Operation, Slot


@dataclass(frozen=True)
class Change:
    """What one operation of a logged edit did to one slot."""

    seq: int
    slot: Slot
    old: Fields
    new: Fields
    """Both hold only the fields that it changed."""


@dataclass(frozen=True)
class Conflict:
    """A field that no longer holds what the edit left in it."""

    seq: int
    slot: Slot
    field: str
    left: Any
    now: Any


def changes_of(seq: int, ops: Sequence[Mapping[str, Any]], replaced: Sequence[Fields]) -> list[Change]:
    operations = map(Operation.from_log, ops)
    return [
        Change(seq, operation.slot, old, {name: operation.written[name] for name in old})
        for operation, old in zip(operations, replaced, strict=True)
        if old
    ]


def invert(
    changes: Sequence[Change], slots: Mapping[Slot, Fields], *, force: bool = False
) -> tuple[list[Operation], list[Conflict]]:
    """Take back ``changes``, which come oldest first. A field in conflict is left alone unless forced.

    >>> from editor.notation.path import FigurePath
    >>> slot = Slot("a", FigurePath(1, 1, 1, 1), 1)
    >>> change = Change(1, slot, {"text": "moon", "join": " "}, {"text": "star", "join": ""})
    >>> operations, conflicts = invert([change], {slot: {"text": "sun", "join": ""}})
    >>> operations[0].fields, conflicts[0].field, conflicts[0].now
    ({'join': ' '}, 'text', 'sun')
    """
    present = {change.slot: DEFAULTS | slots[change.slot] for change in changes}
    undone = {slot: dict(fields) for slot, fields in present.items()}
    conflicts: dict[tuple[Slot, str], Conflict] = {}
    for change in reversed(changes):
        for name, left in change.new.items():
            now = undone[change.slot][name]
            if now != left:
                conflicts.setdefault((change.slot, name), Conflict(change.seq, change.slot, name, left, now))
            if force or (change.slot, name) not in conflicts:
                undone[change.slot][name] = change.old[name]
    operations = [
        Operation(
            slot, None if fields == DEFAULTS else {n: v for n, v in fields.items() if v != present[slot][n]}
        )
        for slot, fields in undone.items()
        if fields != present[slot]
    ]
    return operations, list(conflicts.values())[::-1]


def net_changes(changes: Iterable[Change]) -> dict[Slot, tuple[Fields, Fields]]:
    """For each slot that a run of changes leaves different: those fields before it, and after."""
    net: dict[Slot, tuple[Fields, Fields]] = {}
    for change in changes:
        old, new = net.get(change.slot, ({}, {}))
        net[change.slot] = change.old | old, new | change.new
    differing = {slot: [name for name in old if old[name] != new[name]] for slot, (old, new) in net.items()}
    return {
        slot: ({name: net[slot][0][name] for name in names}, {name: net[slot][1][name] for name in names})
        for slot, names in differing.items()
        if names
    }
