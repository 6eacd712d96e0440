"""Findings, and the verdict that sums them up."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

from fieldqa.model.citation import cite
from fieldqa.model.display import Display
from fieldqa.model.messages import N_, Message, Value, value_from_json, value_to_json

Severity = Literal["fail", "incomplete", "review", "invalid", "note"]
Verdict = Literal["fail", "incomplete", "review", "pass"]

_INSTRUCTIONS_BROKEN = {
    "base-temperature": N_("Concrete temperature"),
    "adhesive-temperature": N_("Adhesive temperature"),
    "adhesive-expired": N_("Adhesive expired"),
    "pack-open-too-long": N_("Pack open too long"),
    "working-time": N_("Working time"),
    "loaded-early": N_("Loaded early"),
    "cleaning": N_("Hole cleaning"),
    "bit-size": N_("Bit size"),
    "piston-plug": N_("Piston plug"),
    "voids": N_("Voids"),
    "over-torque": N_("Over-torqued"),
    "procedure": N_("Procedure"),
}
_BY_SEVERITY: dict[Severity, dict[str, str]] = {
    "fail": {
        **_INSTRUCTIONS_BROKEN,
        "not-approved": N_("Not approved"),
        "embedment-range": N_("Embedment out of range"),
        "edge-distance": N_("Edge distance"),
        "spacing": N_("Spacing"),
        "thickness": N_("Member thickness"),
        "concrete-strength": N_("Concrete strength"),
        "overstressed": N_("Overstressed"),
        "short-embedment": N_("Embedment too short"),
        "proof-failed": N_("Proof test failed"),
        "anchor-damaged": N_("Anchor damaged"),
        "installer-uncertified": N_("Installer not certified"),
        "inspection-required": N_("Inspection required"),
    },
    "review": {
        "capacity-reduced": N_("Capacity reduced"),
        "substitution": N_("Substitution"),
        "concrete-age": N_("Young concrete"),
        "no-data": N_("No data"),
        "time-order": N_("Doubtful times"),
        "differs-from-design": N_("Differs from design"),
        "rebar-hit": N_("Reinforcement hit"),
        "engineer-check": N_("For the engineer to check"),
    },
    "incomplete": {
        "missing": N_("Missing value"),
        "conflict": N_("Records disagree"),
        "tests-outstanding": N_("Tests outstanding"),
    },
    # These make a proof test count for nothing. They belong to the test, not to the installation.
    "invalid": {
        "tested-early": N_("Tested before full cure"),
        "calibration": N_("Calibration"),
        "load-short": N_("Load too low"),
        "hold-short": N_("Hold too short"),
    },
    "note": {"assumed": N_("Assumed"), "condition-of-use": N_("Condition of use")},
}

SEVERITY: dict[str, Severity] = {code: severity for severity, codes in _BY_SEVERITY.items() for code in codes}
TITLES: dict[str, str] = {code: title for codes in _BY_SEVERITY.values() for code, title in codes.items()}
# With one of these the published strengths do not hold, so no as-built strength is shown as valid.
INSTRUCTIONS_BROKEN = frozenset(_INSTRUCTIONS_BROKEN)
_WORST_FIRST: tuple[Verdict, ...] = ("fail", "incomplete", "review")


@dataclass(frozen=True, slots=True)
class Finding:
    """One broken or doubtful rule. `source` is a citation, to be shown through `cite`, or a Message."""

    code: str
    message: Message
    source: str | Message = ""
    found: Value = None
    limit: Value = None
    anchor: int | None = None

    @property
    def severity(self) -> Severity:
        return SEVERITY[self.code]

    @property
    def title(self) -> Message:
        return Message(TITLES[self.code])

    def to_json(self) -> dict[str, Any]:
        """The stored form, which is in no one language; `shown` is the form to read."""
        stored = {"code": self.code, "severity": self.severity, "message": self.message.to_json()}
        optional = {"source": self.source or None, "found": self.found, "limit": self.limit, "anchor": self.anchor}
        return stored | {name: value_to_json(value) for name, value in optional.items() if value is not None}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Finding":
        source = stored.get("source", "")
        return cls(
            stored["code"],
            Message.from_json(stored["message"]),
            source if isinstance(source, str) else Message.from_json(source),
            value_from_json(stored.get("found")),
            value_from_json(stored.get("limit")),
            stored.get("anchor"),
        )

    def shown(self, display: Display) -> dict[str, Any]:
        """The finding in plain text, as the command line and the API give it."""
        return {
            "code": self.code,
            "severity": self.severity,
            "title": display.text(self.title),
            "message": display.text(self.message),
            "source": display.text(cite(self.source)),
            "found": display.text(self.found) or None,
            "limit": display.text(self.limit) or None,
            "anchor": self.anchor,
        }


def verdict_of(findings: Iterable[Finding]) -> Verdict:
    severities = {finding.severity for finding in findings}
    return next((verdict for verdict in _WORST_FIRST if verdict in severities), "pass")


def shown_result(stored: dict[str, Any], display: Display) -> dict[str, Any]:
    """A result's stored JSON with its findings in plain text."""
    return stored | {"findings": [Finding.from_json(item).shown(display) for item in stored.get("findings", [])]}
