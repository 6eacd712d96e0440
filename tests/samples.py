"""Rows and entries that many tests start from. The project is in US units and Denver time."""

import base64
import io
from datetime import UTC, datetime, timedelta

from PIL import Image
from sqlmodel import select

from fieldqa.services.submit import submit
from fieldqa.store.tables import Installation

PROJECT = {"name": "Parking garage", "units": "us", "timezone": "America/Denver"}

# Four 5/8 rods: 85.7 kN in tension, and a proof load of 14,825 lb (tests/cases/first-job).
DETAIL = {
    "detail": "A1",
    "product": "HIT-RE 500 V3",
    "element": "rod",
    "size": "5/8",
    "steel": "A193 B7",
    "embedment": "8",
    "thickness": "12",
    "concrete_strength": "4000",
    "anchors_x": "2",
    "anchors_y": "2",
    "spacing_x": "6",
    "spacing_y": "6",
    "edge_front": "8",
    "shear_toward": "front",
    "tension": "12000",
    "shear": "2500",
    "proof_rule": "cbc-1910a",
}

# Built as designed. It may be loaded from 15:32.
READING = {
    "installer": "Crew 1",
    "location": "Level 2, grid C4",
    "injected_at": "2026-03-02 09:00",
    "set_at": "2026-03-02 09:02",
    "base_temperature": "68",
    "drilling": "hammer",
    "hole": "dry",
    "cleaning": "air",
    "lot": "14802731",
    "expiry": "06/2037",
    "embedment": "8",
}

# What an inspector adds to READING to sign an installation of DETAIL as witnessed.
WITNESSED = {
    "witnessed": "yes",
    "bit_diameter": "3/4",
    "concrete_type": "normal",
    **{
        name: DETAIL[name]
        for name in (
            "product",
            "element",
            "size",
            "concrete_strength",
            "thickness",
            "spacing_x",
            "spacing_y",
            "edge_front",
        )
    },
}

TEST = {
    "tested_at": "2026-03-03 07:30",
    "load": "15000",
    "hold": "15 s",
    "failure": "none",
    "jack": "J-1",
    "calibrated_on": "2025-11-04",
}


def record(access, tag, detail="A1", witnessed=False, anchor=None, **values):
    """Record READING with some values changed ("" leaves one out), and return the installation.

    A crew's first installation fails unless it is witnessed.
    """
    values = READING | (WITNESSED if witnessed else {}) | values
    return submit(
        access, "observation", {"tag": tag, "detail": detail, "anchor": anchor, "values": values}
    ).installation


def correct(access, tag, **values):
    return submit(access, "correction", {"tag": tag, "values": values, "reason": "Mistyped"}).installation


def stored(workspace, tag):
    with workspace.read() as session:
        return session.exec(select(Installation).where(Installation.tag == tag)).one()


def proof_test(access, tag, anchor=1, **values):
    return submit(access, "test", {"values": TEST | {"tag": tag, "anchor": str(anchor)} | values})


def decide(access, row, decision="accepted", reason="Checked against the loads."):
    data = {"tag": row.tag, "decision": decision, "reason": reason, "fingerprint": row.fingerprint}
    return submit(access, "decision", data).installation


def codes(row):
    """The codes of an installation's findings, notes aside."""
    return {finding["code"] for finding in row.outcome["findings"] if finding["severity"] != "note"}


def minutes_ago(minutes):
    return (datetime.now(UTC) - timedelta(minutes=minutes)).isoformat(timespec="seconds")


def picture(size=(320, 240), colour="grey", format="JPEG"):
    """A plain picture, in base64."""
    encoded = io.BytesIO()
    Image.new("RGB", size, colour).save(encoded, format)
    return base64.b64encode(encoded.getvalue()).decode()
