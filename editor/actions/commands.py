"""Commands that change many syllables: each reads the lyric and writes one edit, under one lock."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from django.db import transaction

from editor.actions import stored
from editor.actions.access import lyric_of, require_editor
from editor.actions.edits import lock, record
from editor.lyrics.operations import Operation, parse_operations
from editor.lyrics.syllable import Lyric
from editor.models import Member
from editor.notation.score import Score

Outcome = TypeVar("Outcome")


@transaction.atomic
def run_command(
    member: Member, lyric_id: str, command: Callable[[Score, Lyric], tuple[Sequence[Operation], Outcome]]
) -> Outcome:
    """``command`` gives the operations, and whatever else its caller wants to know."""
    require_editor(member)
    score = stored.notation(lock(member).music_id)
    operations, outcome = command(score, stored.lyric(lyric_of(member, lyric_id)))
    if operations:
        record(member, parse_operations([operation.to_json() for operation in operations], score))
    return outcome
