"""Making Verovio's MEI valid MEI 5.1. It writes a later draft, and passes on what its sources hold."""

import re

from editor.notation.mei import Element, name_of, remove, tag

VERSION = "5.1"

# The source's page and fonts were chosen for other words. Validators also slow down with each attribute.
_PAGE_DESIGN = ("page.", "system.", "spacing.", "music.", "text.", "lyric.", "vu.")
_BARE_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")


def mend(root: Element) -> None:
    root.set("meiversion", VERSION)
    for sign in list(root.iter(tag("mensur"))):
        _replace_mensuration(sign)
    for pedal in list(root.iter(tag("pedal"))):
        if "dir" not in pedal.attrib:
            remove(pedal)  # It says nothing, and is not drawn.
    for element in root.iter("*"):
        _mend_attributes(element)


def _mend_attributes(element: Element) -> None:
    if len(words := element.get("n", "").split()) > 1:
        element.set("label", element.get("label", " ".join(words)))
        element.set("n", "".join(words))
    elif "n" in element.attrib and not words:
        del element.attrib["n"]
    if element.get("tstamp", "").startswith("-"):
        element.set("tstamp", "0")
    if "m+-" in (end := element.get("tstamp2", "")):
        element.set("tstamp2", f"{end.partition('m+')[0]}m+0")
    if element.get("func") == "uspecified":
        element.set("func", "unspecified")
    if element.get("head.shape", "").startswith("U+"):
        element.set("glyph.auth", "smufl")
        element.set("glyph.num", element.attrib.pop("head.shape"))
    if _BARE_NUMBER.fullmatch(size := element.get("fontsize", "")):
        element.set("fontsize", f"{size}pt")
    for name in list(element.attrib):
        if name.startswith(_PAGE_DESIGN):
            del element.attrib[name]


def _replace_mensuration(sign: Element) -> None:
    """Older files draw common and cut time this way. The schema for common notation has no such element."""
    holder = sign.getparent()
    assert holder is not None
    remove(sign)
    if sign.get("sign") == "C" and name_of(holder) in ("scoreDef", "staffDef"):
        meter = holder.find(tag("meterSig"))
        symbol = "cut" if sign.get("slash") else "common"
        if meter is None:
            holder.set("meter.sym", symbol)
        else:
            meter.set("sym", symbol)
