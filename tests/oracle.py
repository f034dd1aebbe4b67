"""A second reader of MusicXML and MEI, to check the product's against. It shares no code with it.

It knows only what the corpus needs. ``place`` is the part in MusicXML and the staff in MEI.
"""

import unicodedata
import xml.etree.ElementTree as ET
import zipfile
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
SEMITONES = dict(zip("cdefgab", (0, 2, 4, 5, 7, 9, 11), strict=True))
ACCIDENTALS = {"n": 0, "s": 1, "f": -1, "x": 2, "ss": 2, "ff": -2}


@dataclass
class Event:
    """A note, chord or rest, with the letters of each syllable on it."""

    place: int
    measure: int
    offset: Fraction
    duration: Fraction | None
    """Nothing for an MEI whole-bar rest, whose length the file does not state."""
    pitches: list[int] = field(default_factory=list)
    words: list[str] = field(default_factory=list)


def letters(text):
    return "".join(sign for sign in unicodedata.normalize("NFC", text) if sign.isalnum())


def read_events(path: Path) -> list[Event]:
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            container = ET.fromstring(archive.read("META-INF/container.xml"))
            root = ET.fromstring(archive.read(container.find(".//rootfile").get("full-path")))
    else:
        root = ET.parse(path).getroot()
    for element in root.iter():
        element.tag = element.tag.split("}")[-1]
    events = list(_mei(root.find("music")) if root.tag == "mei" else _musicxml(root))
    for event in events:
        event.pitches.sort()
        event.words = [word for word in map(letters, event.words) if word]
    return events


def _musicxml(root):
    for place, part in enumerate(root.findall("part"), 1):
        divisions = 1
        for number, measure in enumerate(part.findall("measure"), 1):
            time = Fraction(0)
            for child in measure:
                divisions = Fraction(child.findtext("divisions", divisions))
                length = Fraction(child.findtext("duration", "0")) / divisions
                if child.tag == "backup":
                    time = max(time - length, 0)
                elif child.tag == "forward":
                    time += length
                elif child.tag == "note":
                    if child.find("chord") is None:
                        event = Event(place, number, time, length)
                        time += length
                        yield event
                    if (pitch := child.find("pitch")) is not None:
                        natural = _midi(pitch.findtext("step").lower(), pitch.findtext("octave"))
                        event.pitches.append(natural + int(float(pitch.findtext("alter", "0"))))
                    for lyric in child.findall("lyric"):
                        event.words.append("".join(text.text or "" for text in lyric.findall("text")))


def _midi(step, octave):
    return SEMITONES[step] + 12 * int(octave) + 12


def _mei(music):
    keys, held, number = {}, {}, 0
    for element in music.iter():
        if element.tag in ("scoreDef", "staffDef"):
            signature = element.get("keysig") or element.get("key.sig")
            signature = signature or next((key.get("sig") for key in element.findall("keySig")), None)
            if signature and element.tag == "scoreDef":
                keys = {None: signature}
            elif signature:
                keys[element.get("n")] = signature
        elif element.tag == "measure":
            number += 1
            for staff in element.findall("staff"):
                yield from _mei_staff(
                    element, number, staff, keys.get(staff.get("n"), keys.get(None, "0")), held
                )


def _mei_staff(measure, number, staff, signature, held):
    order, step = ("fcgdaeb", 1) if signature.endswith("s") else ("beadgcf", -1)
    key = dict.fromkeys(order[: int(signature[0])], step)
    found = [each for layer in staff.findall("layer") for each in _mei_layer(layer, measure)]
    written = {}
    for offset, duration, element in sorted(found, key=lambda each: each[0]):
        event = Event(int(staff.get("n")), number, offset, duration)
        for note in element.iter("note"):
            signs = {name: value for each in (note, *note.findall("accid")) for name, value in each.items()}
            line = note.get("pname"), note.get("oct")
            if "accid" in signs:
                written[line] = ACCIDENTALS[signs["accid"]]
            usual = written.get(line, key.get(line[0], 0))
            if note.get("tie") in ("m", "t"):
                usual = held.get((event.place, line), usual)
            held[event.place, line] = ACCIDENTALS.get(signs.get("accid.ges"), usual)
            event.pitches.append(_midi(*line) + held[event.place, line])
        for bearer in element.iter():
            if bearer.tag in ("note", "chord", "rest"):
                verses = [verse.findall("syl") for verse in bearer.findall("verse")] or [
                    bearer.findall("syl")
                ]
                words = ["".join("".join(syl.itertext()) for syl in verse) for verse in verses if verse]
                event.words += words or bearer.get("syl", "").split("//")
        yield event


def _mei_layer(layer, measure):
    starts = {span.get("startid"): span for span in measure.findall("tupletSpan")}
    time, span = Fraction(0), None
    for element, scale in _mei_items(layer, Fraction(1)):
        names = {f"#{each.get(XML_ID)}" for each in element.iter()}
        span = next((starts[name] for name in names if name in starts), span)
        if span is not None:
            scale = Fraction(int(span.get("numbase")), int(span.get("num")))
            span = None if span.get("endid") in names else span
        value = element.get("dur", "4")
        length = Fraction({"long": 16, "breve": 8}.get(value) or Fraction(4, int(value)))
        length = sum(length / 2**dot for dot in range(int(element.get("dots", "0")) + 1)) * scale
        length = 0 if element.get("grace") else length
        if element.tag != "space":
            yield time, None if element.tag == "mRest" else length, element
        time += length


def _mei_items(parent, scale):
    for child in parent:
        if child.tag in ("note", "chord", "rest", "mRest", "space"):
            yield child, scale
        elif child.tag == "tuplet":
            yield from _mei_items(child, scale * int(child.get("numbase", "2")) / int(child.get("num")))
        else:
            yield from _mei_items(child, scale)
