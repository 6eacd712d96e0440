"""The search for the least embedment that works. Every depth that it offers has been computed in full."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

from fieldqa.catalog.product import Product
from fieldqa.checks.deviations import capacity_losses
from fieldqa.checks.load_cases import Strength, changed, strength_of
from fieldqa.design.utilization import loads
from fieldqa.model.detail import MOST_EMBEDMENT, Detail
from fieldqa.model.quantity import INCH, Quantity, at_least

_STRIDE = 8  # steps at a time, until the answer is near

Test = Callable[[Strength], bool]


class Ruler:
    """The depths that can be marked on a bit: eighths of an inch or five millimetres, as the detail is written."""

    def __init__(self, like: Quantity) -> None:
        self._inches = like.unit in ("in", "ft")
        self.step = INCH / 8 if self._inches else 5.0

    def up(self, millimetres: float) -> Quantity:
        """The first mark at or past this depth."""
        marks = math.ceil(millimetres / self.step - 1e-9)
        if not self._inches:
            return Quantity.of(marks * 5, "mm")
        whole, part = divmod(Fraction(marks, 8), 1)
        return Quantity(marks / 8, "in", "-".join(str(number) for number in (whole, part) if number) + " in")

    def after(self, depth: Quantity, steps: int = 1) -> Quantity:
        return self.up((math.floor(depth.si / self.step + 1e-9) + steps) * self.step)


class Goals:
    """What an anchorage must achieve, against its design where there is one."""

    def __init__(self, product: Product, known: Strength, design: Strength | None) -> None:
        self._product = product
        self._design = design if design and design.capacity else None
        # What the engineer has to check in any case is no reason to offer nothing.
        self._accepted = {finding for finding in (design or known).findings if finding.code == "engineer-check"}
        self.loaded = known.cases[0].method != "anchor" or any(any(loads(case)) for case in known.cases)

    def carries(self, strength: Strength) -> bool:
        """Approved and strong enough. Where no loads are given, only the design's strength is known to be enough."""
        return self._sound(strength) and (self.loaded or self._no_loss(strength))

    def restores(self, strength: Strength) -> bool:
        """As strong and as deep as designed, so that neither is a matter for review."""
        return (
            self._sound(strength) and at_least(strength.cases[0].embedment.si, self.floor) and self._no_loss(strength)
        )

    @property
    def floor(self) -> float:
        """The least depth that does not differ from the design."""
        if self._design is None:
            return 0
        designed = self._design.cases[0]
        return designed.embedment.si - (designed.tolerance.si if designed.tolerance else 0)

    def _sound(self, strength: Strength) -> bool:
        return strength.capacity is not None and all(
            finding.severity == "note" or finding in self._accepted for finding in strength.findings
        )

    def _no_loss(self, strength: Strength) -> bool:
        return self._design is None or not any(capacity_losses(self._design, strength, self._product))


def least_depth(cases: Sequence[Detail], product: Product, works: Test, start: float = 0) -> Strength | None:
    """The anchorage at the least depth from `start` that `works`, or None if there is none."""
    ruler, own = Ruler(cases[0].embedment), cases[0].embedment

    def at(depth: Quantity) -> Strength:
        return strength_of(changed(cases, {"embedment": depth}), product)

    found = _scan(at, works, ruler, ruler.up(max(start, ruler.step)), _STRIDE)
    # The depth as given may lie between two marks.
    if (
        at_least(own.si, start)
        and (found is None or own.si < found.cases[0].embedment.si)
        and works(as_given := at(own))
    ):
        return as_given
    return found


def _scan(
    at: Callable[[Quantity], Strength], works: Test, ruler: Ruler, depth: Quantity, stride: int
) -> Strength | None:
    skipped_from = None
    while depth.si <= MOST_EMBEDMENT:
        strength = at(depth)
        good, needed = works(strength), _depth_asked_for(strength, depth, ruler)
        if good or (strength.capacity is None and needed is None):
            # Either this works or nothing deeper will; the marks that the last stride skipped may.
            if skipped_from:
                return _scan(at, works, ruler, skipped_from, 1)
            return strength if good else None
        if needed:
            skipped_from, depth = None, needed
        else:
            skipped_from, depth = ruler.after(depth) if stride > 1 else None, ruler.after(depth, stride)
    return None


def _depth_asked_for(strength: Strength, depth: Quantity, ruler: Ruler) -> Quantity | None:
    """The greater depth that a finding names, which saves trying those between.

    The least approved depth is kept as printed: an insert has that one depth and no other.
    """
    deeper = [
        finding.limit if finding.code == "embedment-range" and finding.limit.text else ruler.up(finding.limit.si)
        for finding in strength.findings
        if finding.code in ("embedment-range", "short-embedment")
        and isinstance(finding.limit, Quantity)
        and not at_least(depth.si, finding.limit.si)
    ]
    return max(deeper, key=lambda limit: limit.si, default=None)
