"""Import files into a project: work out all that would happen, then store all of it or none."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from datetime import UTC
from itertools import islice

from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse import Context
from fieldqa.services.access import Access, Permission
from fieldqa.services.bulk import ONE_TRANSACTION, submit_bulk
from fieldqa.services.imported import rehearse
from fieldqa.services.jobs import ReportProgress
from fieldqa.services.workspace import Workspace
from fieldqa.sheets.files import Choices, SheetFile, read_tables
from fieldqa.sheets.headers import Meaning
from fieldqa.sheets.job import capped, gather
from fieldqa.sheets.plan import Plan, plan_import
from fieldqa.sheets.table import Table


@dataclass
class Import:
    """`tables` keep their headings but not their rows. With any fault, nothing may be stored."""

    tables: list[Table]
    plan: Plan
    faults: list[Fault]


def prepare_import(
    workspace: Workspace, access: Access | None, files: Sequence[SheetFile], context: Context, report: ReportProgress
) -> Import:
    """Read and judge everything, and store nothing. With no `access` the project is yet to be made."""
    tables, notices = read_tables(files, remembered_choices(access) if access else {})
    total = sum(len(table.rows) for table in tables)
    job, faults = gather(tables, context, lambda done: report(done, 2 * total))
    job.notices += notices
    tables = [replace(table, rows=[]) for table in tables]
    zone = context.zone or job.zone or UTC
    plan = plan_import(job, access, workspace.catalog(), zone, lambda done, of: report(of + done, 2 * of))
    # A row that could not be read makes others seem to name a detail or a tag that is not there.
    return Import(tables, plan, faults or capped(plan.faults))


def rehearse_import(access: Access, prepared: Import) -> bool:
    """Give a short import the very verdicts that storing it would, by rules that look across the project too."""
    entries = list(islice(prepared.plan.entries(access.project.id), ONE_TRANSACTION + 1))
    if prepared.faults or len(entries) > ONE_TRANSACTION:
        return False
    after = {row.tag: row for receipt in rehearse(access, entries) if (row := receipt.installation)}
    for step in prepared.plan.steps:
        if step.kind in ("observation", "correction") and step.row.tag in after:
            step.judged_as(after[step.row.tag])
    return True


def store_import(access: Access, prepared: Import, report: ReportProgress) -> None:
    if prepared.faults:
        raise InputError(prepared.faults)
    refused = submit_bulk(access, prepared.plan.entries(access.project.id), report)
    if refused:
        message = Message(
            "The project changed during the import. All but {count} rows were stored. Send the file again for those.",
            count=len(refused),
        )
        raise InputError.at(None, message)


def remembered_choices(access: Access) -> dict[str, dict[str, Meaning]]:
    stored = json.loads(access.workspace.setting(_choices_key(access)) or "{}")
    return {kind: {key: Meaning(**meaning) for key, meaning in found.items()} for kind, found in stored.items()}


def remember_choices(access: Access, choices: Choices) -> None:
    """Keep what a person said that some headers mean, for the project's later imports."""
    access.require(Permission.PREPARE)
    known = remembered_choices(access)
    for kind, meanings in choices.items():
        known.setdefault(kind, {}).update(meanings)
    access.workspace.set_setting(_choices_key(access), json.dumps(known, default=asdict))


def _choices_key(access: Access) -> str:
    return f"import_columns/{access.project.id}"
