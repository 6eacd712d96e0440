"""The docs name everything that is offered, and their examples run."""

import json
import re
import shlex
import shutil
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from fieldqa.cli.main import main
from fieldqa.services.access import OPERATOR
from fieldqa.services.entries.kinds import KINDS
from fieldqa.services.tokens import create_token
from fieldqa.web.api.operations import OPERATIONS
from fieldqa.web.app import create_app

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


def commands(group=main, prefix="fieldqa"):
    context = click.Context(group)
    for name in group.list_commands(context):
        command = group.get_command(context, name)
        if not isinstance(command, click.Group) or command.invoke_without_command:
            yield f"{prefix} {name}", command
        if isinstance(command, click.Group):
            yield from commands(command, f"{prefix} {name}")


def test_every_command_and_option_is_documented():
    rows = page("commands.md").splitlines()
    for name, command in commands():
        row = next((row for row in rows if row.startswith("|") and f"`{name}" in row), "")
        options = [max(param.opts, key=len) for param in command.params if isinstance(param, click.Option)]
        assert row, name
        assert [option for option in options if f"`{option}" not in row] == [], name


def test_every_setting_is_documented():
    source = " ".join(path.read_text(encoding="utf-8") for path in (ROOT / "fieldqa").rglob("*.py"))
    assert set(re.findall(r"FIELDQA_[A-Z_]+", source)) == set(re.findall(r"FIELDQA_[A-Z_]+", page("commands.md")))


def test_every_route_and_kind_of_entry_is_documented():
    paths = {re.sub(r"^/projects/<project_id>/", "/", route.path) for route in OPERATIONS}
    names = {path.replace("<", "{").replace(">", "}") for path in paths} | KINDS.keys()
    assert [name for name in sorted(names) if f"`{name}`" not in page("api.md")] == []


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_every_link_leads_somewhere(path):
    for target, heading in re.findall(r'(?:\]\(|src=")(?!http)([^)#"]*)#?([^)"]*)', path.read_text(encoding="utf-8")):
        linked = path.parent / target if target else path
        assert linked.exists(), target
        if heading:
            titles = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert heading in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [path.name for path in PAGES[1:] if f"(docs/{path.name})" not in readme] == []


def test_the_example_commands_run(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "tests/cases/first-job", tmp_path / "job"))
    for line in blocks("commands.md", "sh")[0].splitlines():
        result = CliRunner().invoke(main, shlex.split(line)[1:])
        assert result.exit_code == 0, (line, result.output)


def test_the_api_examples_run(inspector):
    client = create_app(inspector.workspace).test_client()
    headers = {"Authorization": "Bearer " + create_token(inspector.workspace, OPERATOR, inspector.actor.id, "Docs")}
    root = f"/api/v1/projects/{inspector.project.id}"
    body = shlex.split(blocks("api.md", "sh")[0])[-1]
    batch, refusal = map(json.loads, blocks("api.md", "json"))
    assert client.post(f"{root}/observations", data=body, headers=headers).status_code == 201
    assert client.post(f"{root}/entries", json=batch, headers=headers).json["receipts"][0]["status"] == "stored"
    assert client.post(f"{root}/observations", data=body.replace("dry", "muddy"), headers=headers).json == refusal
