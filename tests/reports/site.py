"""A small job with one of everything that a report can show."""

import base64
from io import BytesIO

from PIL import Image, ImageDraw

from fieldqa.reports.issue import Order, issue_report
from fieldqa.services.attachments import get_attachment
from fieldqa.services.submit import submit
from tests import samples
from tests.samples import decide, proof_test, record

SINGLE = samples.DETAIL | {
    "detail": "B1",
    "anchors_x": "1",
    "anchors_y": "1",
    "spacing_x": "",
    "spacing_y": "",
    "tension": "5600",
    "proof_rule": "bs-8539",
}


def ink():
    image = Image.new("RGB", (900, 300), "white")
    ImageDraw.Draw(image).line([(40, 240), (180, 50), (260, 230), (420, 110), (520, 200), (840, 90)], "navy", 7)
    output = BytesIO()
    image.save(output, "PNG")
    return output.getvalue()


def sign(access, name, capacity, **subject):
    image = base64.b64encode(ink()).decode()
    submit(access, "signature", {"name": name, "capacity": capacity, "image": image, **subject})


def build(inspector, engineer):
    """A1: FIRST, A-2 (wet, accepted), A-3 (uncleaned, undecided), A-9 (planned). B1: B-1 to B-4; B-2 gives way."""
    submit(engineer, "detail", {"rows": [SINGLE]})
    wet = record(
        inspector, "A-2", hole="water-filled", cleaning="flush", piston_plug="yes", location="二樓 <b>東側</b>"
    )
    decide(engineer, wet, reason="The reduced strength φN ≥ the load.")
    record(inspector, "A-3", cleaning="none", notes="Compressor broke down")
    submit(inspector, "installation", {"tag": "A-9", "detail": "A1", "location": "Roof"})
    for number in range(1, 5):
        record(
            inspector,
            f"B-{number}",
            "B1",
            injected_at="2026-03-02 11:00",
            set_at="2026-03-02 11:02",
            hole_depth="8-1/4",
        )
    jack = {"serial": "J-1", "capacity": "30000", "calibrated_on": "2025-11-04", "ram_area": "2.25 in2"}
    submit(inspector, "jack", {"values": jack | {"certificate": "CAL-4471", "calibration_lab": "Lab 1"}})
    person = {"name": "Crew 1", "role": "installer", "certificate": "AAI-100", "certified_until": "2028-01-31"}
    submit(inspector, "person", {"values": person})
    readings = "2000 lb: 0.004 in; 4000 lb: 0.009 in; 6100 lb: 0.016 in"
    held = proof_test(inspector, "B-1", load="", pressure="2700", readings=readings, witness="Witness 1", confined="no")
    failed = proof_test(inspector, "B-2", load="4100", hold="0 s", failure="bond", tested_at="2026-03-03 08:00")
    proof_test(inspector, "B-3", load="5000", tested_at="2026-03-03 08:30")
    decide(engineer, failed.installation, "replace", "Drill a new hole 6 in away.")
    submit(inspector, "photo", {"tag": "B-1", "test": held.id, "caption": "Gauge at load", "image": samples.picture()})
    submit(
        inspector, "photo", {"tag": "A-3", "caption": "Dust in the hole", "image": samples.picture((240, 320), "tan")}
    )
    sign(inspector, "Witness 1", "witness", test=held.id)
    sign(inspector, "Foreman 1", "contractor", day="2026-03-02")
    plan = submit(inspector, "plan", {"name": "Level 2", "image": samples.picture((1200, 600), "ivory", "PNG")}).subject
    for step, tag in enumerate(("FIRST", "A-2", "A-3", "A-9", "B-1", "B-2")):
        submit(inspector, "pin", {"tag": tag, "plan": plan, "x": 0.1 + step * 0.15, "y": 0.3 + step % 2 * 0.3})


def issue(access, kind, **order):
    """The stored report and its PDF."""
    report = issue_report(access, Order(kind, **order)).report
    return report, get_attachment(access, report.attachment_id)[1]
