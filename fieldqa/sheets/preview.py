"""An import as a person reviews it, in JSON, so that it can wait between one page and the next."""

from collections import Counter
from heapq import nsmallest

from fieldqa.model.errors import Fault
from fieldqa.sheets.headers import ROW_TYPES
from fieldqa.sheets.importing import Import
from fieldqa.sheets.plan import Plan
from fieldqa.sheets.steps import Step
from fieldqa.sheets.table import Table
from fieldqa.store.tables import Json

MOST_ROWS_SHOWN = 300
_WORST_FIRST = ("fail", "invalid", "incomplete", "review", "pass", "planned", "")
_KINDS = {row_type: kind for kind, row_type in ROW_TYPES.items()}


def preview_of(prepared: Import) -> Json:
    job = prepared.plan.job
    steps = [step for step in prepared.plan.steps if not step.ahead]

    def urgency(step: Step) -> tuple[object, ...]:
        return step.action == "same", _WORST_FIRST.index(step.verdict), job.place(step.row)

    return {
        "tables": [_table(table) for table in prepared.tables],
        "faults": [fault_json(fault) for fault in prepared.faults],
        "notices": [fault_json(notice) for notice in job.notices[:MOST_ROWS_SHOWN]],
        "counts": counts_of(prepared.plan),
        "verdicts": {name: count for name in _WORST_FIRST[:-1] if (count := sum(s.verdict == name for s in steps))},
        "total": len(steps),
        "rows": [
            {
                **job.place(step.row)._asdict(),
                "name": _name(step.row),
                "action": step.action,
                "verdict": step.verdict,
                "findings": [finding.to_json() for finding in step.findings if finding.severity != "note"],
            }
            for step in nsmallest(MOST_ROWS_SHOWN, steps, key=urgency)
        ],
    }


def counts_of(plan: Plan) -> dict[str, Counter[str]]:
    """By kind of table, how many records are new, changed and the same."""
    counts: dict[str, Counter[str]] = {}
    for step in plan.steps:
        if not step.ahead:
            counts.setdefault(_KINDS[type(step.row)], Counter())[step.action] += 1
    return counts


def fault_json(fault: Fault) -> Json:
    return {"file": fault.file, "row": fault.row, "column": fault.field, "message": fault.message.to_json()}


def _name(row: object) -> str:
    name = next(getattr(row, column) for column in ("tag", "detail", "name", "serial") if hasattr(row, column))
    anchor = getattr(row, "anchor", None)
    return f"{name}/{anchor}" if anchor else str(name)


def _table(table: Table) -> Json:
    """A refused header has the name "?", so that any answer to it is a change."""
    refused = {fault.field for fault in table.faults}
    headings = [
        {
            "header": each.header,
            "sample": each.sample[:60],
            "name": "?" if each.header in refused else each.meaning.name or "",
            "unit": each.meaning.unit or "",
        }
        for each in table.headings
    ]
    return {"name": table.name, "kind": table.kind, "headings": headings, "unsettled": bool(table.faults)}
