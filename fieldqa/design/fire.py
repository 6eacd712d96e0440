"""A developed bar in fire, by section 2 of Hilti's fire guide (September 2024), with l_d unrounded."""

from collections.abc import Iterator
from itertools import groupby
from math import ceil, inf, pi

from fieldqa.catalog.bars import Fire
from fieldqa.catalog.product import Product
from fieldqa.design.development_length import Ambient
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import Detail
from fieldqa.model.finding import Finding
from fieldqa.model.messages import Message
from fieldqa.model.quantity import UNITS, Quantity, at_least, computed
from fieldqa.model.values import Pairs

_EQUIVALENT, _LENGTH = (f"Hilti's fire guide, September 2024, section {number}" for number in ("2.1", "2.4"))
_SEGMENT = 10.0  # mm
# A curve that runs down to nothing would otherwise give an endless length.
_NO_BOND = 1e-6  # MPa


def fire_length(detail: Detail, product: Product, bar: Ambient, sheet: Worksheet | None) -> float | Finding:
    """The length that develops the bar in the detail's fire, as `l_d,fire` on the sheet, or why there is none."""
    curve, cover = product.fire, detail.fire_cover
    assert detail.fire_profile and cover
    if curve is None:
        message = Message(
            "The catalog has no bond curve in fire for {product}. A product file can supply it.", product=product.name
        )
        return Finding("no-data", message, product.citation)
    profile = tuple(sorted(detail.fire_profile, key=lambda pair: pair[0].si))
    if not at_least(cover.si, profile[0][0].si):
        first = profile[0][0]
        message = Message(
            "The bar is {found} from the heated face; the profile starts at {limit}.", found=cover, limit=first
        )
        return Finding("no-data", message, _LENGTH, cover, first)
    tau_equiv = bar.f_y * bar.A_b / (pi * bar.d_b * bar.length)
    if sheet:
        sheet.section(Message("Fire"))
        sheet.step("τ_equiv", "{f_y} · {A_b} / (π · {d_b} · {l_d})", tau_equiv, bar.code.stress, _EQUIVALENT)
    if detail.fire_direction == "along":
        return _constant(curve, _temperature_at(profile, cover.si), bar, tau_equiv, sheet)
    return _varying(curve, profile, cover.si, bar, tau_equiv, sheet)


def _temperature_at(profile: Pairs, depth: float) -> Quantity:
    """Between two depths of a sorted profile the hotter; past the last, the last."""
    before = max(at.si for at, _ in profile if at_least(depth, at.si))
    after = min((at.si for at, _ in profile if at_least(at.si, depth)), default=before)
    return max((theta for at, theta in profile if at.si in (before, after)), key=lambda theta: theta.si)


def _constant(curve: Fire, theta: Quantity, bar: Ambient, tau_equiv: float, sheet: Worksheet | None) -> float | Finding:
    if curve.bond(theta) < _NO_BOND:
        return _too_hot(curve, theta)
    tau = _bond(curve, theta, bar)
    length = tau_equiv / tau * bar.length
    if sheet:
        sheet.given("θ", theta.value, theta.unit, remark=Message("Concrete temperature at the bar"))
        sheet.given("τ_fire", tau, bar.code.stress, curve.source)
        sheet.step("l_d,fire", "{τ_equiv} / {τ_fire} · {l_d}", length, bar.code.length, _LENGTH)
    return length


def _varying(
    curve: Fire, profile: Pairs, start: float, bar: Ambient, tau_equiv: float, sheet: Worksheet | None
) -> float | Finding:
    """Add segments, none stronger than at ambient temperature, until they hold the bar's yield force."""
    segment = _SEGMENT / UNITS[bar.code.length][1]
    lacking = bar.f_y * bar.A_b
    used: list[tuple[Quantity, int]] = []
    for theta, count in _runs(profile, start):
        each = pi * bar.d_b * segment * min(_bond(curve, theta, bar), tau_equiv)
        needed = ceil(round(lacking / each, 9)) if curve.bond(theta) >= _NO_BOND else inf
        if min(needed, count) == inf:
            return _too_hot(curve, theta)
        used.append((theta, int(min(needed, count))))
        lacking -= used[-1][1] * each
        if needed <= count:
            break
    hottest = max((theta for theta, _ in used), key=lambda theta: theta.si)
    if _bond(curve, hottest, bar) >= tau_equiv:
        # No segment is weakened, so the guide skips the sum and the ambient length governs.
        return _constant(curve, hottest, bar, tau_equiv, sheet)
    length = sum(count for _, count in used) * segment
    if sheet:
        _write_segments(curve, used, start, bar, tau_equiv, segment, sheet)
    return length


def _runs(profile: Pairs, start: float) -> Iterator[tuple[Quantity, float]]:
    """Each stretch of one temperature and its number of segments. The last one has no end."""
    done = 0
    while True:
        depth = start + done * _SEGMENT
        ahead = min((at.si for at, _ in profile if at_least(at.si, depth)), default=inf)
        if ahead == inf:
            yield _temperature_at(profile, depth), inf
            return
        count = max(1, ceil(round((ahead - depth) / _SEGMENT, 7)))
        yield _temperature_at(profile, depth), count
        done += count


def _bond(curve: Fire, theta: Quantity, bar: Ambient) -> float:
    return curve.bond(theta) / UNITS[bar.code.stress][1]


def _too_hot(curve: Fire, theta: Quantity) -> Finding:
    limit = curve.points[-1].temperature
    message = Message(
        "In fire the concrete at the bar reaches {found}; the adhesive has no bond past {limit}. Add cover.",
        found=theta,
        limit=limit,
    )
    return Finding("not-approved", message, curve.source, theta, limit)


def _write_segments(
    curve: Fire,
    runs: list[tuple[Quantity, int]],
    start: float,
    bar: Ambient,
    tau_equiv: float,
    segment: float,
    sheet: Worksheet,
) -> None:
    code, done, total = bar.code, 0, 0.0
    sheet.given("l_seg", segment, code.length, _LENGTH)
    merged = [(theta, sum(count for _, count in same)) for theta, same in groupby(runs, key=lambda run: run[0])]
    for i, (theta, count) in enumerate(merged, 1):
        tau = _bond(curve, theta, bar)
        force = count * pi * bar.d_b * segment * min(tau, tau_equiv)
        depth = computed(start + done * _SEGMENT, "length")
        sheet.given(f"θ_{i}", theta.value, theta.unit, remark=Message("From a depth of {depth}", depth=depth))
        sheet.given(f"τ_{i}", tau, code.stress, curve.source)
        sheet.given(f"n_{i}", count, remark=Message("Segments"))
        equation = f"{{n_{i}}} · π · {{d_b}} · {{l_seg}} · min({{τ_{i}}}, {{τ_equiv}})"
        sheet.step(f"N_{i}", equation, force, code.force, _LENGTH)
        done, total = done + count, total + force
    numbers = range(1, len(merged) + 1)
    sheet.step("N_y", "{f_y} · {A_b}", bar.f_y * bar.A_b, code.force)
    sheet.step("N_a,fire", " + ".join(f"{{N_{i}}}" for i in numbers), total, code.force, _LENGTH)
    counts = " + ".join(f"{{n_{i}}}" for i in numbers)
    sheet.step("l_d,fire", f"({counts}) · {{l_seg}}", done * segment, code.length, _LENGTH)
