"""Picking lyrics by language or by name."""

from collections.abc import Sequence

from editor.errors import InvalidInputError
from editor.formats.spelling import plain_text
from editor.language.tags import UNKNOWN, declared_tag
from editor.lyrics.syllable import Lyric

NONE = "none"


def choose_lyrics(lyrics: Sequence[Lyric], wanted: Sequence[str]) -> tuple[Lyric, ...]:
    """In the order asked for. Asking for nothing gives them all."""
    if not wanted:
        return tuple(lyrics)
    places = (place for word in wanted if word.lower() != NONE for place in _matching(lyrics, word))
    return tuple(lyrics[place] for place in dict.fromkeys(places))


def _matching(lyrics: Sequence[Lyric], word: str) -> list[int]:
    """A name comes first, since "Deutsch" is the name of one lyric and may be the language of two."""
    name = plain_text(word).casefold()
    tag = UNKNOWN if name == UNKNOWN else declared_tag(word)
    named = [place for place, lyric in enumerate(lyrics) if plain_text(lyric.name).casefold() == name]
    spoken = [place for place, lyric in enumerate(lyrics) if f"{lyric.language}-".startswith(f"{tag}-")]
    if not named and not spoken:
        known = ", ".join(f"{lyric.name} ({lyric.language})" for lyric in lyrics) or NONE
        raise InvalidInputError(f"No lyric has the name or the language {word!r:.60}. The score has {known}.")
    return named or spoken
