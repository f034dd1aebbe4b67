"""The edit log: every change to a syllable passes through ``record``."""

import json
import uuid
from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.utils import timezone

from editor import models
from editor.actions import stored
from editor.actions.access import require_editor
from editor.actions.announce import announce
from editor.errors import InvalidInputError
from editor.lyrics.operations import DEFAULTS, Fields, Operation, Slot, apply, clean_text, parse_operations
from editor.models import Edit, Member

PAGE = 500
_PATHS_IN_A_QUERY = 900


def submit(member: Member, data: object) -> Edit:
    """Apply an edit as a client sent it: whole or not at all, and once however often it is sent."""
    require_editor(member)
    if not isinstance(data, dict):
        raise InvalidInputError('An edit is an object with "id", "base" and "ops".')
    key = data.get("id")
    if not key or clean_text(key, 'The "id" of an edit', 64) != key:
        raise InvalidInputError('An edit needs an "id" of its own, such as a UUID.')
    base = data.get("base", member.score.seq)
    if type(base) is not int or base < 0:
        raise InvalidInputError('"base" is the last seq that you had seen: a whole number.')
    operations = parse_operations(data.get("ops"), stored.notation(member.score.music_id))
    return record(member, operations, key=key, base=base)


@transaction.atomic
def record(
    member: Member,
    operations: Sequence[Operation],
    kind: Edit.Kind = Edit.Kind.EDIT,
    *,
    key: str = "",
    base: int | None = None,
) -> Edit:
    """Write the slots and the log entry in one transaction, and announce it after the commit."""
    require_editor(member)
    score = lock(member)
    if key and (known := score.edits.select_related("author").filter(key=key).first()):
        return known
    lyric_ids = {operation.slot.lyric for operation in operations}
    if lyric_ids - {str(each) for each in score.lyrics.filter(deleted_at=None).values_list("id", flat=True)}:
        raise InvalidInputError("This score has no such lyric. It may have been deleted.")
    seq = score.seq + 1
    rows = slot_rows([operation.slot for operation in operations])
    edit = Edit.objects.create(
        score=score,
        seq=seq,
        key=key or str(uuid.uuid4()),
        author=member.user,
        base=score.seq if base is None else min(base, score.seq),
        kind=kind,
        ops=[operation.to_json() for operation in operations],
        replaced=[_write(rows[operation.slot], operation, seq) for operation in operations],
    )
    models.Slot.objects.bulk_create(
        [
            models.Slot(
                lyric_id=row.lyric_id, path=row.path, line=row.line, fields=row.fields, written=row.written
            )
            for row in rows.values()
        ],
        update_conflicts=True,
        unique_fields=["lyric", "path", "line"],
        update_fields=["fields", "written"],
    )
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
    page = list(later.order_by("seq")[: PAGE + 1])
    return [edit.to_json() for edit in page[:PAGE]], len(page) > PAGE


def slot_rows(slots: Sequence[Slot]) -> dict[Slot, models.Slot]:
    """The row of each slot; a new, empty one where none is stored."""
    lyric_ids, paths = {slot.lyric for slot in slots}, sorted({str(slot.path) for slot in slots})
    found = {
        (str(row.lyric_id), row.path, row.line): row
        for start in range(0, len(paths), _PATHS_IN_A_QUERY)
        for row in models.Slot.objects.filter(
            lyric_id__in=lyric_ids, path__in=paths[start : start + _PATHS_IN_A_QUERY]
        )
    }
    return {
        slot: found.get((slot.lyric, str(slot.path), slot.line))
        or models.Slot(lyric_id=slot.lyric, path=str(slot.path), line=slot.line)
        for slot in slots
    }


def _write(row: models.Slot, operation: Operation, seq: int) -> Fields:
    """Change the row, and give the values that were replaced."""
    was = DEFAULTS | row.fields
    replaced = {name: was[name] for name, value in operation.written.items() if was[name] != value}
    row.fields = apply(row.fields, operation)
    row.written |= dict.fromkeys(replaced, seq)
    return replaced
