"""Language tags, and the names that people know languages by."""

import unicodedata
from functools import lru_cache

import langcodes

from editor.errors import InvalidInputError

UNKNOWN = "und"
MAX_TAG = 35


def normalise_tag(text: str) -> str:
    """The BCP 47 tag for a code or for a language's name.

    >>> [normalise_tag(text) for text in ("ger", "eng", "de_DE", "Deutsch", "German", "und")]
    ['de', 'en', 'de-DE', 'de', 'de', 'und']
    """
    tag = declared_tag(text)
    if tag:
        return tag
    if text.strip().lower() in (UNKNOWN, language_name(UNKNOWN).lower()):
        return UNKNOWN
    raise InvalidInputError(
        f"{text.strip()!r:.60} is not a known language. Give a name such as German, or a tag such as de."
    )


@lru_cache(maxsize=256)
def declared_tag(text: str | None) -> str:
    """As ``normalise_tag``, but empty where the text names no language: a file is not refused for that."""
    text = unicodedata.normalize("NFC", text or "").strip()
    if not text or len(text) > 2 * MAX_TAG:
        return ""
    tag = _from_code(text.replace("_", "-")) or _from_name(text)
    return "" if tag == UNKNOWN or len(tag) > MAX_TAG else tag


@lru_cache(maxsize=256)
def language_name(tag: str) -> str:
    """What a language calls itself.

    >>> [language_name(tag) for tag in ("de", "fr", "pt-BR", "und")]
    ['Deutsch', 'Français', 'Português (Brasil)', 'Unknown language']
    """
    if tag == UNKNOWN:
        return "Unknown language"
    try:
        language = langcodes.Language.get(tag)
    except ValueError:
        return tag
    name = language.display_name(language)
    # Unlike upper(), title() leaves Georgian alone, which has no capitals at the start of a word.
    return name[:1].title() + name[1:]


def _from_code(text: str) -> str:
    try:
        return langcodes.standardize_tag(text) if text.isascii() and langcodes.tag_is_valid(text) else ""
    except ValueError:
        return ""


def _from_name(text: str) -> str:
    try:
        language = langcodes.find(text)
        # The search also accepts anything that merely starts with a name, such as "English breakfast".
        shorter = text.rpartition(" ")[0]
    except (LookupError, ValueError):
        return ""
    return "" if shorter and _from_name(shorter) == language.to_tag() else language.to_tag()
