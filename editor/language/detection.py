"""Guessing the language of sung words, with py3langid.

Scores are log-likelihoods: only their differences mean anything. docs/formats.md has the measurements.
"""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any

import regex

from editor.language.tags import UNKNOWN

# Dialects and creoles that mostly win on verse in their larger neighbour, and the model's "no language".
_LEFT_OUT = {"an", "ary", "arz", "bcl", "crh", "ext", "fuv", "gcf", "gcr", "gom", "gug", "guw", "hbo", "kab"}
_LEFT_OUT |= {"kik", "lij", "ltg", "pcm", "sdh", "uzs", "vec", "vo", "wa", "wuu", "yue", "zxx"}
_WORD = regex.compile(r"[\p{L}\p{M}]+(?:['’][\p{L}\p{M}]+)*")

_SURE = 8.0
"""The lead over the field at which a guess is worth making."""
_FIELD = 3
"""The rank that stands for the field: the runners-up are often near relatives of the right answer."""
_NEW_LANGUAGE = 25.0
_NEW_LANGUAGE_PER_WORD = 1.0
"""The lead over the languages already found, in all and for each word, that shows another one."""
_OFTEN_SUNG = {"de", "en", "es", "fr", "it", "la", "nl", "pt", "ru"}
_SELDOM_SUNG_FACTOR = 2.5
"""Other languages need a greater lead: a refrain such as "halala leila" always looks like one of them."""
_FIRST_LANGUAGE_BONUS = 4.0
_SWITCH = 30.0
_SWITCH_IN_PHRASE = 33.0
_MOST_FOR_A_WORD = 8.0


@cache
def load_model() -> Any:
    """Takes most of a second, once in each process."""
    from py3langid.langid import MODEL_FILE, LanguageIdentifier  # type: ignore[import-untyped]

    return LanguageIdentifier.from_model_file(MODEL_FILE)


def can_detect(language: str) -> bool:
    return language in load_model().labels and language not in _LEFT_OUT


def detect_language(text: str) -> str:
    """A BCP 47 tag, or ``und`` where the text says too little.

    >>> detect_language("Ich liebe dich"), detect_language("Tra la la la la!")
    ('de', 'und')
    """
    return _best(_scores(_words(text)))


def another_language(text: str, known: Collection[str]) -> str | None:
    """The language of a text, if it is plainly none of the ``known``."""
    words = _words(text)
    scores = _scores(words)
    best = _best(scores)
    if best == UNKNOWN:
        return None
    lead = min((scores[best] - scores[language] for language in known), default=float("inf"))
    needed = _NEW_LANGUAGE * (1 if best in _OFTEN_SUNG else _SELDOM_SUNG_FACTOR)
    return best if lead >= max(needed, _NEW_LANGUAGE_PER_WORD * len(words)) else None


def label_words(words: Sequence[str], languages: Sequence[str]) -> list[str]:
    """One of ``languages`` for each word of a line, the first of them where it is a near thing.

    The language changes only for a long stretch, and by preference after punctuation.
    """
    if len(languages) > 1 and len(set(labels := _cheapest_labels(words, languages))) > 1:
        return labels
    scores = _scores(_words(" ".join(words))) if len(languages) > 1 else {}
    bonus = {languages[0]: _FIRST_LANGUAGE_BONUS}
    return [max(languages, key=lambda each: scores.get(each, 0) + bonus.get(each, 0))] * len(words)


def _cheapest_labels(words: Sequence[str], languages: Sequence[str]) -> list[str]:
    """Viterbi's algorithm, with a price on each change of language."""
    totals = dict.fromkeys(languages, 0.0)
    origins = []
    recent: list[list[str]] = []
    price = _SWITCH
    for word in words:
        letters = _words(word)
        scores = {} if letters in recent else _scores(letters)
        recent = [*recent[-3:], letters]
        top = max(scores.get(language, 0) for language in languages)
        leader = max(languages, key=totals.__getitem__)
        switched = totals[leader] - price
        origins.append({each: each if totals[each] >= switched else leader for each in languages})
        totals = {
            each: max(totals[each], switched) + max(scores.get(each, 0) - top, -_MOST_FOR_A_WORD)
            for each in languages
        }
        price = _SWITCH_IN_PHRASE if word.strip()[-1:].isalpha() else _SWITCH
    labels = [max(languages, key=totals.__getitem__)]
    for origin in reversed(origins[1:]):
        labels.append(origin[labels[-1]])
    return labels[::-1]


def _words(text: str) -> list[str]:
    """Each once: singing "la" twenty times is no more evidence than singing it once."""
    return list(dict.fromkeys(_WORD.findall(text.lower().replace("’", "'"))))


def _scores(words: Sequence[str]) -> dict[str, float]:
    if not words:
        return {}
    ranking = load_model().rank(f" {' '.join(words)} ")
    return {language: float(score) for language, score in ranking if language not in _LEFT_OUT}


def _best(scores: Mapping[str, float]) -> str:
    order = sorted(scores, key=scores.__getitem__, reverse=True)
    return order[0] if order and scores[order[0]] - scores[order[_FIELD]] >= _SURE else UNKNOWN
