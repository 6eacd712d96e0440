"""A project at a glance. Every figure comes from the tallies and every list is bounded, whatever its size."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlmodel import Session, select

from fieldqa.model.jack import Jack
from fieldqa.model.person import Person
from fieldqa.services.access import Access, Permission
from fieldqa.services.progress import Progress
from fieldqa.services.queue import Item, Wanted, list_nonconformances
from fieldqa.services.register import Registered, list_jacks, list_people
from fieldqa.services.standing import OpenItems, curing, open_items
from fieldqa.services.workspace import now
from fieldqa.store.search import sort_key
from fieldqa.store.tables import BlankLabel, Installation, StoredDetail
from fieldqa.store.tallies import Tally, read_tallies

MOST_BARS = 12
_MOST_LISTED = 5
_MOST_AREA_TALLIES = 1000


class Bar(NamedTuple):
    key: str
    counts: Counter[str]


class Chart(NamedTuple):
    bars: list[Bar]
    more: bool  # some were left out


class Design(NamedTuple):
    id: str
    name: str
    verdict: str


@dataclass(frozen=True, slots=True)
class Overview:
    details: dict[str, Design]
    has_labels: bool
    open: OpenItems
    waiting: list[Item]  # those that have waited longest
    curing: Sequence[Installation]  # those that cure soonest
    populations: list[Progress]
    people: list[Registered[Person]]
    jacks: list[Registered[Jack]]
    states: Counter[str]
    by_detail: Chart  # installations in each state
    by_area: Chart
    tests: Chart  # by detail: anchors passed, outstanding and failed
    by_cause: Chart  # installations with that finding, by installer
    by_crew: Chart  # the same, by installer and then by cause
    installed_by: dict[str, int]


def read_overview(access: Access) -> Overview:
    access.require(Permission.VIEW)
    project_id, at = access.project.id, now()
    designs = select(StoredDetail.id, StoredDetail.name, StoredDetail.verdict)
    with access.workspace.read() as session:
        found = session.exec(designs.where(StoredDetail.project_id == project_id))
        details = {each[0]: Design(*each) for each in sorted(found, key=lambda each: sort_key(each[1]))}
        counts = read_tallies(session, project_id, "state", "cause", "installer")
        still_open = open_items(access, session, at)
        states = _grouped(counts["state"].items())
        blank = session.exec(select(BlankLabel.id).where(BlankLabel.project_id == project_id).limit(1)).first()
        return Overview(
            details,
            has_labels=bool(blank or states),
            open=still_open,
            waiting=list_nonconformances(access, session, Wanted(queued=True), size=_MOST_LISTED).rows,
            curing=session.exec(curing(project_id, at).limit(_MOST_LISTED)).all(),
            populations=still_open.populations,
            people=list_people(access, session),
            jacks=list_jacks(access, session),
            states=sum(states.values(), Counter()),
            by_detail=_least_finished({key: states[key] for key in details if key in states}),
            by_area=_areas(session, project_id),
            tests=_tests(still_open.populations),
            by_cause=_largest(_grouped(counts["cause"].items())),
            by_crew=_largest(_grouped(((crew, cause), count) for (cause, crew), count in counts["cause"].items())),
            installed_by={name: count for (name, _), count in counts["installer"].items()},
        )


def _grouped(counts: Iterable[tuple[tuple[str, str], int]]) -> dict[str, Counter[str]]:
    groups: dict[str, Counter[str]] = defaultdict(Counter)
    for (first, second), count in counts:
        groups[first][second] = count
    return groups


def _largest(groups: Mapping[str, Counter[str]]) -> Chart:
    keys = sorted(groups, key=lambda key: (-groups[key].total(), key))
    return Chart([Bar(key, groups[key]) for key in keys[:MOST_BARS]], len(keys) > MOST_BARS)


def _least_finished(groups: Mapping[str, Counter[str]]) -> Chart:
    """In the order given. Where there are too many, those with the most that has not passed."""
    kept = set(sorted(groups, key=lambda key: groups[key]["pass"] - groups[key].total())[:MOST_BARS])
    return Chart([Bar(key, counts) for key, counts in groups.items() if key in kept], len(groups) > MOST_BARS)


def _areas(session: Session, project_id: str) -> Chart:
    """Where no two locations begin alike there are as many areas as installations, so only so many are read."""
    query = select(Tally.first, Tally.second, Tally.count).where(
        Tally.project_id == project_id, Tally.kind == "area", Tally.count != 0
    )
    rows = session.exec(query.order_by(Tally.first).limit(_MOST_AREA_TALLIES)).all()
    areas = _grouped(((area, state), count) for area, state, count in rows)
    if len(rows) == _MOST_AREA_TALLIES:
        del areas[rows[-1][0]]  # it may have been cut short
    return _least_finished({area: areas[area] for area in sorted(areas, key=sort_key)})


def _tests(populations: Iterable[Progress]) -> Chart:
    details: dict[str, Counter[str]] = defaultdict(Counter)
    for each in populations:
        details[each.detail_id].update({"pass": each.passed, "fail": each.tally.failed, "planned": each.outstanding})
    return _least_finished(details)
