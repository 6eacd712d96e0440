"""Ready counts of a project's installations, kept in step by the ledger so that no page has to count.

kind        first       second      counts
state       detail id   state       installations
area        area        state       installations
standing    standing                installations
decision    decision                installations
day         ISO date                installations injected that day
lot         lot                     installations
installer   installer               installations
cause       code        installer   installations with a finding of that code, notes aside
anchors     detail id   installer   anchors in that population; of those,
untested    detail id   installer   the ones with no proof test that counts; and of those,
due         detail id   installer   the ones in the random sample
"""

from collections import Counter

from sqlmodel import Field, Session, SQLModel, col, select

from fieldqa.store.tables import Installation

Key = tuple[str, str, str]


class Tally(SQLModel, table=True):
    __table_args__ = {"sqlite_with_rowid": False}

    project_id: str = Field(primary_key=True)
    kind: str = Field(primary_key=True)
    first: str = Field(primary_key=True)
    second: str = Field(primary_key=True)
    count: int


def tallies_of(row: Installation) -> dict[Key, int]:
    """What one installation adds to its project's counts."""
    counts = {
        ("state", row.detail_id, row.state): 1,
        ("area", row.area, row.state): 1,
        ("standing", row.standing, ""): 1,
    }
    named = {"decision": row.decision, "day": row.day, "lot": row.lot, "installer": row.installer}
    counts |= {(kind, str(name), ""): 1 for kind, name in named.items() if name}
    for finding in row.outcome.get("findings", ()):
        if finding["severity"] != "note":
            counts["cause", finding["code"], row.installer] = 1
    if row.testing != "outside":
        counts["anchors", row.detail_id, row.installer] = row.anchors
        counts["untested", row.detail_id, row.installer] = len(untested_anchors(row))
        counts["due", row.detail_id, row.installer] = len(set(row.drawn).intersection(untested_anchors(row)))
    return counts


def untested_anchors(row: Installation) -> list[int]:
    return [anchor for anchor in range(1, row.anchors + 1) if anchor not in row.tested]


def read_tallies(session: Session, project_id: str, *kinds: str) -> dict[str, Counter[tuple[str, str]]]:
    """For each kind asked for, its counts by (first, second). Zeros are left out."""
    found: dict[str, Counter[tuple[str, str]]] = {kind: Counter() for kind in kinds}
    query = select(Tally.kind, Tally.first, Tally.second, Tally.count).where(
        Tally.project_id == project_id, col(Tally.kind).in_(kinds), Tally.count != 0
    )
    for kind, first, second, count in session.exec(query):
        found[kind][first, second] = count
    return found
