"""How many anchors of one population (a detail and an installer) to proof-test, and which."""

import hashlib
import heapq
import math
from collections.abc import Iterable
from typing import NamedTuple

from fieldqa.checks.proof_plan import ProofPlan

CBC_CLEARING_RUN = 20
BS_RATE_AFTER_FAILURE = 1 / 20
BS_LEAST_AFTER_FAILURE = 6


class TestTally(NamedTuple):
    """Distinct anchors that passed, that failed, and that passed since the last failure."""

    passed: int = 0
    failed: int = 0
    run: int = 0


def tally_tests(marks: Iterable[tuple[str, str]]) -> TestTally:
    """Count (anchor, result) pairs, given in time order. No later pass clears a failure.

    Leave out preconstruction tests, and the passes (but not the failures) of abandoned work.
    """
    passed: set[str] = set()
    failed: set[str] = set()
    run = 0
    for anchor, result in marks:
        if result == "fail":
            passed.discard(anchor)
            failed.add(anchor)
            run = 0
        elif result == "pass" and anchor not in failed and anchor not in passed:
            passed.add(anchor)
            run += 1
    return TestTally(len(passed), len(failed), run)


def tests_required(plan: ProofPlan | None, anchors: int, tally: TestTally) -> int:
    """The sample for a population of `anchors`, grown after a failure as the rule says."""
    if plan is None:
        return 0
    sample = _sample(anchors, plan.rate, plan.least)
    if plan.rule == "cbc-1910a" and tally.failed and tally.run < CBC_CLEARING_RUN:
        return anchors
    if plan.rule == "bs-8539" and tally.failed > 1:
        return anchors
    if plan.rule == "bs-8539" and tally.failed:
        return max(sample, _sample(anchors, BS_RATE_AFTER_FAILURE, BS_LEAST_AFTER_FAILURE))
    return sample


def tests_passed(plan: ProofPlan | None, anchors: int, tally: TestTally) -> int:
    """Passed anchors that count: one crew's spare tests never make up for another's."""
    return min(tally.passed, tests_required(plan, anchors, tally))


def draw(seed: str, candidates: Iterable[str], count: int) -> list[str]:
    """Pick `count` candidates at random. The same seed gives the same pick, in any order."""

    def rank(candidate: str) -> bytes:
        return hashlib.sha256(f"{seed}\n{candidate}".encode()).digest()

    return heapq.nsmallest(count, candidates, key=rank)


def _sample(anchors: int, rate: float, least: int) -> int:
    # Rounded first, because 7 % of 100 is a hair over 7 in floating point.
    return min(anchors, max(least, math.ceil(round(anchors * rate, 9))))
