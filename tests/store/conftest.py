import pytest
from click.testing import CliRunner

from fieldqa.cli.main import main
from fieldqa.services.submit import submit
from tests.samples import DETAIL, correct, decide, picture, proof_test, record


@pytest.fixture
def job(inspector, access):
    """A project with a row in every table that the journal vouches for."""
    from fieldqa.reports.issue import Order, issue_report

    submit(inspector, "person", {"values": {"name": "Crew 1", "certificate": "AAI 1", "certified_until": "2030-01-01"}})
    jack = {"serial": "J-1", "capacity": "40 kip", "calibrated_on": "2025-11-04", "ram_area": "5 in2"}
    submit(inspector, "jack", {"values": jack})
    submit(inspector, "labels", {"count": 2})
    record(inspector, "L2-001", embedment="7", location="二樓, φ <b>")
    decide(access("engineer"), correct(inspector, "L2-001", embedment="7-1/2"))
    record(access("contractor"), "L2-002", cleaning="none")
    proof_test(inspector, "FIRST")
    submit(inspector, "photo", {"tag": "L2-002", "image": picture((32, 24))})
    plan = submit(inspector, "plan", {"name": "Level 2", "image": picture((40, 30), "white")}).subject
    submit(inspector, "pin", {"tag": "FIRST", "plan": plan, "x": 1, "y": 1 / 3})
    submit(access("engineer"), "detail", {"rows": [DETAIL | {"proof_rule": "bs-8539"}]})
    submit(inspector, "draw", {})
    issue_report(inspector, Order("proof"))
    return inspector


@pytest.fixture
def run():
    return lambda *arguments, **options: CliRunner().invoke(main, [str(each) for each in arguments], **options)
