"""A detail: one anchorage as designed. One `Detail` is one row of the schedule, so one load case."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated

from fieldqa.model.columns import Column, choice, columns, edge, flag, force, length
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import N_, Message
from fieldqa.model.quantity import Quantity, at_most
from fieldqa.model.values import Pairs

METHODS = ("anchor", "development-aci", "development-csa", "yield-table")
ELEMENTS = ("rod", "insert", "rebar")
DRILLINGS = ("hammer", "hollow-bit", "core", "core-roughened")
HOLES = ("dry", "saturated", "water-filled", "submerged")
ORIENTATIONS = ("down", "horizontal", "up")
CONCRETE_TYPES = ("normal", "lightweight", "masonry")
SIDES = ("left", "right", "front", "back")
PROOF_RULES = ("taiwan-qc", "cbc-1910a", "bs-8539")

# The columns in which the load cases of one detail may differ.
LOAD_CASE_COLUMNS = (
    "load_case",
    "tension",
    "sustained_tension",
    "shear",
    "eccentricity_x",
    "eccentricity_y",
    "shear_toward",
    "service_tension",
    "seismic",
)
FAR = Quantity(math.inf, "mm", "far")
MOST_EMBEDMENT = 3000  # mm; sixty diameters of the largest bar fit in it
MOST_IN_A_ROW = 100

ANCHOR = N_("Anchor")
CONCRETE = N_("Concrete")
INSTALLATION = N_("Installation")
LAYOUT = N_("Layout")
LOADS = N_("Loads")
SERVICE = N_("Service conditions")
REINFORCEMENT = N_("Reinforcement")
DEVELOPMENT = N_("Development and fire")
PROOF = N_("Proof tests")

_EDGE_HELP = N_("From the centre of the nearest anchor, or “far”")
_ECCENTRICITY_HELP = N_("Of the tension, from the group's centre")


@dataclass(frozen=True, slots=True, kw_only=True)
class Detail:
    """Loads are factored and act on the whole group. x runs left to right, y front to back."""

    detail: Annotated[str, Column(N_("Detail"), group=ANCHOR, help=N_("Its name on the drawings"))]
    product: Annotated[str, Column(N_("Product"), group=ANCHOR)]
    approval: Annotated[str | None, Column(N_("Approval"), group=ANCHOR)] = None
    method: Annotated[str, choice(N_("Method"), ANCHOR, *METHODS)] = "anchor"
    element: Annotated[str, choice(N_("Element"), ANCHOR, *ELEMENTS)]
    size: Annotated[str, Column(N_("Size"), group=ANCHOR)]
    steel: Annotated[str, Column(N_("Steel"), group=ANCHOR, help=N_("For an insert, the bolt's grade"))]
    embedment: Annotated[Quantity, length(N_("Embedment"), ANCHOR, MOST_EMBEDMENT)]

    concrete_strength: Annotated[
        Quantity,
        Column(
            N_("Concrete strength"),
            "concrete",
            CONCRETE,
            "stress",
            most=200,
            help=N_("Cylinder strength, or a class such as C20/25"),
        ),
    ]
    thickness: Annotated[Quantity | None, length(N_("Member thickness"), CONCRETE)] = None
    cracked: Annotated[bool, flag(N_("Cracked concrete"), CONCRETE)] = True
    concrete_type: Annotated[str, choice(N_("Concrete type"), CONCRETE, *CONCRETE_TYPES)] = "normal"

    drilling: Annotated[str, choice(N_("Drilling"), INSTALLATION, *DRILLINGS)] = "hammer"
    hole: Annotated[str, choice(N_("Hole condition"), INSTALLATION, *HOLES)] = "dry"
    orientation: Annotated[
        str, choice(N_("Orientation"), INSTALLATION, *ORIENTATIONS, help=N_("Any upward slope is “up”"))
    ] = "down"
    tolerance: Annotated[
        Quantity | None,
        length(
            N_("Tolerance"),
            INSTALLATION,
            300,
            sign="not-negative",
            help=N_("How far depth and position may fall short without review"),
        ),
    ] = None
    cure_override: Annotated[
        Quantity | None,
        Column(
            N_("Cure time on the pack"),
            "quantity",
            INSTALLATION,
            "duration",
            most=366 * 86400,
            help=N_("Such as 24 h. It can only lengthen the tabulated time"),
        ),
    ] = None

    anchors_x: Annotated[int, Column(N_("Anchors left to right"), "count", LAYOUT, most=MOST_IN_A_ROW)] = 1
    anchors_y: Annotated[int, Column(N_("Anchors front to back"), "count", LAYOUT, most=MOST_IN_A_ROW)] = 1
    spacing_x: Annotated[Quantity | None, length(N_("Spacing left to right"), LAYOUT)] = None
    spacing_y: Annotated[Quantity | None, length(N_("Spacing front to back"), LAYOUT)] = None
    edge_left: Annotated[Quantity | None, edge(N_("Left edge"), LAYOUT, _EDGE_HELP)] = None
    edge_right: Annotated[Quantity | None, edge(N_("Right edge"), LAYOUT, _EDGE_HELP)] = None
    edge_front: Annotated[Quantity | None, edge(N_("Front edge"), LAYOUT, _EDGE_HELP)] = None
    edge_back: Annotated[Quantity | None, edge(N_("Back edge"), LAYOUT, _EDGE_HELP)] = None

    load_case: Annotated[str | None, Column(N_("Load case"), group=LOADS)] = None
    tension: Annotated[Quantity | None, force(N_("Tension"), LOADS, help=N_("Factored, on the whole group"))] = None
    sustained_tension: Annotated[
        Quantity | None, force(N_("Sustained tension"), LOADS, help=N_("0 says that there is none"))
    ] = None
    shear: Annotated[Quantity | None, force(N_("Shear"), LOADS)] = None
    shear_toward: Annotated[
        str | None, choice(N_("Shear toward"), LOADS, *SIDES, help=N_("Blank takes the worst direction"))
    ] = None
    eccentricity_x: Annotated[
        Quantity | None, length(N_("Eccentricity left to right"), LOADS, sign="any", help=_ECCENTRICITY_HELP)
    ] = None
    eccentricity_y: Annotated[
        Quantity | None, length(N_("Eccentricity front to back"), LOADS, sign="any", help=_ECCENTRICITY_HELP)
    ] = None
    seismic: Annotated[bool, flag(N_("Seismic"), LOADS, N_("Earthquake load in design category C to F"))] = False
    service_tension: Annotated[
        Quantity | None, force(N_("Service tension"), LOADS, help=N_("Unfactored, for BS 8539 proof loads"))
    ] = None

    temperature_range: Annotated[
        str | None, choice(N_("Service temperature range"), SERVICE, "A", "B", "C", "I", "II", "III")
    ] = None
    exposure: Annotated[str, choice(N_("Exposure"), SERVICE, "dry-interior", "exterior")] = "dry-interior"
    coating: Annotated[str | None, choice(N_("Coating"), SERVICE, "none", "zinc-plated", "galvanized", "epoxy")] = None
    standoff: Annotated[str, choice(N_("Standoff"), SERVICE, "none", "grout", "open")] = "none"
    short_term_only: Annotated[bool, flag(N_("Short-term loads only"), SERVICE)] = False
    asd_factor: Annotated[
        float | None,
        Column(N_("ASD factor"), "number", SERVICE, most=10, help=N_("The divisor that gives allowable loads")),
    ] = None

    supplementary_reinforcement: Annotated[bool, flag(N_("Supplementary reinforcement"), REINFORCEMENT)] = False
    splitting_reinforcement: Annotated[bool, flag(N_("Splitting reinforcement"), REINFORCEMENT)] = False
    edge_reinforcement: Annotated[
        str, choice(N_("Edge reinforcement"), REINFORCEMENT, "none", "bar", "bar-and-stirrups")
    ] = "none"
    dense_reinforcement: Annotated[bool, flag(N_("Dense reinforcement"), REINFORCEMENT)] = False

    splice: Annotated[bool, flag(N_("Class B lap splice"), DEVELOPMENT)] = False
    ktr: Annotated[Quantity | None, length(N_("Confinement term Ktr"), DEVELOPMENT, 1000, sign="not-negative")] = None
    fy_factor: Annotated[float | None, Column(N_("Factor on yield strength"), "number", DEVELOPMENT, most=3)] = None
    fire_profile: Annotated[
        Pairs | None,
        Column(
            N_("Fire profile"),
            "pairs",
            DEVELOPMENT,
            "length",
            "temperature",
            help=N_("Concrete temperature by depth from the heated face, such as 50 mm: 725 F; 60 mm: 620 F"),
        ),
    ] = None
    fire_cover: Annotated[
        Quantity | None, length(N_("Depth from the heated face"), DEVELOPMENT, sign="not-negative")
    ] = None
    fire_direction: Annotated[str, choice(N_("Bar direction in fire"), DEVELOPMENT, "along", "away")] = "along"

    proof_rule: Annotated[str | None, choice(N_("Proof rule"), PROOF, *PROOF_RULES)] = None
    proof_load: Annotated[
        Quantity | None, force(N_("Proof load"), PROOF, sign="positive", help=N_("For one anchor; overrides the rule"))
    ] = None
    proof_rate: Annotated[
        float | None, Column(N_("Share to test"), "rate", PROOF, most=1, help=N_("Such as 50 % or 1 in 40"))
    ] = None
    proof_hold: Annotated[
        Quantity | None,
        Column(
            N_("Proof hold"), "quantity", PROOF, "duration", sign="not-negative", most=86400, help=N_("Such as 15 s")
        ),
    ] = None

    extra: tuple[tuple[str, str], ...] = ()  # columns that we do not know, kept as they came

    def __post_init__(self) -> None:
        if faults := list(self._contradictions()):
            raise InputError(faults)

    @property
    def anchors(self) -> int:
        return self.anchors_x * self.anchors_y

    def _contradictions(self) -> Iterator[Fault]:
        if self.method == "anchor" and self.thickness is None:
            yield Fault(Message("An anchor needs the thickness of the member."), "thickness")
        for count, spacing, name in (
            (self.anchors_x, self.spacing_x, "spacing_x"),
            (self.anchors_y, self.spacing_y, "spacing_y"),
        ):
            if count > 1 and spacing is None:
                yield Fault(Message("A row of {count} anchors needs its spacing.", count=count), name)
        sustained = self.sustained_tension.si if self.sustained_tension else 0
        if self.short_term_only and sustained > 0:
            yield Fault(Message("Sustained tension cannot go with short-term loads only."), "short_term_only")
        if self.tension and not at_most(sustained, self.tension.si):
            yield Fault(
                Message("The sustained tension is part of the tension and cannot exceed it."), "sustained_tension"
            )
        if self.fire_profile and self.fire_cover is None:
            yield Fault(Message("A fire profile needs the bar's depth from the heated face."), "fire_cover")
        for name, factor in (("asd_factor", self.asd_factor), ("fy_factor", self.fy_factor)):
            if factor is not None and factor < 1:
                yield Fault(Message("This factor cannot be less than 1."), name)


def require_one_design(cases: Sequence[Detail]) -> None:
    """Refuse rows that claim to be one detail's load cases but differ in more than their loads."""
    differing = [
        name
        for name in columns(Detail)
        if name not in LOAD_CASE_COLUMNS and len({_comparable(getattr(case, name)) for case in cases}) > 1
    ]
    if differing:
        message = Message(
            "The rows of detail {detail} differ here. Load cases may differ only in their loads; "
            "give another design another name.",
            detail=cases[0].detail,
        )
        raise InputError(Fault(message, name) for name in differing)


def _comparable(value: object) -> object:
    return round(value.si, 6) if isinstance(value, Quantity) else value
