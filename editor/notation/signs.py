"""The clefs, keys and metres that a score sets between its measures."""

from collections.abc import Iterator, Mapping

from lxml import etree

from editor.notation.layers import whole_number
from editor.notation.mei import Element, name_of, tag

AS_ATTRIBUTES = {
    "clef": {f"clef.{name}": name for name in ("shape", "line", "dis", "dis.place", "visible")},
    "keySig": {"keysig": "sig", "key.sig": "sig"},
    "meterSig": {f"meter.{name}": name for name in ("count", "unit", "sym", "form", "visible")},
}
SIGNS = tuple(AS_ATTRIBUTES)

Changes = Mapping[tuple[int, str], Element]
"""A ``clef``, ``keySig`` or ``meterSig``, by staff and by that name."""


def sign_changes(mei: Element) -> Iterator[Changes]:
    """For each measure, what is set just before it."""
    staves = {whole_number(staff.get("n")) for staff in mei.iter(tag("staffDef"))}
    changes: dict[tuple[int, str], Element] = {}
    for element in mei.iter(tag("scoreDef"), tag("staffDef"), tag("measure")):
        if name_of(element) == "measure":
            yield changes
            changes = {}
            continue
        for sign in _signs_of(element):
            for staff in staves if name_of(element) == "scoreDef" else (whole_number(element.get("n")),):
                changes[staff, name_of(sign)] = sign


def signs_in_attributes(definition: Element) -> Iterator[Element]:
    for sign, names in AS_ATTRIBUTES.items():
        if values := {new: definition.get(old, "") for old, new in names.items() if old in definition.attrib}:
            yield etree.Element(tag(sign), values)


def _signs_of(definition: Element) -> Iterator[Element]:
    yield from signs_in_attributes(definition)
    yield from definition.findall(f"{tag('meterSigGrp')}/{tag('meterSig')}")[:1]
    yield from definition.iterchildren(*map(tag, SIGNS))


def fifths_of(key: Element) -> int:
    """Sharps, or flats below zero."""
    signature = key.get("sig", "0")
    return whole_number(signature[:-1]) * (-1 if signature.endswith("f") else 1)
