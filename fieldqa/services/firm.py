"""The firm's name and logo, which head every report."""

import base64

from fieldqa.model.errors import InputError
from fieldqa.model.parse import clean_text
from fieldqa.services.access import Actor
from fieldqa.services.accounts import require_admin
from fieldqa.services.images import read_picture
from fieldqa.services.workspace import Workspace
from fieldqa.store.site_tables import Setting


def set_firm(workspace: Workspace, actor: Actor, name: str, logo: bytes | None = None) -> None:
    """A `logo` of None keeps the one there is, and an empty one removes it."""
    require_admin(actor)
    try:
        settings = {"firm": clean_text(name)}
    except InputError as error:
        raise InputError.at("name", error.faults[0].message) from None
    if logo is not None:
        settings["logo"] = base64.b64encode(read_picture(logo, "logo").data).decode() if logo else ""
    with workspace.write() as session:
        for key, value in settings.items():
            session.merge(Setting(key=key, value=value))
