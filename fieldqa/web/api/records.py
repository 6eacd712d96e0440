"""Reading a project: details, installations, tests, and the journal."""

from typing import Literal

from flask import Response

from fieldqa.services.access import Access, Permission
from fieldqa.services.attachments import get_attachment
from fieldqa.services.details import detail_names, get_detail, list_details, outcomes_with_tests
from fieldqa.services.entries.shapes import Text
from fieldqa.services.installations import Filter, get_installation, list_installations
from fieldqa.services.journal import read_entries, read_tests
from fieldqa.services.paging import page_of
from fieldqa.store.tables import Json
from fieldqa.web import context
from fieldqa.web.api import answers
from fieldqa.web.api.operations import operation
from fieldqa.web.api.views import (
    JournalPaging,
    Paging,
    show_detail,
    show_entry,
    show_installation,
    show_page,
    show_test,
)

_PROJECT = "GET /projects/<project_id>"


class InstallationQuery(Paging):
    after: str = ""
    search: Text = ""
    state: Literal["", "planned", "pass", "review", "incomplete", "fail"] = ""
    standing: Literal["", "planned", "incomplete", "queued", "repair", "replace", "settled"] = ""
    detail_id: Text = ""
    area: Text = ""
    installer: Text = ""
    curing: bool = False


class EntryQuery(JournalPaging):
    code: Text = ""


class TestQuery(Paging):
    code: Text = ""


@operation(f"{_PROJECT}/details", Permission.VIEW, answers.Page[answers.Detail], query=Paging)
def get_details(access: Access, query: Paging) -> Json:
    """List the details, by name."""
    with access.workspace.read() as session:
        rows = sorted((row for row in list_details(access, session) if row.name > query.after), key=lambda r: r.name)
        page = page_of(rows, lambda row: row.name, query.limit)
        outcomes = outcomes_with_tests(access, session, page.rows)
    return show_page(page, lambda row: show_detail(row, outcomes[row.id], context.display()))


@operation(f"{_PROJECT}/details/<detail_id>", Permission.VIEW, answers.Detail)
def get_one_detail(access: Access, detail_id: str) -> Json:
    """Get a detail's latest revision, with its strength."""
    with access.workspace.read() as session:
        row = get_detail(access, session, detail_id)
        return show_detail(row, outcomes_with_tests(access, session, [row])[row.id], context.display())


@operation(f"{_PROJECT}/installations", Permission.VIEW, answers.Page[answers.Installation], query=InstallationQuery)
def get_installations(access: Access, query: InstallationQuery) -> Json:
    """List, filter and search the installations, by tag."""
    wanted = Filter(**query.model_dump(exclude={"after", "limit"}))
    with access.workspace.read() as session:
        page = list_installations(access, session, wanted, query.after, query.limit)
        names = detail_names(access, session)
    return show_page(page, lambda row: show_installation(row, names[row.detail_id], context.display()))


@operation(f"{_PROJECT}/installations/<code>", Permission.VIEW, answers.Installation)
def get_one_installation(access: Access, code: str) -> Json:
    """Get an installation by the code on its label."""
    with access.workspace.read() as session:
        row = get_installation(access, session, code)
        return show_installation(row, get_detail(access, session, row.detail_id).name, context.display())


@operation(f"{_PROJECT}/tests", Permission.VIEW, answers.Page[answers.Test], query=TestQuery)
def get_tests(access: Access, query: TestQuery) -> Json:
    """List the proof tests in time order: all, or those of the installation with this code."""
    rows = read_tests(access, query.after, query.limit + 1, query.code)
    return show_page(page_of(rows, lambda row: row.id, query.limit), lambda row: show_test(row, context.display()))


@operation(f"{_PROJECT}/observations", Permission.VIEW, answers.Page[answers.Entry], query=EntryQuery)
def get_observations(access: Access, query: EntryQuery) -> Json:
    """List the observations and corrections: all, or those of the installation with this code."""
    return _entries(access, query, "observation", "correction")


@operation(f"{_PROJECT}/decisions", Permission.VIEW, answers.Page[answers.Entry], query=EntryQuery)
def get_decisions(access: Access, query: EntryQuery) -> Json:
    """List the engineer's decisions: all, or those on the installation with this code."""
    return _entries(access, query, "decision")


def _entries(access: Access, query: EntryQuery, *kinds: str) -> Json:
    entries = read_entries(access, query.after, query.limit + 1, kinds, query.code)
    return show_page(page_of(entries, lambda entry: str(entry.seq), query.limit), show_entry)


@operation(f"{_PROJECT}/changes", Permission.VIEW, answers.Changes, query=JournalPaging)
def get_changes(access: Access, query: JournalPaging) -> Json:
    """Follow the journal: every entry after a cursor, in order, none missed."""
    entries = read_entries(access, query.after, query.limit + 1)
    items = entries[: query.limit]
    cursor = items[-1].seq if items else query.after
    return {"items": [show_entry(entry) for entry in items], "cursor": cursor, "more": len(entries) > len(items)}


@operation(f"{_PROJECT}/attachments/<entry_id>", Permission.VIEW, None)
def get_picture(access: Access, entry_id: str) -> Response:
    """Download the picture of a photo, signature or plan entry."""
    attachment, content = get_attachment(access, entry_id)
    return Response(content, mimetype=attachment.media_type)
