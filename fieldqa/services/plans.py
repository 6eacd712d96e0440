"""A project's drawings, and the installations that are pinned on them."""

import base64
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import select as select_columns
from sqlmodel import Session, col, select

from fieldqa.model.errors import InputError
from fieldqa.model.messages import Message
from fieldqa.services.access import Access, Permission
from fieldqa.services.errors import NotFound
from fieldqa.services.images import LONGEST_SIDE, MOST_BYTES
from fieldqa.services.pdf_pages import Pages, draw_pages, is_pdf
from fieldqa.services.submit import submit
from fieldqa.store.tables import Attachment, Installation, Plan

PAGES_SHOWN = 12
_THUMBNAIL = 520  # pixels


class Pin(NamedTuple):
    """An installation, and where it is pinned if it is."""

    code: str
    tag: str
    state: str
    location: str | None
    plan: str | None
    x: float | None
    y: float | None


_PIN_COLUMNS = ("id", "tag", "state", "location", "plan_id", "pin_x", "pin_y")
_PINS = select_columns(*(getattr(Installation, name) for name in _PIN_COLUMNS))


def list_plans(access: Access) -> list[tuple[Plan, Attachment]]:
    access.require(Permission.VIEW)
    query = select(Plan, Attachment).join(Attachment, col(Attachment.id) == Plan.id)
    with access.workspace.read() as session:
        return list(session.exec(query.where(Plan.project_id == access.project.id).order_by(Plan.name, col(Plan.seq))))


def plan_with_pins(access: Access, plan_id: str) -> tuple[Plan, list[Pin]]:
    access.require(Permission.VIEW)
    with access.workspace.read() as session:
        plan = session.get(Plan, plan_id) if plan_id.isprintable() else None
        if plan is None or plan.project_id != access.project.id:
            raise NotFound
        rows = session.connection().execute(_PINS.where(col(Installation.plan_id) == plan.id))
        return plan, [Pin(*row) for row in rows]


def count_pages(access: Access, pdf: bytes) -> int:
    access.require(Permission.PREPARE)
    return draw_pages(pdf, 1, 0, _THUMBNAIL).total


def preview_pages(access: Access, pdf: bytes, first: int) -> Pages:
    """Small pictures to choose a page by."""
    access.require(Permission.PREPARE)
    return draw_pages(pdf, first, PAGES_SHOWN, _THUMBNAIL)


def add_plan(access: Access, name: str, file: bytes, page: int = 1, id: UUID | None = None) -> str:
    """Store a picture, or one page of a PDF, and return the plan's id."""
    access.require(Permission.PREPARE)
    if is_pdf(file):
        image = draw_pages(file, page, 1, LONGEST_SIDE["plan"]).images[page]
    else:
        image = base64.b64encode(file[: MOST_BYTES + 1]).decode()  # one byte too many is enough to be refused
    return str(submit(access, "plan", {"name": name, "image": image}, id).subject)


def move_pin(access: Access, tag: str, plan_id: str | None, x: float = 0, y: float = 0) -> tuple[Pin, Pin]:
    """Pin an installation, or with no plan unpin it. Returns it as it was and as it is."""
    access.require(Permission.PREPARE)
    with access.workspace.read() as session:
        before = _pin_of(_tagged(access, session, tag))
    row = submit(access, "pin", {"tag": before.tag, "plan": plan_id, "x": x, "y": y}).installation
    assert row is not None
    return before, _pin_of(row)


def next_unpinned(access: Access, after_tag: str = "") -> Pin | None:
    """The next installation with no pin in the order of tags, starting over at the end."""
    access.require(Permission.VIEW)
    unpinned = (
        select(Installation)
        .where(Installation.project_id == access.project.id, col(Installation.plan_id).is_(None))
        .order_by(Installation.sort_key)
        .limit(1)
    )
    with access.workspace.read() as session:
        after = _tagged(access, session, after_tag).sort_key if after_tag else ""
        row = session.exec(unpinned.where(Installation.sort_key > after)).first() or session.exec(unpinned).first()
    return _pin_of(row) if row else None


def _tagged(access: Access, session: Session, tag: str) -> Installation:
    tag = "".join(filter(str.isprintable, tag)).strip()
    query = select(Installation).where(Installation.project_id == access.project.id, Installation.tag == tag)
    if row := session.exec(query).first():
        return row
    raise InputError.at("tag", Message("No installation has the tag {tag}.", tag=tag))


def _pin_of(row: Installation) -> Pin:
    return Pin(*(getattr(row, name) for name in _PIN_COLUMNS))
