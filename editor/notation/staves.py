"""Which staves make a part, and which layers make a voice."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from editor.notation.layers import whole_number
from editor.notation.mei import Element, name_of, tag
from editor.notation.score import Part

SEVERAL_PARTS = "parts"
"""The ``type`` of a ``staffGrp`` that is not one instrument, whatever joins its staves."""
_MOST_STAVES = 3


def find_parts(mei: Element) -> tuple[Part, ...]:
    top = next(mei.iter(tag("staffGrp")), None)
    found = [] if top is None else _parts(top)
    return tuple(Part(place, name, staves) for place, (name, staves) in enumerate(found, 1))


def _parts(element: Element) -> Iterator[tuple[str, tuple[int, ...]]]:
    staves = list(element.iter(tag("staffDef")))
    if len(staves) == 1 or _is_one_instrument(element, staves):
        names = (_label(each) for each in (*staves, element))
        yield next(filter(None, names), ""), tuple(whole_number(staff.get("n")) for staff in staves)
    else:
        for child in element.iterchildren(tag("staffGrp"), tag("staffDef")):
            yield from _parts(child)


def _is_one_instrument(group: Element, staves: list[Element]) -> bool:
    """Staves under a brace, or under one name with no bracket, unless each has a name of its own."""
    if group.get("type") == SEVERAL_PARTS:
        return False
    if not 1 < len(staves) <= _MOST_STAVES or len({_label(staff) for staff in staves} - {""}) > 1:
        return False
    symbols = {each.get("symbol") for each in (group, *group.iterchildren(tag("grpSym")))} - {None, "none"}
    if "brace" in symbols:
        return True
    return not symbols and bool(_label(group)) and all(name_of(child) != "staffGrp" for child in group)


def _label(element: Element) -> str:
    label = element.find(tag("label"))
    text = element.get("label", "") if label is None else " ".join(label.itertext())
    return " ".join(text.split())


def number_voices(uses: Iterable[tuple[int, int, int]]) -> dict[tuple[int, int], int]:
    """From every (measure, staff, layer) of a part that holds figures, the voice of each (staff, layer).

    Layers of the same number are one voice if they never meet in a measure: it has moved between staves.
    """
    measures: dict[int, list[int]] = defaultdict(list)
    staves: dict[int, Counter[int]] = defaultdict(Counter)
    for measure, staff, layer in uses:
        measures[layer].append(measure)
        staves[layer][staff] += 1
    homes = {}
    for layer, used in staves.items():
        wanders = len(set(measures[layer])) == len(measures[layer])
        for staff in used:
            homes[staff, layer] = (used.most_common(1)[0][0] if wanders else staff, layer)
    order = sorted(set(homes.values()))
    return {key: 1 + order.index(home) for key, home in homes.items()}
