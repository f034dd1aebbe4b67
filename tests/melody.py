"""Small scores for tests, written as a line of text for each voice."""

from dataclasses import replace
from functools import cache

from editor.formats.reading import read_song
from editor.lyrics.markup.voices import from_markup
from editor.lyrics.operations import applied
from editor.lyrics.reading import sung_syllables
from editor.lyrics.syllable import Lyric

TYPES = {1: "16th", 2: "eighth", 4: "quarter", 8: "half", 16: "whole"}


def musicxml(*parts, title="Tune"):
    """Each part is bars parted by ``|``, and voices within a bar by ``&``.

    A note is a letter and its length in sixteenths (a quarter by default), as in ``c d2 e8``. ``r`` is a
    rest, ``~`` ties to the next note, ``'`` makes a grace note, and ``(`` and ``)`` slur.
    """
    listed = "".join(
        f'<score-part id="P{n}"><part-name>Voice {n}</part-name></score-part>'
        for n in range(1, len(parts) + 1)
    )
    body = "".join(f'<part id="P{n}">{_bars(part)}</part>' for n, part in enumerate(parts, 1))
    heading = f"<work><work-title>{title}</work-title></work><part-list>{listed}</part-list>"
    return f'<score-partwise version="4.0">{heading}{body}</score-partwise>'.encode()


def _bars(part):
    opening = (
        "<attributes><divisions>4</divisions><time><beats>4</beats><beat-type>4</beat-type></time>"
        "<clef><sign>G</sign><line>2</line></clef></attributes>"
    )
    out, tied = [], {}
    for number, bar in enumerate(part.split("|"), 1):
        notes, length = [], 0
        for voice, run in enumerate(bar.split("&"), 1):
            notes.append(f"<backup><duration>{length}</duration></backup>" if length else "")
            length = 0
            for word in run.split():
                sixteenths = int("".join(filter(str.isdigit, word)) or 4)
                notes.append(_note(word, sixteenths, voice, tied.get(voice)))
                tied[voice] = "~" in word
                length += 0 if "'" in word else sixteenths
        out.append(f'<measure number="{number}">{opening if number == 1 else ""}{"".join(notes)}</measure>')
    return "".join(out)


def _note(word, sixteenths, voice, tied):
    letter = word.lstrip("(")[0].upper()
    pitch = (
        "<rest/>" if letter == "R" else f"<pitch><step>{letter}</step><octave>{6 - voice}</octave></pitch>"
    )
    ties = [kind for kind, wanted in (("stop", tied), ("start", "~" in word)) if wanted]
    slurs = [kind for kind, sign in (("start", "("), ("stop", ")")) if sign in word]
    notations = "".join(f'<tied type="{kind}"/>' for kind in ties) + "".join(
        f'<slur type="{kind}"/>' for kind in slurs
    )
    sound = f"<grace/>{pitch}" if "'" in word else f"{pitch}<duration>{sixteenths}</duration>"
    sound += "".join(f'<tie type="{kind}"/>' for kind in ties)
    written = f"<voice>{voice}</voice><type>{TYPES[sixteenths]}</type>"
    return f"<note>{sound}{written}{f'<notations>{notations}</notations>' if notations else ''}</note>"


@cache
def tune(*parts):
    return read_song(musicxml(*parts), "tune.musicxml").score


def quarters(bars):
    return " | ".join(["c d e f"] * bars)


def notes(score, voice=0):
    """The paths of a voice's figures, to be counted from 1."""
    return [None, *(figure.path for figure in list(score.voices.values())[voice])]


def underlay(score, markup, voice=0, lyric=None, **settings):
    """A lyric with this markup on one voice, added to ``lyric`` if one is given."""
    lyric = lyric or Lyric(**{"language": "en", "name": "English", "id": "en"} | settings)
    parsed = from_markup(score, lyric, list(score.voices)[voice], markup)
    return replace(lyric, syllables=lyric.syllables + parsed.syllables)


edited = applied


def placed(score, lyric):
    """Each syllable in reading order as ``text note:line``, or ``text first-last:line`` for a melisma."""

    def where(syllable):
        first, last = (path and score.place_in_voice(path) + 1 for path in (syllable.path, syllable.end))
        return f"{first}-{last}" if last else first

    return ", ".join(f"{each.text} {where(each)}:{each.line}" for each in sung_syllables(score, lyric))
