"""The clefs, keys and metres in force at a point of the score, kept as one ``scoreDef``."""

from copy import deepcopy

from lxml import etree

from editor.notation.mei import XML_ID, Element, name_of, remove, tag
from editor.notation.signs import AS_ATTRIBUTES, signs_in_attributes

_SIGNS = {"clef": "clef", "keySig": "keySig", "meterSig": "meterSig", "meterSigGrp": "meterSig"}


class Setup:
    def __init__(self, score_def: Element) -> None:
        self._root = deepcopy(score_def)
        self._staves = {staff.get("n"): staff for staff in self._root.iter(tag("staffDef"))}
        self._xml: str | None = None
        for furniture in list(
            self._root.iter(*map(tag, ("pgHead", "pgFoot", "pgHead2", "pgFoot2", "instrDef")))
        ):
            remove(furniture)
        for holder in (self._root, *self._staves.values()):
            for child in list(holder):
                if name_of(child) in _SIGNS:
                    remove(child)
            for names in AS_ATTRIBUTES.values():
                for name in names:
                    holder.attrib.pop(name, "")
        self.change(score_def)

    @property
    def xml(self) -> str:
        if self._xml is None:
            self._xml = etree.tostring(self._root, encoding="unicode", with_tail=False)
        return self._xml

    def change(self, definition: Element) -> None:
        """Take in a ``scoreDef`` or ``staffDef`` that stands between two measures."""
        if name_of(definition) == "scoreDef":
            for sign in _signs_of(definition):
                for number in self._staves:
                    self._put(number, sign)
        for staff in definition.iter(tag("staffDef")):
            for sign in _signs_of(staff):
                self._put(staff.get("n"), sign)

    def pass_through(self, measure: Element) -> None:
        """Take in the changes written inside a measure."""
        for sign in measure.iter(*map(tag, _SIGNS)):
            staff = next(sign.iterancestors(tag("staff")), None)
            if staff is not None and sign.get("sameas") is None:
                self._put(sign.get("staff") or staff.get("n"), sign)

    def _put(self, number: str | None, sign: Element) -> None:
        if (staff := self._staves.get(number)) is None:
            return
        for old in list(staff):
            if _SIGNS.get(name_of(old)) == _SIGNS[name_of(sign)]:
                remove(old)
        new = deepcopy(sign)
        for element in new.iter():
            element.attrib.pop(XML_ID, "")
        new.attrib.pop("staff", "")
        new.tail = None
        staff.append(new)
        self._xml = None


def _signs_of(definition: Element) -> list[Element]:
    return [*signs_in_attributes(definition), *(child for child in definition if name_of(child) in _SIGNS)]
