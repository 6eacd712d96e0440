"""The frame of a project's printed pages."""

from base64 import b64decode

from fieldqa.reports.kit.document import Frame
from fieldqa.services.access import Access


def letterhead(access: Access, title: str, number: str = "") -> Frame:
    logo = access.workspace.setting("logo")
    return Frame(
        title=title,
        project=access.project.name,
        number=number,
        firm=access.workspace.setting("firm") or "",
        logo=b64decode(logo) if logo else None,
        paper=access.project.paper,
    )
