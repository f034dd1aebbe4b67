"""What a writing system asks of the staff and the page."""

import regex

_UNHYPHENATED = regex.compile(
    r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}\p{Bopomofo}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}\p{Tibetan}ー]"
)
_FIRST_STRONG = regex.compile(r"(?P<rtl>[\p{Bidi_Class=R}\p{Bidi_Class=AL}])|\p{Bidi_Class=L}")


def uses_hyphens(text: str) -> bool:
    """Whether a word in this script is drawn with hyphens between its syllables.

    >>> [uses_hyphens(text) for text in ("Stil", "Ти", "き", "고", "คืน")]
    [True, True, False, False, False]
    """
    return not _UNHYPHENATED.search(text)


def right_to_left(text: str) -> bool:
    """
    >>> right_to_left("«לוֹם!"), right_to_left("Nacht")
    (True, False)
    """
    first = _FIRST_STRONG.search(text)
    return bool(first and first["rtl"])
