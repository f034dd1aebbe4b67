"""Reading MEI from start to end: when each event falls, and in what metre and key."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from editor.notation.layers import WHOLE_BAR, Event, duration_of, events, tuplet_ratio, whole_number
from editor.notation.mei import XML_ID, Element, name_of, tag
from editor.notation.pitch import Key, key_of

Meter = tuple[int, int]
_SYMBOLS = {"common": (4, 4), "cut": (2, 2)}


@dataclass(frozen=True, slots=True)
class Timed:
    event: Event
    offset: Fraction
    duration: Fraction


@dataclass(frozen=True)
class Bar:
    element: Element
    meter: Meter
    keys: Mapping[int, Key]
    """Of each staff, as the bar starts."""
    layers: Mapping[tuple[int, int], list[Timed]]
    """By staff and layer."""
    length: Fraction


@dataclass
class _InForce:
    meter: Meter = (4, 4)
    meters: dict[int, Meter] = field(default_factory=dict)
    key: Key = field(default_factory=dict)
    keys: dict[int, Key] = field(default_factory=dict)

    def follow(self, definition: Element) -> None:
        meter, key = _meter_of(definition), key_of(definition)
        if name_of(definition) == "scoreDef":
            if meter:
                self.meter, self.meters = meter, {}
            if key is not None:
                self.key, self.keys = key, {}
            return
        staff = whole_number(definition.get("n"))
        if meter:
            self.meters[staff] = meter
        if key is not None:
            self.keys[staff] = key


def read_bars(mei: Element) -> Iterator[Bar]:
    """Gives each ``staff`` and ``layer`` that lacks one a number of its own."""
    state = _InForce()
    layers_of = {measure: _layers(measure) for measure in mei.iter(tag("measure"))}
    spans = _span_ratios(mei, layers_of)
    for element in mei.iter(tag("scoreDef"), tag("staffDef"), tag("measure")):
        if name_of(element) != "measure":
            state.follow(element)
            continue
        layers = layers_of[element]
        for signature in element.iter(tag("meterSig")):
            if meter := _meter_of(signature):
                state.meter, state.meters = meter, {}
        meters = {staff: state.meters.get(staff, state.meter) for staff, _ in layers}
        keys = {staff: state.keys.get(staff, state.key) for staff, _ in layers}
        timed = {place: list(_timed(run, meters[place[0]], spans)) for place, run in layers.items()}
        yield _bar(element, next(iter(meters.values()), state.meter), keys, timed)
        for (staff, _), run in layers.items():
            for event in run:
                if event.name == "keySig" and (key := key_of(event.element)) is not None:
                    state.keys[staff] = key


def _bar(
    element: Element, meter: Meter, keys: dict[int, Key], layers: dict[tuple[int, int], list[Timed]]
) -> Bar:
    """A whole-bar rest lasts as long as the other layers do, which in an upbeat is less than the metre."""
    lasts = [run[-1] for run in layers.values() if run]
    counted = [last for last in lasts if last.event.name not in WHOLE_BAR and last.offset + last.duration]
    length = max((last.offset + last.duration for last in counted or lasts), default=Fraction(0))
    for run in layers.values():
        if run and run[-1].event.name in WHOLE_BAR and not run[-1].offset:
            run[-1] = replace(run[-1], duration=length)
    return Bar(element, meter, keys, layers, length)


def _layers(measure: Element) -> dict[tuple[int, int], list[Event]]:
    found: dict[tuple[int, int], list[Event]] = {}
    for staff_place, staff in enumerate(measure.iter(tag("staff")), 1):
        staff_number = whole_number(staff.get("n")) or staff_place
        staff.set("n", str(staff_number))
        for layer_place, layer in enumerate(staff.iter(tag("layer")), 1):
            number = whole_number(layer.get("n")) or layer_place
            while (staff_number, number) in found:
                number += 1
            layer.set("n", str(number))
            found[staff_number, number] = list(events(layer))
    return found


def _timed(run: list[Event], meter: Meter, spans: Mapping[str, Fraction]) -> Iterator[Timed]:
    now = Fraction(0)
    for event in run:
        duration = duration_of(event, meter, spans)
        yield Timed(event, now, duration)
        now += duration


def _meter_of(element: Element) -> Meter | None:
    child = element.find(tag("meterSig"))
    if child is None:
        child = element.find(f"{tag('meterSigGrp')}/{tag('meterSig')}")
    if child is not None:
        element = child
    prefix = "" if name_of(element) == "meterSig" else "meter."
    count = sum(map(whole_number, element.get(f"{prefix}count", "").split("+")))
    if count:
        return count, whole_number(element.get(f"{prefix}unit")) or 4
    return _SYMBOLS.get(element.get(f"{prefix}sym", ""))


def _span_ratios(
    mei: Element, layers_of: Mapping[Element, Mapping[tuple[int, int], list[Event]]]
) -> dict[str, Fraction]:
    spans = list(mei.iter(tag("tupletSpan")))
    if not spans:
        return {}
    runs: dict[tuple[int, int], list[Event]] = defaultdict(list)
    places = {}
    for layers in layers_of.values():
        for layer, run in layers.items():
            for event in run:
                for element in (event.element, *event.notes):
                    places[f"#{element.get(XML_ID)}"] = layer, len(runs[layer])
                runs[layer].append(event)
    ratios: dict[str, Fraction] = {}
    for span in spans:
        listed = span.get("plist", "").split() or [""]
        first, last = places.get(span.get("startid", listed[0])), places.get(span.get("endid", listed[-1]))
        if first and last and first[0] == last[0]:
            for event in runs[first[0]][first[1] : last[1] + 1]:
                ratios[event.id] = ratios.get(event.id, 1) * tuplet_ratio(span)
    return ratios
