"""A reading: one row of the log, for an installation or for one of its anchors."""

from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import Annotated

from fieldqa.model.columns import Column, choice, columns, flag, length, temperature
from fieldqa.model.detail import DRILLINGS, HOLES, MOST_EMBEDMENT, MOST_IN_A_ROW, Detail
from fieldqa.model.messages import N_
from fieldqa.model.quantity import Quantity
from fieldqa.model.values import Month

CLEANINGS = ("air", "flush", "flush-air", "hollow-bit", "none")

IDENTITY = N_("Identity")
HOLE = N_("Hole")
ADHESIVE = N_("Adhesive")
AFTER = N_("After setting")
PEOPLE = N_("People")
AS_BUILT = N_("As built")

TAG = Column(N_("Tag"), group=IDENTITY)
ANCHOR_NUMBER = Column(
    N_("Anchor"), "count", IDENTITY, most=MOST_IN_A_ROW**2, help=N_("Numbered left to right, then front to back")
)


def _as_built(name: str) -> Column:
    return replace(columns(Detail)[name], group=AS_BUILT)


@dataclass(frozen=True, slots=True, kw_only=True)
class Reading:
    """None is a blank. In the as-built group a blank means as designed."""

    tag: Annotated[str, TAG]
    detail: Annotated[str, Column(N_("Detail"), group=IDENTITY)]
    anchor: Annotated[int | None, ANCHOR_NUMBER] = None
    location: Annotated[
        str | None, Column(N_("Location"), group=IDENTITY, help=N_("The area first, such as Level 2, grid C4"))
    ] = None
    replaces: Annotated[
        str | None,
        Column(N_("Replaces"), group=IDENTITY, help=N_("The tag of the installation that this one replaces")),
    ] = None
    notes: Annotated[str | None, Column(N_("Notes"), group=IDENTITY)] = None

    installer: Annotated[str | None, Column(N_("Installer"), group=PEOPLE, needed=True)] = None
    installer_certified: Annotated[bool | None, flag(N_("Installer certified"), PEOPLE)] = None
    inspector: Annotated[str | None, Column(N_("Inspector"), group=PEOPLE)] = None
    inspection: Annotated[str | None, choice(N_("Inspection"), PEOPLE, "continuous", "periodic", "none")] = None
    witnessed: Annotated[bool | None, flag(N_("Witnessed"), PEOPLE)] = None

    base_temperature: Annotated[Quantity | None, temperature(N_("Concrete temperature"), HOLE, needed=True)] = None
    drilling: Annotated[str | None, choice(N_("Drilling"), HOLE, *DRILLINGS, needed=True)] = None
    hole: Annotated[str | None, choice(N_("Hole condition"), HOLE, *HOLES, needed=True)] = None
    cleaning: Annotated[str | None, choice(N_("Cleaning"), HOLE, *CLEANINGS, needed=True)] = None
    cleaning_cycles: Annotated[
        int | None,
        Column(
            N_("Cleaning cycles"),
            "count",
            HOLE,
            sign="not-negative",
            most=99,
            help=N_("The fewest repeats of any step"),
        ),
    ] = None
    embedment: Annotated[Quantity | None, length(N_("Embedment"), HOLE, MOST_EMBEDMENT, needed=True)] = None
    hole_depth: Annotated[Quantity | None, length(N_("Hole depth"), HOLE, MOST_EMBEDMENT)] = None
    bit_diameter: Annotated[Quantity | None, length(N_("Bit diameter"), HOLE, 150)] = None
    angle: Annotated[
        Quantity | None,
        Column(N_("Angle"), "quantity", HOLE, "angle", sign="any", most=90, help=N_("Off the designed direction")),
    ] = None
    rebar_hit: Annotated[bool | None, flag(N_("Reinforcement hit"), HOLE)] = None
    abandoned_holes: Annotated[
        int | None, Column(N_("Abandoned holes"), "count", HOLE, sign="not-negative", most=999)
    ] = None
    abandoned_filled: Annotated[bool | None, flag(N_("Abandoned holes filled"), HOLE)] = None
    concrete_cast: Annotated[date | None, Column(N_("Concrete cast on"), "date", HOLE)] = None

    lot: Annotated[str | None, Column(N_("Lot"), group=ADHESIVE, needed=True)] = None
    expiry: Annotated[
        Month | None, Column(N_("Expiry"), "month", ADHESIVE, needed=True, help=N_("Month and year, such as 06/2027"))
    ] = None
    pack_opened: Annotated[date | None, Column(N_("Pack opened on"), "date", ADHESIVE)] = None
    adhesive_temperature: Annotated[Quantity | None, temperature(N_("Adhesive temperature"), ADHESIVE)] = None
    initial_discard: Annotated[bool | None, flag(N_("First adhesive discarded"), ADHESIVE)] = None
    element_clean: Annotated[bool | None, flag(N_("Rod or bar clean"), ADHESIVE)] = None
    piston_plug: Annotated[bool | None, flag(N_("Piston plug used"), ADHESIVE)] = None
    injected_at: Annotated[datetime | None, Column(N_("Injected at"), "time", ADHESIVE, needed=True)] = None
    set_at: Annotated[
        datetime | None, Column(N_("Set at"), "time", ADHESIVE, help=N_("When the rod or bar was last moved"))
    ] = None
    gap_filled: Annotated[bool | None, flag(N_("Gap filled with adhesive"), ADHESIVE)] = None

    supported_until_cure: Annotated[bool | None, flag(N_("Supported until cured"), AFTER)] = None
    cure_temperature_min: Annotated[Quantity | None, temperature(N_("Coldest during the cure"), AFTER)] = None
    loaded_at: Annotated[datetime | None, Column(N_("Loaded at"), "time", AFTER, help=N_("First load or torque"))] = (
        None
    )
    torque: Annotated[
        Quantity | None, Column(N_("Torque"), "quantity", AFTER, "torque", sign="not-negative", most=10_000)
    ] = None
    temporary_load_ratio: Annotated[
        float | None,
        Column(
            N_("Temporary load ratio"),
            "number",
            AFTER,
            sign="not-negative",
            most=10,
            help=N_("A construction load over the service load"),
        ),
    ] = None

    product: Annotated[str | None, _as_built("product")] = None
    approval: Annotated[str | None, _as_built("approval")] = None
    element: Annotated[str | None, _as_built("element")] = None
    size: Annotated[str | None, _as_built("size")] = None
    steel: Annotated[str | None, _as_built("steel")] = None
    thickness: Annotated[Quantity | None, _as_built("thickness")] = None
    concrete_strength: Annotated[Quantity | None, _as_built("concrete_strength")] = None
    concrete_type: Annotated[str | None, _as_built("concrete_type")] = None
    cracked: Annotated[bool | None, _as_built("cracked")] = None
    orientation: Annotated[str | None, _as_built("orientation")] = None
    anchors_x: Annotated[int | None, _as_built("anchors_x")] = None
    anchors_y: Annotated[int | None, _as_built("anchors_y")] = None
    spacing_x: Annotated[Quantity | None, _as_built("spacing_x")] = None
    spacing_y: Annotated[Quantity | None, _as_built("spacing_y")] = None
    edge_left: Annotated[Quantity | None, _as_built("edge_left")] = None
    edge_right: Annotated[Quantity | None, _as_built("edge_right")] = None
    edge_front: Annotated[Quantity | None, _as_built("edge_front")] = None
    edge_back: Annotated[Quantity | None, _as_built("edge_back")] = None
    fire_cover: Annotated[Quantity | None, _as_built("fire_cover")] = None

    extra: tuple[tuple[str, str], ...] = ()  # columns that we do not know, kept as they came


AS_BUILT_COLUMNS = tuple(name for name, column in columns(Reading).items() if column.group == AS_BUILT)
