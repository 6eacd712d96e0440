"""Labels and details as the field app keeps them: plain JSON, with every sentence in the reader's language."""

import json
from collections.abc import Mapping, Sequence
from functools import lru_cache

from fieldqa.checks.detail import DetailResult
from fieldqa.checks.field_card import field_card
from fieldqa.checks.jack import pressure_for
from fieldqa.checks.rounding import target
from fieldqa.design.result import MODES
from fieldqa.model.citation import cite
from fieldqa.model.display import Display
from fieldqa.model.finding import Finding
from fieldqa.model.jack import Jack
from fieldqa.model.labels import label
from fieldqa.model.messages import Message, Value
from fieldqa.model.quantity import computed
from fieldqa.model.terms import term
from fieldqa.services.merge import Merged, merge
from fieldqa.store.tables import BlankLabel, Installation, Json, StoredDetail, StoredTest
from fieldqa.store.tallies import untested_anchors


def detail_view(detail: StoredDetail, design: DetailResult, jacks: Sequence[Jack], display: Display) -> Json:
    case, load = design.cases[0], design.proof.load if design.proof else None
    pressures = {jack.serial: pressure_for(jack, load) for jack in jacks} if load else {}
    gauges = {serial: target(pressure, display.units) for serial, pressure in pressures.items() if pressure}
    return {
        "project": detail.project_id,
        "name": detail.name,
        "revision": detail.revision,
        "summary": f"{case.anchors} × {case.size} {display.text(term(case.element))}, {case.steel}",
        "edition": _edition(detail.outcome, display),
        "card": _card(design, display),
        "gauges": {serial: {"text": str(gauge), "si": gauge.si} for serial, gauge in gauges.items()},
    }


@lru_cache(maxsize=1024)
def _card(design: DetailResult, display: Display) -> str:
    """Kept as text, safe inside a script element: it is most of a label's data, and the same for every label."""
    return json.dumps(field_card(design, display), ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def blank_view(blank: BlankLabel) -> Json:
    """`alias` is the code of the installation that it was stuck on, which already had a label of its own."""
    return {"code": blank.id, "project": blank.project_id, "changed": blank.seq, "alias": blank.installation_id}


def installation_view(
    row: Installation, detail: StoredDetail, tests: Sequence[StoredTest], reader: str, display: Display, *, notes: bool
) -> Json:
    """`reader` is the user's id. Without `notes` it leaves out the findings that change nothing, most of its size."""
    record = {int(anchor or 0): values for anchor, values in merge(row.observations).items() if values}
    view = {
        "code": row.id,
        "project": row.project_id,
        "changed": row.seq,
        "tag": row.tag,
        "detail": detail.name,
        "location": row.location,
        "verdict": row.state,
        "revision": row.revision,
        "decision": row.decision,
        "queued": row.standing == "queued",
        "replaced_by": row.replaced_by,
        "witnessed": row.witnessed,
        "rows": {
            anchor: {name: _value(merged, reader) for name, merged in values.items()}
            for anchor, values in record.items()
        },
        "conflicts": [
            {"anchor": anchor, "column": name, "values": [{"text": c.text, "by": c.author} for c in merged.claims]}
            for anchor, values in record.items()
            for name, merged in values.items()
            if merged.rivals
        ],
        "installer": row.installer,
        "untested": untested_anchors(row) if row.testing != "outside" else [],
        "drawn": row.drawn,
        "tests": [_test(test, display) for test in tests],
        "pin": row.plan_id and {"plan": row.plan_id, "x": row.pin_x, "y": row.pin_y},
    }
    if row.outcome:
        view |= {
            "findings": _findings(row.outcome, display, notes=notes),
            "edition": _edition(row.outcome, display),
            "working": row.outcome["working_minutes"],
            "cure": row.outcome["cure_minutes"],
            "initial": row.outcome["initial_cure_minutes"],
            "load_after": row.outcome["load_after"],
            "strengths": _strengths(detail.outcome["capacity"], row.outcome, display),
        }
    return {name: value for name, value in view.items() if value}


def _edition(outcome: Json, display: Display) -> str:
    return display.text(cite("{name}, {approval}, {edition}".format_map(outcome["product"])))


def _value(merged: Merged, reader: str) -> Json:
    """The value that stands. It is `mine` if the reader gave it too, and `shared` if anybody else gave one."""
    own = [c for c in merged.claims if c.observation["author_id"] == reader and c not in merged.rivals]
    claim = own[-1] if own else merged.standing
    shared = len(own) < len(merged.claims)
    return {"text": merged.text, "basis": claim.basis, "mine": bool(own), "shared": shared, "by": claim.author}


def _findings(outcome: Json, display: Display, *, notes: bool) -> list[Json]:
    findings = (Finding.from_json(stored) for stored in outcome["findings"] if notes or stored["severity"] != "note")
    shown = (finding.shown(display) for finding in findings)
    return [{key: each[key] for key in ("code", "severity", "message", "source", "anchor")} for each in shown]


def _test(test: StoredTest, display: Display) -> Json:
    facts = {"id": test.id, "anchor": test.anchor, "tested_at": test.values["tested_at"], "result": test.result}
    return facts | {"findings": _findings(test.outcome, display, notes=False)}


def _strengths(designed: Json | None, outcome: Json, display: Display) -> list[Json]:
    """Design beside as-built. A strength that the broken instructions have voided is never shown."""
    design, built = _figures(designed), _figures(outcome["capacity"] if outcome["capacity_valid"] else None)
    return [
        {
            "name": display.text(name),
            "design": [display.text(part) for part in design.get(name, ("—",))],
            "built": [display.text(part) for part in built.get(name, (Message("Not valid"),))],
        }
        for name in {**design, **built}
    ]


def _figures(capacity: Json | None) -> Mapping[Message, tuple[Value, ...]]:
    """Each figure, with the mode that governs it."""
    if capacity is None:
        return {}
    figures: dict[Message, tuple[Value, ...]] = {}
    if "required_embedment_mm" in capacity:
        figures[Message("Required embedment")] = (computed(capacity["required_embedment_mm"], "length"),)
    else:
        for load in ("tension", "shear"):
            strength = computed(capacity[f"{load}_kn"] * 1000, "force")
            figures[label(load)] = strength, Message(MODES[capacity[f"{load}_mode"]])
    if capacity["utilization"] is not None:
        figures[Message("Utilization")] = (f"{capacity['utilization']:.2f}",)
    return figures
