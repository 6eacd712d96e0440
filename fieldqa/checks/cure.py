"""Working time, cure time and when an anchor may be loaded."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from fieldqa.catalog.product import Product
from fieldqa.checks.common import THE_PACK, THE_RECORD, check_range
from fieldqa.checks.setting import Setting
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.labels import label
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity, at_most, computed
from fieldqa.model.reading import Reading

_CHECK_PACK = Finding(
    "condition-of-use",
    Message("Check the cure time on the pack. If it is longer than ours it governs: enter it on the detail."),
    THE_PACK,
)


class Times(NamedTuple):
    """In minutes, and None outside the product's temperature range. `coldest` is what the cure was looked up at."""

    working: float | None = None
    cure: float | None = None
    initial: float | None = None
    coldest: Quantity | None = None
    findings: tuple[Finding, ...] = ()


class Timing(NamedTuple):
    """The group's times: the shortest working time, and the longest cure, run from the last anchor set."""

    working: float | None
    cure: float | None
    initial: float | None
    start: datetime | None
    load_after: datetime | None


class CureLine(NamedTuple):
    coldest: Quantity
    warmest: Quantity
    working: Quantity | None
    initial: Quantity | None
    dry_cure: Quantity | None
    wet_cure: Quantity | None


def times_of(row: Reading, setting: Setting) -> Times:
    if setting.product is None or row.base_temperature is None:
        return Times()
    dry, override = row.hole == "dry", setting.detail.cure_override
    return times_at(setting.product, row.base_temperature, row.cure_temperature_min, dry, override)


@lru_cache(maxsize=4096)
def times_at(
    product: Product, base: Quantity, cure_min: Quantity | None, dry: bool, override: Quantity | None
) -> Times:
    """A hole that is not known to be dry takes the longer cure."""
    table = product.cure
    findings = check_range("base-temperature", "base_temperature", base, *table.limits(base), table.source)
    if findings:
        return Times(findings=tuple(findings))
    working = table.minutes("working", base)
    colder = cure_min is not None and at_most(cure_min.si, base.si)
    # The two scales of a table are rounded apart, so the colder reading need not give the longer time.
    readings = (base, cure_min) if cure_min and colder else (base,)
    fulls = [table.minutes("full", reading) for reading in readings]
    if cure_min and None in fulls:
        cold = check_range("base-temperature", "cure_temperature_min", cure_min, *table.limits(cure_min), table.source)
        return Times(working, findings=tuple(cold))
    factor = 1 if dry else table.wet_factor
    cure = max(factor * max(full for full in fulls if full), override.to("min") if override else 0)
    initial = table.minutes("initial", readings[-1])
    if factor > 1:
        reasons = table.reasons("wet_factor")
        message = Message("In any hole but a dry one the cure takes {factor} times the tabulated time.", factor=factor)
        findings = [
            Finding("assumed", message, Message("Our precaution, not a published value") if reasons else table.source)
        ]
    if table.check_pack and override is None:
        findings.append(_CHECK_PACK)
    return Times(working, cure, initial and initial * factor, readings[-1], tuple(findings))


def cure_table(product: Product, unit: str, override: Quantity | None) -> list[CureLine]:
    """The table for a crew, in one scale. Rows with the same times, which are the ends of a band, are one line."""
    lines: list[CureLine] = []
    for row in product.cure.rows:
        at = row.temperature(Quantity(0, unit))
        dry, wet = (times_at(product, at, None, is_dry, override) for is_dry in (True, False))
        working, initial, dry_cure, wet_cure = (
            computed(minutes * 60, "duration") if minutes else None
            for minutes in (dry.working, dry.initial, dry.cure, wet.cure)
        )
        at = Quantity.of(round(at.to(unit), 1), unit)
        line = CureLine(at, at, working, initial, dry_cure, wet_cure)
        if lines and lines[-1][2:] == line[2:]:
            lines[-1] = lines[-1]._replace(warmest=at)
        else:
            lines.append(line)
    return lines


def pack_note(detail: Detail, product: Product) -> Iterator[Finding]:
    if product.cure.check_pack and detail.cure_override is None:
        yield _CHECK_PACK


def timing_of(rows: Sequence[Reading], times: Sequence[Times], *, group_is_spare: bool) -> Timing:
    """`group_is_spare`: the first row is the group's and every anchor has its own, so its blanks do not matter."""
    skip = int(group_is_spare)
    starts = [_cure_start(row, each) for row, each in zip(rows[skip:], times[skip:], strict=True)]
    workings = [each.working for each in times[skip:]]
    cures = [each.cure for each in times[skip:]]
    if group_is_spare:
        starts += [time.astimezone(UTC) for time in (rows[0].injected_at, rows[0].set_at) if time]
        cures += [times[0].cure] if rows[0].base_temperature and rows[0].hole else []
    start = None if None in starts else max(each for each in starts if each)
    cure = None if None in cures else max(each for each in cures if each)
    working = None if None in workings else min(each for each in workings if each)
    initial = max((each.initial for each in times[skip:] if each.initial), default=None) if cure else None
    return Timing(working, cure, initial, start, _after(start, cure) if start and cure else None)


def _cure_start(row: Reading, times: Times) -> datetime | None:
    """From when it was set; if that is blank or cannot be right, from the end of the working time."""
    if row.set_at and (row.injected_at is None or _minutes(row.injected_at, row.set_at) >= 0):
        return row.set_at.astimezone(UTC)
    return _after(row.injected_at, times.working) if row.injected_at and times.working else None


def check_working_time(row: Reading, setting: Setting, times: Times) -> Iterator[Finding]:
    if row.injected_at is None:
        return
    for column, time in (("set_at", row.set_at), ("loaded_at", row.loaded_at)):
        if time and _minutes(row.injected_at, time) < 0:
            message = Message(
                "{name} is {found}, before the adhesive went in at {limit}.",
                name=label(column),
                found=time,
                limit=row.injected_at,
            )
            yield Finding("time-order", message, THE_RECORD, time, row.injected_at)
    if row.set_at and times.working and setting.product:
        taken = _minutes(row.injected_at, row.set_at)
        if not at_most(taken, times.working):
            found, limit = computed(taken * 60, "duration"), computed(times.working * 60, "duration")
            message = Message(
                "It was set {found} after injection; the working time at {temperature} is {limit}.",
                found=found,
                limit=limit,
                temperature=row.base_temperature,
            )
            yield Finding("working-time", message, setting.product.cure.source, found, limit)


def check_loading(row: Reading, setting: Setting, timing: Timing, times: Sequence[Times]) -> Iterator[Finding]:
    """No anchor is loaded until the whole group has cured, or has cured enough for a temporary load."""
    loaded, product = row.loaded_at, setting.product
    if not (loaded and product and timing.start and timing.load_after) or _minutes(timing.load_after, loaded) >= 0:
        return
    ratio = row.temporary_load_ratio
    if ratio is None or product.reduced_cure is None:
        message = Message("Loaded at {found}, before full cure at {limit}.", found=loaded, limit=timing.load_after)
        yield Finding("loaded-early", message, product.cure.source, loaded, timing.load_after)
        return
    elapsed = _minutes(timing.start, loaded)
    allowed = min(product.reduced_cure.factor(each.coldest, elapsed) for each in times if each.coldest)
    message = Message(
        "A temporary load of {found} of the service load came after {elapsed} of cure, when {limit} is allowed.",
        found=ratio,
        limit=allowed,
        elapsed=computed(elapsed * 60, "duration"),
    )
    code = "condition-of-use" if allowed and at_most(ratio, allowed) else "loaded-early"
    yield Finding(code, message, product.reduced_cure.source, ratio, allowed)


# Times in one zone subtract and add by the wall clock, which is an hour out across a change of clocks.
def _minutes(start: datetime, end: datetime) -> float:
    return (end.timestamp() - start.timestamp()) / 60


def _after(start: datetime, minutes: float) -> datetime:
    return start.astimezone(UTC) + timedelta(minutes=minutes)
