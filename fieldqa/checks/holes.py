"""For each drilling method and hole condition that a detail may meet: how to clean it and how deep to go."""

from dataclasses import dataclass
from functools import lru_cache

from fieldqa.checks.depths import Goals, Ruler, least_depth
from fieldqa.checks.detail import DetailResult
from fieldqa.checks.load_cases import Strength, changed, strength_of
from fieldqa.checks.setting import setting_of
from fieldqa.design.result import AnchorCapacity
from fieldqa.model.detail import DRILLINGS, HOLES
from fieldqa.model.messages import Message
from fieldqa.model.quantity import Quantity, at_least

_OVERDRILL = 8  # marks past the design's depth that are computed ahead for a device with no signal


@dataclass(frozen=True, slots=True)
class HoleOption:
    """`least` carries the load but may need review; `clear` needs none, and nor does any depth up to `clear_to`."""

    drilling: str
    hole: str
    cleaning: tuple[str, ...]
    steps: tuple[Message, ...]
    piston_plug: bool
    least: Quantity | None
    clear: Quantity | None
    clear_to: Quantity | None


@lru_cache(maxsize=512)
def hole_options(design: DetailResult) -> tuple[HoleOption, ...]:
    """The combinations that are approved for this detail."""
    options = (_option(design, drilling, hole) for drilling in DRILLINGS for hole in HOLES)
    return tuple(option for option in options if option)


def _option(design: DetailResult, drilling: str, hole: str) -> HoleOption | None:
    product = design.product
    cases = changed(design.cases, {"drilling": drilling, "hole": hole})
    as_deep = strength_of(cases, product)
    cleaning = product.cleaning.methods(drilling, hole)
    if not cleaning or any(finding.code == "not-approved" for finding in as_deep.findings):
        return None
    goals = Goals(product, as_deep, design.strength)
    least = least_depth(cases, product, goals.carries)
    clear = least and least_depth(cases, product, goals.restores, max(goals.floor, least.cases[0].embedment.si))
    return HoleOption(
        drilling,
        hole,
        cleaning,
        cleaning_steps(cleaning[0], drilling, product.cleaning.cycles),
        setting_of(cases, product).needs_piston_plug(hole),
        least.cases[0].embedment if least else None,
        clear.cases[0].embedment if clear else None,
        _clear_to(clear, design, goals) if clear else None,
    )


def _clear_to(clear: Strength, design: DetailResult, goals: Goals) -> Quantity:
    """Deeper can be weaker, near an edge or the far face. Go on only while each mark passes and is no weaker."""
    ruler, designed = Ruler(design.cases[0].embedment), design.cases[0].embedment
    last = clear
    end = max(designed.si, clear.cases[0].embedment.si) + _OVERDRILL * ruler.step
    while (depth := last.cases[0].embedment).si < end:
        mark = ruler.after(depth)
        deeper = strength_of(
            changed(clear.cases, {"embedment": designed if depth.si < designed.si <= mark.si else mark}), design.product
        )
        if not (goals.restores(deeper) and _no_weaker(deeper, last)):
            break
        last = deeper
    return depth


def _no_weaker(deeper: Strength, shallower: Strength) -> bool:
    return all(
        at_least(after.tension, before.tension)
        and at_least(after.shear, before.shear)
        and at_least(before.utilization or 0, after.utilization or 0)
        for after, before in zip(deeper.capacities, shallower.capacities, strict=True)
        if isinstance(after, AnchorCapacity) and isinstance(before, AnchorCapacity)
    )


def cleaning_steps(method: str, drilling: str, cycles: int) -> tuple[Message, ...]:
    blow = Message("Blow out with compressed air, {count} times", count=cycles)
    brush = Message("Brush, {count} times", count=cycles)
    flush = Message("Flush with water until it runs clear, {count} times", count=cycles)
    roughen = (Message("Roughen the hole with the roughening tool"),) if drilling == "core-roughened" else ()
    return (
        roughen
        + {
            "air": (blow, brush, blow),
            "flush": (flush, brush, flush),
            "flush-air": (flush, brush, flush, blow, brush, blow),
            "hollow-bit": (Message("Drill with the hollow bit and its vacuum running; this cleans the hole"),),
        }[method]
    )
