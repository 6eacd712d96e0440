"""What a release stored opens, whole, in this one. The fixtures are never made again."""

import json
import shutil
from pathlib import Path

import pytest

from fieldqa.catalog.load import load_product
from fieldqa.services.access import OPERATOR, enter
from fieldqa.services.accounts import add_user
from fieldqa.services.custody import verify
from fieldqa.services.reports import authenticate
from fieldqa.services.workspace import open_workspace
from fieldqa.web.app import create_app
from tests.samples import record
from tests.web.people import PASSWORD, Client

FIXTURES = Path(__file__).parents[1] / "fixtures"
STORED = json.loads((FIXTURES / "stored-format-1.json").read_text())


def assert_whole(workspace):
    [audit] = verify(workspace.database)
    assert (audit.faults, audit.entries, audit.files, audit.head) == (
        [],
        STORED["entries"],
        STORED["files"],
        STORED["head"],
    )
    assert workspace.catalog().get(load_product((FIXTURES / "product-format-1.toml").read_text(encoding="utf-8")).id)

    add_user(workspace, OPERATOR, "admin", "Administrator", is_admin=True, password=PASSWORD)
    app = create_app(workspace)
    app.test_client_class = Client
    client = app.test_client()
    assert authenticate(workspace, STORED["report"]).status == "current"
    assert client.get(f"/r/{STORED['report']}").status_code == 200
    client.sign_in("admin")
    for code, (tag, verdict) in STORED["labels"].items():
        assert tag in client.get(f"/i/{code}").text
        assert client.get(f"/p/{STORED['project']}/installations/{code}").status_code == 200
        assert client.get(f"/api/v1/projects/{STORED['project']}/installations/{code}").json["verdict"] == verdict

    assert record(enter(workspace, OPERATOR, STORED["project"]), "LATER").state == "pass"
    assert [audit.faults for audit in verify(workspace.database)] == [[]]


@pytest.mark.parametrize("name", ["database-schema-0001.sqlite"])
def test_a_database_opens(name, tmp_path):
    shutil.copy(FIXTURES / name, tmp_path / "fieldqa.sqlite")
    assert_whole(open_workspace(tmp_path))


@pytest.mark.parametrize("name", ["backup-format-1.backup"])
def test_a_backup_restores(name, workspace, run):
    assert run("restore", FIXTURES / name).exit_code == 0
    assert_whole(workspace)
