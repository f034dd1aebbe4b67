"""Typing in the text panel: in one row of the poem, or in the markup of a whole voice."""

from collections.abc import Sequence

from editor.lyrics import gaps
from editor.lyrics.commands.rewriting import rewrite, slot_of
from editor.lyrics.laying import lay
from editor.lyrics.markup.parsing import Parsed, parse_markup
from editor.lyrics.operations import Operation, difference
from editor.lyrics.plain import units
from editor.lyrics.syllable import Lyric, Syllable
from editor.notation.path import FigurePath
from editor.notation.score import Score


def retype_row(
    score: Score, lyric: Lyric, notes: Sequence[FigurePath], line: int, old: str, new: str
) -> tuple[list[Operation], list[FigurePath]]:
    """Change only what differs between two texts of a row. Also gives the notes that the row still owns.

    A row grows into free notes, but never on to a syllable that someone has put there meanwhile.
    """
    was = lay(score, units(old, labelled=True), notes, line)
    taken = {syllable.path for syllable in lyric.syllables if syllable.line == line and syllable.text}
    used = notes.index(was[-1].path) + 1 if was else 1
    owned = list(notes[: next((i for i in range(used, len(notes)) if notes[i] in taken), len(notes))])
    return rewrite(lyric, was, lay(score, units(new, labelled=True), owned, line)), owned


def retype_markup(
    lyric: Lyric, notes: Sequence[FigurePath], old: str, new: str
) -> tuple[list[Operation], Parsed]:
    """Change only what differs from the text that was opened, so that colleagues' work since then stays."""
    was, parsed = parse_markup(old, notes).syllables, parse_markup(new, notes)
    operations = difference(lyric.id, was, parsed.syllables)
    if _signs(was) != _signs(parsed.syllables):
        # Printing may have supplied some of the signs. Once one is typed, all of them must be stored.
        operations += [
            Operation(slot_of(lyric, syllable), {side: getattr(syllable, side)})
            for syllable in parsed.syllables
            for side in ("before", "after")
            if gaps.signs(getattr(syllable, side))
        ]
    return operations, parsed


def _signs(syllables: Sequence[Syllable]) -> list[tuple[object, ...]]:
    signed = ((each.path, each.line, gaps.signs(each.before), gaps.signs(each.after)) for each in syllables)
    return [entry for entry in signed if entry[2] or entry[3]]
