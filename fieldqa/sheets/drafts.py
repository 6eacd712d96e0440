"""An upload on its way into a project: kept with its preview until someone confirms it."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import cast

from fieldqa.model.errors import InputError
from fieldqa.model.parse_time import DateOrder
from fieldqa.model.quantity import UnitSystem
from fieldqa.services.access import Access
from fieldqa.services.errors import NotFound
from fieldqa.services.jobs import ReportProgress
from fieldqa.services.temp_files import fetch, keep
from fieldqa.sheets.files import SheetFile
from fieldqa.sheets.importing import Import, prepare_import, rehearse_import, store_import
from fieldqa.sheets.preview import fault_json, preview_of
from fieldqa.store.tables import Json

_DRAFT = "\ndraft"  # no upload can have this name


def new_draft(access: Access, uploads: Mapping[str, tuple[str, bytes]]) -> Json:
    """`uploads` holds each file's name and bytes, by the kind of table that it was handed in as."""
    return {
        "files": {kind: keep(access, name, data) for kind, (name, data) in uploads.items()},
        "bytes": sum(len(data) for _, data in uploads.values()),
        "units": access.project.units,
        "dates": access.project.dates or "",
    }


def open_draft(access: Access, draft_id: str) -> Json:
    file = fetch(access, draft_id)
    if file.name != _DRAFT:
        raise NotFound
    draft: Json = json.loads(file.data)
    return draft


def review_draft(access: Access, draft: Json, report: ReportProgress, *, confirmed: bool = False) -> str:
    """The id of the draft with a fresh preview. If `confirmed` and it still has no fault, it has been stored."""
    preview: Json = {}
    try:
        # Storing takes about three times as long as reading; one bar covers both.
        prepared = _prepare(access, draft, lambda done, total: report((25 if confirmed else 100) * done // total, 100))
        preview = preview_of(prepared)
        if confirmed and not prepared.faults:
            store_import(access, prepared, lambda done, total: report(25 + 75 * done // total, 100))
            preview["stored"] = True
        elif rehearse_import(access, prepared):
            preview = preview_of(prepared) | {"exact": True}
    except InputError as error:
        preview["faults"] = [fault_json(fault) for fault in error.faults]
    return keep(access, _DRAFT, json.dumps(draft | {"preview": preview}).encode())


def _prepare(access: Access, draft: Json, report: ReportProgress) -> Import:
    uploads = {kind: fetch(access, file_id) for kind, file_id in draft["files"].items()}
    files = [SheetFile(file.name, file.data, kind) for kind, file in uploads.items()]
    units, dates = cast(UnitSystem, draft["units"]), cast(DateOrder | None, draft["dates"] or None)
    return prepare_import(access.workspace, access, files, replace(access.context, units=units, dates=dates), report)
