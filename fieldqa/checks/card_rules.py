"""The installation rules of one detail as plain comparisons, for a device that holds none of the engineering.

A record that fires no rule passes on the server too. Whatever the comparisons cannot settle fires a `sync` rule.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

from fieldqa.checks.adhesive import cold_concrete
from fieldqa.checks.common import missing
from fieldqa.checks.depths import Goals, Ruler
from fieldqa.checks.detail import DetailResult
from fieldqa.checks.hole import MOST_ANGLE, either
from fieldqa.checks.holes import HoleOption, hole_options
from fieldqa.checks.installation import NEEDED
from fieldqa.checks.setting import BIT_ROUNDING, CERTIFIED_NEEDED, CONTINUOUS_NEEDED, PLUG_NEEDED, Setting
from fieldqa.checks.workmanship import ANSWERS, HOLES_UNACCOUNTED, LOAD_UNTIMED, TORQUE_UNTIMED
from fieldqa.model.detail import DRILLINGS, FAR, HOLES, MOST_EMBEDMENT
from fieldqa.model.display import Display
from fieldqa.model.finding import SEVERITY
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity, computed
from fieldqa.model.reading import AS_BUILT_COLUMNS
from fieldqa.model.terms import term

# The log columns that the rules below cover, or that no rule reads. A new column is unknown until it is added here.
KNOWN_COLUMNS = (
    *("tag", "detail", "location", "replaces", "notes", "installer", "installer_certified", "inspector", "inspection"),
    *("witnessed", "base_temperature", "cleaning", "cleaning_cycles", "hole_depth", "bit_diameter", "angle"),
    *("abandoned_holes", "concrete_cast", "lot", "expiry", "pack_opened", "adhesive_temperature", "piston_plug"),
    *("injected_at", "set_at", "cure_temperature_min", "loaded_at", "torque", "temporary_load_ratio"),
    *(column for column, _, _ in ANSWERS),
)
_AT_SYNC = Message("This will be checked at sync.")
_ANY_EDGE = 1e9  # mm; JSON has no infinity

Condition = tuple[str, str, Any]
Key = TypeVar("Key", bound=Hashable)


class Rule(NamedTuple):
    """It fires when all of `when` hold."""

    code: str
    column: str | None
    message: Message
    when: tuple[Condition, ...]

    def to_json(self, display: Display) -> dict[str, Any]:
        return {
            "code": self.code,
            "severity": SEVERITY.get(self.code, "sync"),
            "column": self.column,
            "message": display.text(self.message),
            "when": [list(condition) for condition in self.when],
        }


def designed_values(design: DetailResult) -> dict[str, Any]:
    """The design's value for each log column that has one."""
    values = {name: getattr(design.cases[0], name) for name in ("embedment", "drilling", "hole", *AS_BUILT_COLUMNS)}
    return {
        name: value for name, value in (values | {"approval": design.product.approval}).items() if value is not None
    }


def card_rules(design: DetailResult, setting: Setting) -> Iterator[Rule]:
    if design.verdict != "pass":
        yield _sync(None)
    for name, finding in NEEDED.items():
        yield _rule("missing", name, finding.message, (name, "blank", None))
    for name, value in designed_values(design).items():
        if name in AS_BUILT_COLUMNS:
            same = [value.si if isinstance(value, Quantity) else value]
            yield _sync(name, (name, "<", _ANY_EDGE) if value == FAR else (name, "not-in", same))
    for rules in (_holes, _depths, _bit, _adhesive, _times, _workmanship, _people):
        yield from rules(design, setting)


def _rule(code: str, column: str | None, message: Message, *when: Condition) -> Rule:
    return Rule(code, column, message, when)


def _sync(column: str | None, *when: Condition) -> Rule:
    return Rule("sync", column, _AT_SYNC, when)


def _must_be(code: str, column: str, why: Message, right: bool | str, *when: Condition) -> Iterator[Rule]:
    yield _rule("missing", column, missing(column, why).message, (column, "blank", None), *when)
    yield _rule(code, column, why, (column, "not-in", [right]), *when)


def _between(code: str, column: str, least: Quantity, most: Quantity) -> Iterator[Rule]:
    message = Message("{name} must be from {least} to {most}.", name=label(column), least=least, most=most)
    yield _rule(code, column, message, (column, "<", least.si))
    yield _rule(code, column, message, (column, ">", most.si))


def _grouped(design: DetailResult, key: Callable[[HoleOption], Key]) -> Iterator[tuple[Key, tuple[Condition, ...]]]:
    """Each value of `key`, with conditions that select the holes that have it. This keeps the card small."""
    holes = defaultdict(list)
    for option in hole_options(design):
        holes[key(option), option.drilling].append(option.hole)
    drillings = defaultdict(list)
    for (value, drilling), names in holes.items():
        drillings[value, tuple(names)].append(drilling)
    for (value, group), names in drillings.items():
        yield value, (("drilling", "in", names), ("hole", "in", list(group)))


def _holes(design: DetailResult, setting: Setting) -> Iterator[Rule]:
    approved = {(option.drilling, option.hole) for option in hole_options(design)}
    message = Message("This drilling method is not approved in such a hole for this detail.")
    for drilling in DRILLINGS:
        if refused := [hole for hole in HOLES if (drilling, hole) not in approved]:
            yield _rule("not-approved", "hole", message, ("drilling", "in", [drilling]), ("hole", "in", refused))
    for accepted, where in _grouped(design, lambda option: option.cleaning):
        message = Message("This hole needs the cleaning {limit}.", limit=either([term(each) for each in accepted]))
        yield _rule("cleaning", "cleaning", message, ("cleaning", "not-in", list(accepted)), *where)
    cycles = design.product.cleaning.cycles
    message = Message("Each cleaning step is done {count} times.", count=cycles)
    yield _rule(
        "cleaning", "cleaning_cycles", message, ("cleaning_cycles", "<", cycles), ("cleaning", "not-in", ["hollow-bit"])
    )
    if plugged := [hole for hole in HOLES if setting.needs_piston_plug(hole)]:
        yield from _must_be("piston-plug", "piston_plug", PLUG_NEEDED, True, ("hole", "in", plugged))
    message = Message("A hole more than {limit} off the designed direction is for the engineer.", limit=MOST_ANGLE)
    yield _rule("differs-from-design", "angle", message, ("angle", ">", MOST_ANGLE.si))
    yield _rule("differs-from-design", "angle", message, ("angle", "<", -MOST_ANGLE.si))
    yield _rule(
        "engineer-check", "hole_depth", Message("The hole is less deep than the embedment."), ("hole_spare", "<", 0)
    )
    if thickness := setting.detail.thickness:
        yield _sync("hole_depth", ("hole_depth", ">", thickness.si - 1))


def _depths(design: DetailResult, setting: Setting) -> Iterator[Rule]:
    """A depth within one mark of a limit may be on either side of it, so only the server can say."""
    detail = setting.detail
    step, goals = Ruler(detail.embedment).step, Goals(design.product, design.strength, design.strength)
    message = Message("The embedment is less than the design's {limit}.", limit=detail.embedment)
    yield _rule("differs-from-design", "embedment", message, ("embedment", "<", goals.floor))
    for (least, clear, clear_to), where in _grouped(design, lambda each: (each.least, each.clear, each.clear_to)):
        if least and goals.loaded:
            message = Message("This hole needs an embedment of at least {limit}.", limit=least)
            code = "overstressed" if detail.method == "anchor" else "short-embedment"
            yield _rule(code, "embedment", message, ("embedment", "<", least.si - step), *where)
        if not (clear and clear_to):
            yield _sync("embedment", *where)
            continue
        if clear.si - step > goals.floor:
            message = Message("In this hole it takes {limit} to keep the design's strength.", limit=clear)
            yield _rule("capacity-reduced", "embedment", message, ("embedment", "<", clear.si - step), *where)
        yield _sync("embedment", ("embedment", "<", clear.si), *where)
        yield _sync("embedment", ("embedment", ">", clear_to.si), *where)


def _bit(design: DetailResult, setting: Setting) -> Iterator[Rule]:
    size, given = setting.size, ("bit_diameter", "given", None)
    if size is None or not setting.bits:
        yield _sync("bit_diameter", given)
        return
    ends = sorted((bit.least.si - BIT_ROUNDING, bit.most.si + BIT_ROUNDING) for bit in setting.bits)
    same: tuple[Condition, ...] = ()
    if switch := size.family.setting.deep_from and size.family.setting.deep_from.value(
        size.family.setting.sizes.index(size.name)
    ):
        # The bit changes with the depth, and the card knows only the design's side of that depth.
        deep = setting.bits == size.bits(computed(MOST_EMBEDMENT, "length"))
        same = (("embedment", ">" if deep else "<", switch.si),)
        yield _sync(
            "bit_diameter", given, ("embedment", "<", switch.si + 1) if deep else ("embedment", ">", switch.si - 1)
        )
    message = Message("This size takes a bit of {limit}.", limit=setting.bit_names)
    for (_, above), (below, _) in pairwise([(0.0, 0.0), *ends, (_ANY_EDGE, _ANY_EDGE)]):
        yield _rule(
            "bit-size", "bit_diameter", message, ("bit_diameter", ">", above), ("bit_diameter", "<", below), *same
        )


def _adhesive(design: DetailResult, setting: Setting) -> Iterator[Rule]:
    rule = design.product.adhesive
    yield _rule("adhesive-expired", "expiry", Message("The adhesive has expired."), ("expiry_days", "<", 0))
    message = Message("An opened pack keeps for {limit}.", limit=rule.open_pack_life)
    yield _rule("pack-open-too-long", "pack_opened", message, ("pack_days", ">", rule.open_pack_life.to("d")))
    yield from _between("adhesive-temperature", "adhesive_temperature", rule.temperature_min, rule.temperature_max)
    yield _rule(
        "missing",
        "adhesive_temperature",
        missing("adhesive_temperature", cold_concrete(design.product)).message,
        ("adhesive_temperature", "blank", None),
        ("base_temperature", "<", rule.temperature_min.si),
    )


def _times(design: DetailResult, setting: Setting) -> Iterator[Rule]:
    product, early = design.product, ("cure_left", ">", 0)
    least, most = product.cure.limits()
    message = Message("{name} must be from {least} to {most}.", name=label("base_temperature"), least=least, most=most)
    taken = ("base_temperature", "given", None)
    yield _rule("base-temperature", "base_temperature", message, taken, ("cure_minutes", "blank", None))
    yield _rule("working-time", "set_at", Message("It was set after the working time."), ("working_left", "<", 0))
    message = Message("It was loaded before full cure.")
    yield _rule("loaded-early", "loaded_at", message, early, ("temporary_load_ratio", "blank", None))
    yield _sync("temporary_load_ratio", early, ("temporary_load_ratio", "given", None))
    # Two readings in two scales may fall in different rows of the table.
    coldest = ("cure_temperature_min", "given", None)
    yield _sync("cure_temperature_min", coldest, ("loaded_at", "given", None))
    yield _sync("cure_temperature_min", coldest, ("base_temperature", ">", most.si - 1))
    yield _sync("cure_temperature_min", coldest, ("base_temperature", "<", least.si + 1))
    message = Message("The strengths hold once the concrete is {limit} old.", limit=product.concrete.age_min)
    yield _rule("concrete-age", "concrete_cast", message, ("concrete_days", "<", product.concrete.age_min.to("d")))
    message = Message("These times cannot be right.")
    yield _rule("time-order", "set_at", message, ("set_minutes", "<", 0))
    yield _rule("time-order", "pack_opened", message, ("pack_days", "<", 0))


def _workmanship(design: DetailResult, setting: Setting) -> Iterator[Rule]:
    for column, answer, finding in ANSWERS:
        yield _rule(finding.code, column, finding.message, (column, "in", [answer]))
    unfilled = (("abandoned_holes", ">", 0), ("abandoned_filled", "blank", None))
    yield _rule("missing", "abandoned_filled", HOLES_UNACCOUNTED.message, *unfilled)
    for column, untimed in (("torque", TORQUE_UNTIMED), ("temporary_load_ratio", LOAD_UNTIMED)):
        yield _rule("missing", "loaded_at", untimed.message, (column, ">", 0), ("loaded_at", "blank", None))
    if setting.torque:
        message = Message("The most torque allowed here is {limit}.", limit=setting.torque)
        yield _rule("over-torque", "torque", message, ("torque", ">", setting.torque.si))
    else:
        yield _sync("torque", ("torque", ">", 0))


def _people(design: DetailResult, setting: Setting) -> Iterator[Rule]:
    if setting.needs_certified_installer:
        yield from _must_be("installer-uncertified", "installer_certified", CERTIFIED_NEEDED, True)
    if setting.needs_continuous_inspection:
        yield from _must_be("inspection-required", "inspection", CONTINUOUS_NEEDED, "continuous")
