import pytest
from click.testing import CliRunner

from fieldqa.cli.main import main
from fieldqa.services.access import enter
from fieldqa.services.accounts import actor_of, find_user
from fieldqa.services.errors import NotFound
from fieldqa.services.links import link_owner, needs_setup
from fieldqa.services.sign_in import sign_in
from fieldqa.services.tokens import actor_for_token


def run(*arguments, status=0, typed=None):
    result = CliRunner().invoke(main, arguments, input=typed)
    assert result.exit_code == status, result.output
    return result


def test_adding_and_resetting_print_only_the_link(workspace, monkeypatch):
    monkeypatch.setenv("FIELDQA_BASE_URL", "https://qa.example/")
    for arguments in (("add", "office", "--admin"), ("reset", "Office")):
        link = run("user", *arguments).stdout.strip()
        assert link_owner(workspace, link.removeprefix("https://qa.example/welcome/")).username == "office"
    assert not needs_setup(workspace)
    assert run("user", "list").stdout.split() == ["office", "invited", "admin", "office"]


def test_a_password_can_be_typed_at_a_prompt(workspace):
    assert "10 to 200" in run("user", "add", "crew", "--ask-password", typed="short\nshort\n", status=2).stderr
    run("user", "add", "crew", "--name", "Crew 1", "--ask-password", typed="long enough now\n" * 2)
    assert sign_in(workspace, "crew", "long enough now", "127.0.0.1").name == "Crew 1"


def test_roles_are_set_and_taken_away(workspace, project):
    run("user", "add", "crew")
    actor = actor_of(find_user(workspace, "crew"))
    run("user", "roles", "crew", project.name, "contractor", "viewer")
    assert enter(workspace, actor, project.id).roles == {"contractor", "viewer"}
    run("user", "roles", "crew", project.name)
    with pytest.raises(NotFound):
        enter(workspace, actor, project.id)


def test_a_token_works_until_its_user_is_disabled_or_it_is_revoked(workspace):
    run("user", "add", "crew")
    token = run("token", "crew", "--name", "Export").stdout.strip()
    run("user", "disable", "crew")
    assert actor_for_token(workspace, token) is None
    assert "disabled" in run("token", "crew", status=2).stderr
    run("user", "enable", "crew")
    assert actor_for_token(workspace, token).name == "crew"

    token_id, _, name = run("token", "crew", "--list").stdout.split()
    assert name == "Export"
    run("token", "crew", "--revoke", token_id)
    assert actor_for_token(workspace, token) is None


def test_an_unknown_or_taken_name_is_refused(workspace):
    assert "no user named nobody" in run("token", "nobody", status=2).stderr
    run("user", "add", "crew")
    assert "taken" in run("user", "add", "Crew", status=2).stderr
