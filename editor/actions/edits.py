"""The edit log: every change to a syllable passes through ``record``."""

import json
import uuid
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.utils import timezone

from editor import models
from editor.actions import stored
from editor.actions.access import require_editor, require_lyrics, require_reviewer
from editor.actions.announce import announce
from editor.actions.overwriting import find_clashes
from editor.actions.stored import slot_rows
from editor.errors import InvalidInputError
from editor.lyrics.operations import DEFAULTS, Fields, Operation, apply, clean_text, parse_operations
from editor.models import Clash, Edit, Member

PAGE = 500
_OPERATIONS_IN_A_PAGE = 4000
"""Keeps a frame under the megabyte that many socket clients accept."""
_NOT_TYPED = (Edit.Kind.IMPORT, Edit.Kind.COPY, Edit.Kind.REGROUP, Edit.Kind.LINES)


@dataclass(frozen=True)
class Origin:
    """What a client says about its edit."""

    key: str = ""
    base: int | None = None
    """The last seq that its author had seen; None for an edit made from the present state."""
    step: str = ""


NOW = Origin()


def submit(member: Member, data: object) -> Edit:
    """Apply an edit as a client sent it: whole or not at all, and once however often it is sent."""
    require_editor(member)
    if not isinstance(data, dict):
        raise InvalidInputError('An edit is an object with "id", "base" and "ops".')
    key = data.get("id")
    if not key or clean_text(key, 'The "id" of an edit', 64) != key:
        raise InvalidInputError('An edit needs an "id" of its own, such as a UUID.')
    base = data.get("base")
    if base is not None and (type(base) is not int or base < 0):
        raise InvalidInputError('"base" is the last seq that you had seen: a whole number.')
    origin = Origin(key, base, clean_text(data.get("step", ""), 'The "step" of an edit', 64))
    with transaction.atomic():
        score = lock(member)
        # Before the checks: an edit that is stored stays acknowledged, even if its notes have gone since.
        if known := score.edits.select_related("author").filter(key=key).first():
            return known
        return record(
            member, parse_operations(data.get("ops"), stored.notation(score.music_id)), origin=origin
        )


@transaction.atomic
def record(
    member: Member,
    operations: Sequence[Operation],
    kind: Edit.Kind = Edit.Kind.EDIT,
    *,
    origin: Origin = NOW,
    stack: Edit.Stack | None = None,
    **more: object,
) -> Edit:
    """Write the slots and the log entry in one transaction, and announce it after the commit.

    Only Ctrl+Z and redo name a ``stack``. Any other edit is a fresh one, after which there is nothing to redo.
    ``more`` are further columns of the log entry.
    """
    lyric_ids = {operation.slot.lyric for operation in operations}
    if kind == Edit.Kind.LINES:
        # This changes no word, and a reviewer's approval of a line depends on it.
        require_reviewer(member)
    else:
        require_lyrics(member, lyric_ids)
    score = lock(member)
    if lyric_ids - {str(each) for each in score.lyrics.filter(deleted_at=None).values_list("id", flat=True)}:
        raise InvalidInputError("This score has no such lyric. It may have been deleted.")
    if stack is None:
        stack = Edit.Stack.NONE if kind in _NOT_TYPED else Edit.Stack.UNDO
        score.edits.filter(author=member.user, stack=Edit.Stack.REDO).update(stack=Edit.Stack.NONE)
    seq = score.seq + 1
    base = score.seq if origin.base is None else min(origin.base, score.seq)
    rows = slot_rows([operation.slot for operation in operations])
    overwrote, losers = find_clashes(member, operations, rows, base)
    edit = Edit.objects.create(
        score=score,
        seq=seq,
        key=origin.key or str(uuid.uuid4()),
        author=member.user,
        base=base,
        kind=kind,
        ops=[operation.to_json() for operation in operations],
        replaced=[_write(rows[operation.slot], operation, seq) for operation in operations],
        step=origin.step,
        stack=stack,
        overwrote=overwrote,
        **more,
    )
    if losers:
        Clash.objects.bulk_create(Clash(edit=edit, user_id=user) for user in {member.user_id, *losers})
    _save(rows.values())
    models.Lyric.objects.filter(id__in=lyric_ids).update(seq=seq)
    models.Score.objects.filter(id=score.id).update(seq=seq, changed_at=timezone.now())
    member.score.seq = seq
    announce(score.id, "edit", seq=seq, edit=json.dumps(edit.to_json(), ensure_ascii=False))
    return edit


def lock(member: Member) -> models.Score:
    """The score as it is now. Until the transaction ends, nobody else can edit it."""
    return models.Score.objects.select_for_update().get(id=member.score_id)


def edits_after(score_id: uuid.UUID, seq: int) -> tuple[list[dict[str, Any]], bool]:
    """One page of the log, and whether more follows."""
    later = Edit.objects.filter(score_id=score_id, seq__gt=seq).select_related("author").defer("replaced")
    page: list[dict[str, Any]] = []
    operations = 0
    for edit in later.order_by("seq")[: PAGE + 1]:
        operations += len(edit.ops)
        if page and (len(page) == PAGE or operations > _OPERATIONS_IN_A_PAGE):
            return page, True
        page.append(edit.to_json())
    return page, False


def _save(rows: Iterable[models.Slot]) -> None:
    """New and old rows alike, in one statement."""
    copies = [
        models.Slot(lyric_id=r.lyric_id, path=r.path, line=r.line, fields=r.fields, written=r.written)
        for r in rows
    ]
    models.Slot.objects.bulk_create(
        copies,
        update_conflicts=True,
        unique_fields=["lyric", "path", "line"],
        update_fields=["fields", "written"],
    )


def _write(row: models.Slot, operation: Operation, seq: int) -> Fields:
    """Change the row, and give the values that were replaced."""
    was = DEFAULTS | row.fields
    replaced = {name: was[name] for name, value in operation.written.items() if was[name] != value}
    row.fields = apply(row.fields, operation)
    row.written |= dict.fromkeys(replaced, seq)
    return replaced
