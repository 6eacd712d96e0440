"""`fieldqa token`: API tokens."""

import click

from fieldqa.services import tokens
from fieldqa.services.access import OPERATOR
from fieldqa.services.accounts import find_user
from fieldqa.services.workspace import open_workspace


@click.command("token")
@click.argument("username", metavar="USER")
@click.option("--name", default="Command line", show_default=True, help="What the token is for.")
@click.option("--list", "listing", is_flag=True, help="List the user's tokens; make none.")
@click.option("--revoke", metavar="ID", help="Revoke the token with this id; make none.")
def command(username: str, name: str, listing: bool, revoke: str | None) -> None:
    """Make an API token that acts as USER. It is printed once and stored only as a hash."""
    workspace = open_workspace()
    user = find_user(workspace, username)
    if revoke is not None:
        tokens.revoke_token(workspace, OPERATOR, user.id, revoke)
        click.echo(f"Revoked {revoke}.")
    elif listing:
        for token in tokens.list_tokens(workspace, OPERATOR, user.id):
            click.echo(f"{token.id}  {token.created_at:%Y-%m-%d}  {token.name}")
    else:
        click.echo(tokens.create_token(workspace, OPERATOR, user.id, name))
