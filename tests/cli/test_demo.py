from sqlmodel import select

from fieldqa.cli.demo import issue_demo_reports, open_demo
from fieldqa.store.tables import Report


def test_the_demo_issues_its_reports_once(tmp_path):
    workspace, _ = open_demo(tmp_path / "demo")
    issue_demo_reports(workspace)
    issue_demo_reports(workspace)
    with workspace.read() as session:
        issued = session.exec(select(Report.kind, Report.language, Report.complete)).all()
    assert sorted(issued) == [("daily", "en", 0), ("final", "zh_TW", 1), ("proof", "en", 0), ("proof", "zh_TW", 0)]
