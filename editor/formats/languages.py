"""The language of each syllable of a source."""

from collections.abc import Mapping, Sequence

from editor.formats.underlay import Placed
from editor.language.detection import detect_language
from editor.lyrics.syllable import Syllable


def assign_languages(rows: Sequence[Mapping[Placed, Syllable]]) -> dict[Placed, str]:
    found = {}
    for row in rows:
        language = detect_language("".join(syllable.text + syllable.join for syllable in row.values()))
        found |= dict.fromkeys(row, language)
    return found
