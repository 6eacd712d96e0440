"""The data that `fieldqa serve --demo` serves."""

import json
import shutil
import time
from pathlib import Path

import click

from fieldqa.services.access import enter
from fieldqa.services.accounts import actor_of, find_user
from fieldqa.services.demo import build_demo, garage, school
from fieldqa.services.projects import find_project
from fieldqa.services.workspace import Workspace, open_workspace

_DEMO_LASTS = 3 * 3600  # seconds; after that its newest anchors have nearly cured
_REPORTS = (
    (garage.PROJECT["name"], "inspector", ("daily", "proof")),
    (school.PROJECT["name"], "inspector-tw", ("proof", "final")),
)


def open_demo(folder: Path) -> tuple[Workspace, list[tuple[str, str]]]:
    """A fresh demo, or the last one if it is recent, so that a restart does not undo what was just tried."""
    folder.parent.mkdir(mode=0o700, parents=True, exist_ok=True)  # real data may come to live there
    sign_ins = folder / "sign-ins.json"
    if not sign_ins.exists() or time.time() - sign_ins.stat().st_mtime > _DEMO_LASTS:
        click.echo("Making the demo projects...")
        shutil.rmtree(folder, ignore_errors=True)
        workspace = open_workspace(folder)
        sign_ins.write_text(json.dumps([list(sign_in)[:2] for sign_in in build_demo(workspace)]))
        workspace.database.close()
    return open_workspace(folder), json.loads(sign_ins.read_text())


def issue_demo_reports(workspace: Workspace) -> None:
    """Once only, and not before the server's address is known: their QR codes hold it."""
    if workspace.setting("demo_reports"):
        return
    from fieldqa.reports.issue import Order, issue_report

    for name, username, kinds in _REPORTS:
        access = enter(workspace, actor_of(find_user(workspace, username)), find_project(workspace, name).id)
        for kind in kinds:
            issue_report(access, Order(kind))
    workspace.set_setting("demo_reports", "issued")
