"""Which labels to print, and planning installations to print them for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import urlsplit

from sqlalchemy import func
from sqlmodel import Session, col, select

from fieldqa.checks.detail import DetailResult
from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse import clean_text
from fieldqa.services.access import Access, Permission
from fieldqa.services.designs import design_of
from fieldqa.services.submit import submit_all
from fieldqa.services.workspace import Workspace
from fieldqa.store.search import sort_key
from fieldqa.store.tables import BlankLabel, Installation, StoredDetail
from fieldqa.store.tallies import read_tallies

MOST_IN_A_RUN = 2000
MOST_NAMED = 500
_LAST_NUMBER = re.compile(r"(.*?)([0-9]{1,9})([^0-9]*)", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Selection:
    """`which` is all, planned, blank (every unused one) or new-blank (those last made). Blank parts match all."""

    which: str = "all"
    detail: str = ""
    first: str = ""
    last: str = ""
    tags: Sequence[str] = ()


class Subject(NamedTuple):
    """What a label is for. A blank one has only its code."""

    code: str
    tag: str = ""
    location: str | None = None
    design: DetailResult | None = None


def select_labels(access: Access, wanted: Selection) -> list[Subject]:
    access.require(Permission.PREPARE)
    with access.workspace.read() as session:
        blank = wanted.which in ("blank", "new-blank")
        found = _blank(access, session, wanted) if blank else _of_installations(access, session, wanted)
    if not found:
        raise InputError.at(
            None, Message("No labels match. Widen the choice, plan installations or make blank labels.")
        )
    return found


def address_warning(workspace: Workspace) -> Message | None:
    if urlsplit(workspace.base_url).hostname not in ("localhost", "127.0.0.1", "::1"):
        return None
    return Message(
        "QR codes will hold {address}, which only this computer can open. The app's own scanner still reads them. "
        "For a camera app, set FIELDQA_BASE_URL or serve with --lan before printing.",
        address=workspace.base_url,
    )


def label_stocktake(access: Access) -> tuple[list[str], dict[str, int]]:
    """The names of the project's details, and how many labels are planned, blank and there in all."""
    access.require(Permission.PREPARE)
    project_id = access.project.id
    unused = select(func.count()).where(BlankLabel.project_id == project_id, col(BlankLabel.installation_id).is_(None))
    with access.workspace.read() as session:
        names = session.exec(select(StoredDetail.name).where(StoredDetail.project_id == project_id)).all()
        states = read_tallies(session, project_id, "state")["state"]
        planned = sum(count for (_, state), count in states.items() if state == "planned")
        return sorted(names, key=sort_key), {
            "planned": planned,
            "all": states.total(),
            "blank": session.exec(unused).one(),
        }


def plan_run(access: Access, detail: str, first: str, count: int, location: str = "") -> list[str]:
    """Plan `count` installations whose tags count up from `first`, all or none. Returns the tags."""
    access.require(Permission.PREPARE)
    if not 1 <= count <= MOST_IN_A_RUN:
        raise InputError.at(
            "count", Message("Give a whole number from {least} to {most}.", least=1, most=MOST_IN_A_RUN)
        )
    if not (first := _typed("first", first)):
        raise InputError.at("first", Message("This value is required."))
    tags = _count_up(first, count)
    with access.workspace.read() as session:
        own = select(Installation.tag).where(Installation.project_id == access.project.id)
        taken = session.exec(own.where(col(Installation.tag).in_(tags)).order_by(Installation.sort_key)).first()
    if taken:
        raise InputError.at("first", Message("The tag {tag} is taken. Start the run at another.", tag=taken))
    return plan_tags(access, detail, tags, location)


def plan_tags(access: Access, detail: str, lines: Sequence[str], location: str = "") -> list[str]:
    """Plan an installation for each different tag, all or none. Returns the tags."""
    tags = list(dict.fromkeys(filter(None, map(str.strip, lines))))
    if len(tags) > MOST_IN_A_RUN:
        raise InputError.at("tag", Message("Plan at most {most} at a time.", most=MOST_IN_A_RUN))
    data = {"detail": detail, "location": location or None}
    submit_all(access, [{"kind": "installation", "data": data | {"tag": tag}} for tag in tags])
    return tags


def _count_up(first: str, count: int) -> list[str]:
    if count == 1:
        return [first]
    if not (parts := _LAST_NUMBER.fullmatch(first)):
        raise InputError.at("first", Message("The first tag needs a number to count up from, such as L2-001."))
    before, number, after = parts.groups()
    return [f"{before}{int(number) + step:0{len(number)}}{after}" for step in range(count)]


def _typed(field: str, text: str) -> str:
    try:
        return clean_text(text)
    except InputError as error:
        raise InputError.at(field, error.faults[0].message) from None


def _blank(access: Access, session: Session, wanted: Selection) -> list[Subject]:
    unused = (BlankLabel.project_id == access.project.id, col(BlankLabel.installation_id).is_(None))
    query = select(BlankLabel.id).where(*unused)
    if wanted.which == "new-blank":
        query = query.where(BlankLabel.seq == session.scalar(select(func.max(BlankLabel.seq)).where(*unused)))
    return [Subject(code) for code in session.exec(query.order_by(col(BlankLabel.seq), BlankLabel.id))]


def _of_installations(access: Access, session: Session, wanted: Selection) -> list[Subject]:
    details = session.exec(select(StoredDetail).where(StoredDetail.project_id == access.project.id)).all()
    catalog = access.workspace.catalog(session.connection())
    designs = {row.id: design_of(row, catalog) for row in details if wanted.detail in ("", row.name)}
    if wanted.detail and not designs:
        raise InputError.at(
            "detail", Message("This project has no detail {detail}. Add it first.", detail=wanted.detail)
        )
    if len(wanted.tags) > MOST_NAMED:
        raise InputError.at("tags", Message("Name at most {most} tags, or give a range.", most=MOST_NAMED))
    tags = [_typed("tags", tag) for tag in wanted.tags]
    query = select(Installation.id, Installation.tag, Installation.location, Installation.detail_id)
    query = query.where(Installation.project_id == access.project.id)
    # Tags that are named are printed whatever else was chosen, so that none is silently left out.
    if tags:
        rows = session.exec(query.where(col(Installation.tag).in_(tags)).order_by(Installation.sort_key)).all()
        if unknown := set(tags) - {row[1] for row in rows}:
            raise InputError.at("tags", Message("No installation has the tag {tag}.", tag=min(unknown)))
        designs = {row.id: design_of(row, catalog) for row in details}
    else:
        if wanted.which == "planned":
            query = query.where(Installation.state == "planned")
        if wanted.detail:
            query = query.where(col(Installation.detail_id).in_(designs))
        # Capitals sort first, so these bounds take in a tag typed in any case.
        if wanted.first:
            query = query.where(Installation.sort_key >= sort_key(_typed("first", wanted.first).upper()))
        if wanted.last:
            query = query.where(Installation.sort_key <= sort_key(_typed("last", wanted.last).lower()))
        rows = session.exec(query.order_by(Installation.sort_key)).all()
    return [Subject(code, tag, location, designs[detail_id]) for code, tag, location, detail_id in rows]
