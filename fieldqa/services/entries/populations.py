"""Keep each population (a detail and an installer) in step with its tests, and draw its random sample."""

from collections import defaultdict

from sqlmodel import Session, col, select

from fieldqa.checks.sampling import draw, tally_tests
from fieldqa.services.entries.batch import Batch
from fieldqa.services.entries.nonconformances import OUT_OF_SERVICE
from fieldqa.services.progress import Progress, population_progress
from fieldqa.store.ids import named_id
from fieldqa.store.tables import Entry, Installation, Population, StoredTest
from fieldqa.store.tallies import untested_anchors


def place_in_population(batch: Batch, row: Installation, entry: Entry) -> None:
    tests = batch.tests_of(row)
    row.trial = _is_trial(row, tests)
    row.tested = sorted({test.anchor for test in tests if test.purpose == "proof" and test.result != "invalid"})
    counts = not (row.state == "planned" or row.trial or row.decision in OUT_OF_SERVICE)
    row.testing = _testing(row) if counts else "outside"
    for test in tests:
        if (test.detail_id, test.installer, test.counts) != (row.detail_id, row.installer, counts):
            if test.detail_id:
                batch.populations[test.detail_id, test.installer] = entry
            test.detail_id, test.installer, test.counts = row.detail_id, row.installer, counts
            batch.ledger.changed(StoredTest, test, entry)
            batch.populations[row.detail_id, row.installer] = entry


def _is_trial(row: Installation, tests: list[StoredTest]) -> bool:
    """One test with the wrong purpose must not take production work out of its population."""
    if not tests or row.drawn or any(test.purpose == "proof" for test in tests):
        return False
    return not row.observations or {test.anchor for test in tests}.issuperset(range(1, row.anchors + 1))


def _testing(row: Installation) -> str:
    untested = untested_anchors(row)
    if not untested:
        return "tested"
    return "untested" if set(untested).isdisjoint(row.drawn) else "drawn"


def refresh_populations(batch: Batch) -> None:
    """Count the tests again where they have changed. A new failure draws the larger sample at once."""
    changed, batch.populations = batch.populations, {}
    if changed:
        batch.ledger.write_rows(StoredTest)
    grown = {}
    for (detail_id, installer), entry in changed.items():
        query = (
            select(StoredTest.installation_id, StoredTest.anchor, StoredTest.result, StoredTest.counts)
            .where(StoredTest.detail_id == detail_id, StoredTest.installer == installer, StoredTest.purpose == "proof")
            .order_by(col(StoredTest.tested_at), col(StoredTest.result).desc())  # at the same minute, a failure is last
        )
        tally = tally_tests(
            (f"{code}/{anchor}", result)
            for code, anchor, result, counts in batch.ledger.connection.execute(query)
            if counts or result == "fail"
        )
        key = named_id(detail_id, installer)
        population = batch.ledger.get(Population, key) or batch.ledger.add(
            Population, entry, id=key, detail_id=detail_id, installer=installer
        )
        if tally.failed > population.tally.get("failed", 0):
            grown[detail_id, installer] = entry
        population.tally = tally._asdict()
        batch.ledger.changed(Population, population, entry)
    for progress in _short_of_sample(batch) if grown else ():
        if cause := grown.get((progress.detail_id, progress.installer)):
            _top_up(batch, batch.follow(cause, "draw", None), progress)


def draw_samples(batch: Batch, entry: Entry) -> None:
    """Draw what each population lacks. An anchor once drawn stays drawn."""
    for progress in _short_of_sample(batch):
        _top_up(batch, entry, progress)


def _short_of_sample(batch: Batch) -> list[Progress]:
    batch.ledger.write_rows(Population)
    batch.ledger.write_rows(Installation)
    batch.ledger.write_indexes()
    with Session(batch.ledger.connection) as session:
        found = population_progress(session, batch.access.project.id, batch.catalog)
    return [progress for progress in found if progress.to_draw]


def _top_up(batch: Batch, entry: Entry, progress: Progress) -> None:
    query = select(Installation.id, Installation.anchors, Installation.drawn, Installation.tested).where(
        Installation.detail_id == progress.detail_id,
        Installation.installer == progress.installer,
        col(Installation.testing).in_(("untested", "drawn")),
    )
    candidates = [
        f"{code}/{anchor}"
        for code, anchors, drawn, tested in batch.ledger.connection.execute(query)
        for anchor in range(1, anchors + 1)
        if anchor not in drawn and anchor not in tested
    ]
    picked = defaultdict(list)
    # The entry's place is in the seed, or the anchors passed over once would be passed over for good.
    for candidate in draw(f"{batch.access.project.seed}/{entry.seq}", candidates, progress.to_draw):
        code, anchor = candidate.split("/")
        picked[code].append(int(anchor))
    for row in batch.ledger.having(Installation, "id", picked):
        row.drawn = sorted([*row.drawn, *picked[row.id]])
        row.testing = _testing(row)
        batch.ledger.changed(Installation, row, entry)
        entry.outcome.setdefault("drawn", {})[row.tag] = sorted(picked[row.id])
