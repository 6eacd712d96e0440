"""One load case worked out for the reader: as designed and, beside it, as built."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple, TypeVar, cast

from fieldqa.catalog.product import Product
from fieldqa.design.compute import compute
from fieldqa.design.result import MODES, SHEAR_MODES, AnchorCapacity, BarCapacity, Capacity
from fieldqa.design.utilization import loads, percentage
from fieldqa.design.worksheet import Step, Worksheet
from fieldqa.model.columns import columns
from fieldqa.model.detail import LOAD_CASE_COLUMNS, PROOF, Detail
from fieldqa.model.labels import label
from fieldqa.model.messages import Message, Value
from fieldqa.model.quantity import Quantity, at_most, computed
from fieldqa.model.terms import term
from fieldqa.model.values import Pairs

Key = TypeVar("Key", bound=Hashable)

NO_STRENGTH = Message("No strength: this is outside the approval, or a value is missing.")

# These say nothing about the calculation, or head it already.
_UNLISTED = ("detail", "load_case", "product", "approval", "tolerance", "cure_override", "service_tension")
_ALWAYS_LISTED = ("method", "cracked", "drilling", "hole", "orientation", "seismic")


class Side(NamedTuple):
    """The design or the work as built. With a `refusal`, which says why, it has neither a capacity nor steps."""

    title: Message
    detail: Detail
    product: Product
    capacity: Capacity | None
    sheet: Worksheet
    refusal: Message | None


class Entry(NamedTuple):
    """A named value, once for each side."""

    name: Message
    values: tuple[Value, ...]
    changed: bool


class Bar(NamedTuple):
    """What one side provides against what is asked of it. `length` and `mark` are shares of the chart's width."""

    provided: Quantity
    ratio: float | None
    length: float
    mark: float | None
    governs: bool

    @property
    def exceeded(self) -> bool:
        return not at_most(self.ratio or 0, 1)

    @property
    def figures(self) -> list[Value]:
        shown = (self.provided, self.ratio and percentage(self.ratio), self.governs and Message("Governs"))
        return [each for each in shown if each]


class Mode(NamedTuple):
    name: Message
    bars: tuple[Bar | None, ...]


class Line(NamedTuple):
    """One symbol's step on each side that has it."""

    steps: tuple[Step | None, ...]
    changed: bool

    @property
    def first(self) -> Step:
        return next(step for step in self.steps if step)


class Part(NamedTuple):
    title: Message
    lines: list[Line]


class Comparison(NamedTuple):
    sides: tuple[Side, ...]
    results: list[Entry]
    changes: list[Entry]  # the inputs that differ between the sides
    unchanged: list[tuple[Message, Value]]
    modes: list[Mode]
    parts: list[Part]

    @property
    def worked(self) -> list[Side]:
        """The sides that have steps, in the order of each line's."""
        return [side for side in self.sides if side.sheet.sections]


def designed(detail: Detail, product: Product) -> Side:
    return _side(Message("Design"), detail, product, None)


def built(detail: Detail, product: Product, refusal: Message | None = None) -> Side:
    """A `refusal` says why the published strengths do not hold for this work."""
    return _side(Message("As built"), detail, product, refusal)


def compare(*sides: Side) -> Comparison:
    sheets = [side.sheet for side in sides if side.sheet.sections]
    inputs = _inputs(sides)
    changes = [entry for entry in inputs if entry.changed]
    unchanged = [(entry.name, entry.values[0]) for entry in inputs if not entry.changed]
    return Comparison(sides, _results(sides), changes, unchanged, _modes(sides), _parts(sheets))


def _side(title: Message, detail: Detail, product: Product, refusal: Message | None) -> Side:
    sheet = Worksheet()
    if not refusal and (capacity := compute(detail, product, sheet).capacity):
        return Side(title, detail, product, capacity, sheet, None)
    return Side(title, detail, product, None, Worksheet(), refusal or NO_STRENGTH)


def _entry(name: Message, values: Sequence[Value]) -> Entry:
    keys = {round(value.si, 4) if isinstance(value, Quantity) else value for value in values}
    return Entry(name, tuple(values), len(keys) > 1)


def _results(sides: Sequence[Side]) -> list[Entry]:
    figures = [_figures(side.capacity) for side in sides]
    names = dict.fromkeys(name for each in figures for name in each)
    return [_entry(name, [each.get(name) for each in figures]) for name in names]


def _figures(capacity: Capacity | None) -> dict[Message, Value]:
    figures: dict[Message, Value] = {}
    if isinstance(capacity, BarCapacity):
        figures[Message("Required embedment")] = computed(capacity.required_embedment, "length")
    elif capacity:
        forces = {
            Message("Design strength in tension"): capacity.tension,
            Message("Design strength in shear"): capacity.shear,
            Message("Allowable tension"): capacity.allowable_tension,
            Message("Allowable shear"): capacity.allowable_shear,
        }
        figures |= {name: computed(force, "force") for name, force in forces.items() if force is not None}
    if capacity and capacity.utilization is not None:
        figures[Message("Utilization")] = percentage(capacity.utilization)
    return figures


def _inputs(sides: Sequence[Side]) -> list[Entry]:
    entries = [_entry(label("product"), [side.product.title for side in sides])]
    listed = [column for column in columns(Detail).values() if column.name not in _UNLISTED and column.group != PROOF]
    for column in sorted(listed, key=lambda column: column.name in LOAD_CASE_COLUMNS):
        values = [getattr(side.detail, column.name) for side in sides]
        if column.name in _ALWAYS_LISTED or any(value != column.default for value in values):
            entries.append(_entry(label(column.name), [_readable(column.kind, value) for value in values]))
    return entries


def _readable(kind: str, value: Value) -> Value:
    if kind == "pairs" and value:
        return "; ".join(f"{depth}: {temperature}" for depth, temperature in cast(Pairs, value))
    if kind == "flag":
        return term("yes" if value else "no")
    if kind == "choice" and isinstance(value, str):
        return term(value)
    if kind == "edge" and (not isinstance(value, Quantity) or value.si == float("inf")):
        return term("far")
    return value


def _modes(sides: Sequence[Side]) -> list[Mode]:
    """Tension's modes share one scale and shear's another."""
    strengths = [side.capacity.modes if isinstance(side.capacity, AnchorCapacity) else {} for side in sides]
    tension, sustained, shear = loads(sides[0].detail)
    modes = []
    for names, load in (([mode for mode in MODES if mode not in SHEAR_MODES], tension), (list(SHEAR_MODES), shear)):
        full = max([load, *(each[name] for each in strengths for name in names if name in each)])
        for name in names:
            asked = sustained if name == "sustained" else load
            bars = tuple(_mode_bar(side.capacity, name, asked, full) for side in sides)
            if any(bars):
                modes.append(Mode(Message(MODES[name]), bars))
    return modes + _embedment_modes(sides)


def _mode_bar(capacity: Capacity | None, mode: str, load: float, full: float) -> Bar | None:
    if not isinstance(capacity, AnchorCapacity) or mode not in capacity.modes:
        return None
    strength, governs = capacity.modes[mode], mode in (capacity.tension_mode, capacity.shear_mode)
    return Bar(computed(strength, "force"), load / strength or None, strength / full, load / full or None, governs)


def _embedment_modes(sides: Sequence[Side]) -> list[Mode]:
    needs = [side.capacity.required_embedment if isinstance(side.capacity, BarCapacity) else 0 for side in sides]
    if not any(needs):
        return []
    depths = [side.detail.embedment.si for side in sides]
    full = max(*needs, *depths)
    bars = tuple(
        Bar(computed(depth, "length"), need / depth, depth / full, need / full, governs=False) if need else None
        for need, depth in zip(needs, depths, strict=True)
    )
    return [Mode(label("embedment"), bars)]


def _parts(sheets: Sequence[Worksheet]) -> list[Part]:
    by_title = [{title: {step.symbol: step for step in steps} for title, steps in sheet.sections} for sheet in sheets]
    parts = []
    for title in _merged([list(each) for each in by_title]):
        found = [each.get(title, {}) for each in by_title]
        rows = [tuple(each.get(symbol) for each in found) for symbol in _merged([list(each) for each in found])]
        parts.append(Part(title, [Line(row, len({step and step.result for step in row}) > 1) for row in rows]))
    return parts


def _merged(orders: Sequence[list[Key]]) -> list[Key]:
    """Every key once. One that only a later side has follows the key that it followed there."""
    merged: list[Key] = []
    for order in orders:
        place = 0
        for key in order:
            if key not in merged:
                merged.insert(place, key)
            place = merged.index(key) + 1
    return merged
