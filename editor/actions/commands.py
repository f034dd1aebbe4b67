"""Commands that change many syllables: each reads the lyric and writes one edit, under one lock."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from django.db import transaction

from editor.actions import stored
from editor.actions.access import lyric_of, require_editor
from editor.actions.edits import NOW, Origin, lock, record
from editor.lyrics.operations import Operation, parse_operations
from editor.lyrics.syllable import Lyric
from editor.models import Member
from editor.notation.score import Score

Outcome = TypeVar("Outcome")


@transaction.atomic
def run_command(
    member: Member,
    lyric_id: str,
    command: Callable[[Score, Lyric], tuple[Sequence[Operation], Outcome]],
    origin: Origin = NOW,
) -> Outcome:
    """``command`` gives the operations, and whatever else its caller wants to know."""
    require_editor(member)
    score = stored.notation(lock(member).music_id)
    operations, outcome = command(score, stored.lyric(lyric_of(member, lyric_id)))
    if operations:
        # What is set must pass the checks that any edit does. A slot may be cleared though its note is gone.
        checked = [
            op if op.fields is None else parse_operations([op.to_json()], score)[0] for op in operations
        ]
        record(member, checked, origin=origin)
    return outcome
