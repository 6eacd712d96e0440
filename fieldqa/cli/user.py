"""`fieldqa user`: accounts from the server's own terminal, which is also the way back in when locked out."""

import click

from fieldqa.services import accounts, links, members
from fieldqa.services.access import OPERATOR, ROLES, enter
from fieldqa.services.projects import find_project
from fieldqa.services.workspace import Workspace, open_workspace
from fieldqa.store.site_tables import User


@click.group("user")
def command() -> None:
    """Add, list, disable and reset users."""


@command.command()
@click.argument("username")
@click.option("--name", help="Full name, for records and reports. Default: the user name.")
@click.option("--admin", is_flag=True, help="Make an administrator of the server and all its projects.")
@click.option("--ask-password", is_flag=True, help="Ask for the password now, in place of printing a link.")
def add(username: str, name: str | None, admin: bool, ask_password: bool) -> None:
    """Add a user, and print the link at which they choose a password."""
    password = click.prompt("Password", hide_input=True, confirmation_prompt=True) if ask_password else None
    workspace = open_workspace()
    user = accounts.add_user(workspace, OPERATOR, username, name or username, is_admin=admin, password=password)
    click.echo(f"Added {user.username}.", err=True)
    if not ask_password:
        _print_link(workspace, user)


@command.command("list")
def list_() -> None:
    """List the users."""
    users = accounts.list_users(open_workspace(), OPERATOR)
    if not users:
        click.echo("No users yet. Add the first with: fieldqa user add NAME --admin", err=True)
    width = max((len(user.username) for user in users), default=0)
    for user in users:
        state = "disabled" if user.disabled else "active" if user.password_hash else "invited"
        click.echo(f"{user.username:{width}}  {state:8}  {'admin' if user.is_admin else 'user':5}  {user.name}")


@command.command()
@click.argument("username")
def reset(username: str) -> None:
    """Print a link at which a user chooses a new password."""
    workspace = open_workspace()
    _print_link(workspace, accounts.find_user(workspace, username))


@command.command()
@click.argument("username")
def disable(username: str) -> None:
    """Sign a user out at once and keep them out."""
    _set_disabled(username, True)


@command.command()
@click.argument("username")
def enable(username: str) -> None:
    """Let a disabled user back in."""
    _set_disabled(username, False)


@command.command()
@click.argument("username")
@click.argument("project")
@click.argument("role", nargs=-1, type=click.Choice(ROLES))
def roles(username: str, project: str, role: tuple[str, ...]) -> None:
    """Set a user's roles in a project. With none, remove them from it."""
    workspace = open_workspace()
    user = accounts.find_user(workspace, username)
    access = enter(workspace, OPERATOR, find_project(workspace, project).id)
    members.set_roles(access, user.id, role)
    click.echo(f"{user.username} in {access.project.name}: {', '.join(role) or 'not a member'}")


def _set_disabled(username: str, disabled: bool) -> None:
    workspace = open_workspace()
    user = accounts.find_user(workspace, username)
    accounts.set_disabled(workspace, OPERATOR, user.id, disabled)
    click.echo(f"{'Disabled' if disabled else 'Enabled'} {user.username}.")


def _print_link(workspace: Workspace, user: User) -> None:
    link = links.password_link(workspace, OPERATOR, user.id)
    click.echo(f"This link sets the password once, within {links.LINK_DAYS} days, while the server runs:", err=True)
    click.echo(link)
