"""Small scores written in a line or two."""

import io
import zipfile

from editor.formats.reading import read_song

DOCTYPE = (
    '<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" '
    '"http://www.musicxml.org/dtds/partwise.dtd">'
)
OPENING = (
    "<attributes><divisions>6</divisions><time><beats>4</beats><beat-type>4</beat-type></time></attributes>"
)
TYPES = {2: "eighth", 3: "eighth", 6: "quarter", 12: "half", 24: "whole"}


def lyric(text, syllabic="single", more="", number="1"):
    numbered = f' number="{number}"' if number else ""
    return f"<lyric{numbered}><syllabic>{syllabic}</syllabic><text>{text}</text>{more}</lyric>"


def note(*more, pitch="C5", duration=6, voice=1, first="", attributes=""):
    """A quarter note, or a rest with ``pitch=None``."""
    sound = f"<pitch><step>{pitch[0]}</step><octave>{pitch[1]}</octave></pitch>" if pitch else "<rest/>"
    length = "" if "grace" in first else f"<duration>{duration}</duration>"
    written = f"<voice>{voice}</voice><type>{TYPES[duration]}</type>"
    return f"<note {attributes}>{first}{sound}{length}{written}{''.join(more)}</note>"


def backup(duration):
    return f"<backup><duration>{duration}</duration></backup>"


def sung(*lines, numbers=None):
    """Measures with a word of each line on each note; ``_`` leaves a note free."""
    rows = [line.split() for line in lines]
    numbers = numbers or range(1, len(rows) + 1)
    notes = [
        note(
            *(
                lyric(row[place], number=number)
                for number, row in zip(numbers, rows, strict=True)
                if place < len(row) and row[place] != "_"
            )
        )
        for place in range(max(map(len, rows)))
    ]
    return ["".join(notes[start : start + 4]) for start in range(0, len(notes), 4)]


def musicxml(*parts, head=""):
    """Each part is a measure, or a list of them."""
    listing = body = ""
    for place, part in enumerate(parts, 1):
        listing += f'<score-part id="P{place}"><part-name>Singer {place}</part-name></score-part>'
        measures = enumerate([part] if isinstance(part, str) else part, 1)
        inner = "".join(
            f'<measure number="{n}">{OPENING * (n == 1)}{each}</measure>\n' for n, each in measures
        )
        body += f'<part id="P{place}">{inner}</part>'
    return f'<score-partwise version="4.0">{head}<part-list>{listing}</part-list>\n{body}</score-partwise>'


def mei_measure(*layers, after=""):
    inner = "".join(f"<layer>{layer}</layer>" for layer in layers)
    return f'<measure><staff n="1">{inner}</staff>{after}</measure>'


def mei_score(*measures, key="0", element="score"):
    staff = '<staffDef n="1" lines="5" clef.shape="G" clef.line="2"/>'
    opening = (
        f'<scoreDef meter.count="4" meter.unit="4" keysig="{key}"><staffGrp>{staff}</staffGrp></scoreDef>'
    )
    return f"<{element}>{opening}<section>{''.join(measures)}</section></{element}>"


def mei(*movements, head=""):
    body = "".join(f"<mdiv>{movement}</mdiv>" for movement in movements)
    opening = '<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">'
    return f"{opening}<meiHead>{head}</meiHead><music><body>{body}</body></music></mei>"


def mei_note(inner="", attributes="", pitch="c5", dur="4"):
    return f'<note pname="{pitch[0]}" oct="{pitch[1]}" dur="{dur}" {attributes}>{inner}</note>'


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def read(document):
    return read_song(document.encode() if isinstance(document, str) else document, "song.xml")


def syllables(*parts):
    """Of the only lyric of a MusicXML score."""
    (only,) = read(musicxml(*parts)).lyrics
    return only.syllables


def poem(lyric, line=1):
    on_line = sorted((each for each in lyric.syllables if each.line == line), key=lambda each: each.path)
    return "".join(each.text + each.join for each in on_line).strip()
