from sqlmodel import select

from fieldqa.services.access import enter
from fieldqa.services.accounts import actor_of, find_user
from fieldqa.services.demo import build_demo
from fieldqa.services.overview import read_overview
from fieldqa.services.passwords import password_matches
from fieldqa.services.projects import list_projects
from fieldqa.store.tables import Entry


def test_the_demo_has_a_job_in_full_swing_and_a_finished_one(workspace):
    sign_ins = dict(build_demo(workspace))
    assert len(set(sign_ins.values())) == len(sign_ins)
    viewer = find_user(workspace, "viewer")
    assert password_matches(viewer.password_hash, sign_ins["viewer"])
    actor = actor_of(viewer)
    jobs = {each.units: read_overview(enter(workspace, actor, each.id)) for each in list_projects(workspace, actor)}

    garage = jobs["us"]
    assert set(garage.states) == {"pass", "review", "incomplete", "fail", "planned"}
    assert garage.open.curing == 3
    assert [item.row.tag for item in garage.waiting] == ["L2-005", "L2-008", "L2-009", "P-003"]
    assert {"conflict", "rebar-hit", "proof-failed", "overstressed"} <= {bar.key for bar in garage.by_cause.bars}
    assert [each.installer for each in garage.populations if each.tally.failed and each.every_anchor] == ["Crew 2"]
    assert jobs["kgf"].open.complete
    with workspace.read() as session:
        kinds = set(session.exec(select(Entry.kind)))
    assert kinds >= {"labels", "photo", "signature", "plan", "pin", "decision", "replacement", "revision", "draw"}
