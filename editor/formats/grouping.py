"""Gathering the lines of a source into lyrics, one for each language."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from editor.errors import UnreadableFileError
from editor.formats.languages import assign_languages
from editor.formats.underlay import Placed
from editor.language.tags import language_name
from editor.lyrics.syllable import MAX_LINE, Lyric, Syllable


def group(rows: Sequence[Mapping[Placed, Syllable]]) -> tuple[Lyric, ...]:
    """The lyric of the first line comes first."""
    languages = assign_languages(rows)
    groups: dict[tuple[bool, str], dict[Placed, Syllable]] = defaultdict(dict)
    for row in rows:
        for placed, syllable in row.items():
            groups[placed.line.translation, languages[placed]][placed] = syllable
    order = sorted(groups, key=lambda key: (key[0], min((each.line, each.onset) for each in groups[key])))
    names: Counter[str] = Counter()
    lyrics = []
    for translation, language in order:
        name = language_name(language)
        names[name] += 1
        distinct = name if names[name] == 1 else f"{name} {names[name]}"
        lyrics.append(_lyric(language, distinct, groups[translation, language]))
    return tuple(lyrics)


def _lyric(language: str, name: str, members: Mapping[Placed, Syllable]) -> Lyric:
    lines = {key: line for line, key in enumerate(sorted({placed.line for placed in members}), 1)}
    if len(lines) > MAX_LINE:
        raise UnreadableFileError(f"The score has more than {MAX_LINE} lines of words in one language.")
    return Lyric(
        language,
        name,
        tuple(replace(syllable, line=lines[placed.line]) for placed, syllable in members.items()),
        on_rests=any(placed.figure.kind == "rest" for placed in members),
        on_grace=any(placed.figure.grace for placed in members),
        place="above" if all(placed.mark.above for placed in members) else "auto",
    )
