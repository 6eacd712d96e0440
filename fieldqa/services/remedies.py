"""What would make a stored installation pass."""

from fieldqa.checks import remedies as search
from fieldqa.checks.remedies import Remedy
from fieldqa.services.access import Access
from fieldqa.services.designs import catalog_for, design_of, readings_of
from fieldqa.services.installations import get_installation
from fieldqa.store.tables import StoredDetail

# The findings that another depth, hole, position, size or steel can answer.
_REMEDIABLE = frozenset(
    {
        *("overstressed", "short-embedment", "capacity-reduced"),
        *("not-approved", "no-data", "embedment-range", "edge-distance", "spacing", "thickness"),
    }
)


def installation_remedies(access: Access, code: str) -> list[Remedy]:
    """Empty, with no search, unless the anchorage is weak or unapproved."""
    with access.workspace.read() as session:
        row = get_installation(access, session, code)
        if not row.outcome or _REMEDIABLE.isdisjoint(finding["code"] for finding in row.outcome["findings"]):
            return []
        detail = session.get_one(StoredDetail, row.detail_id)
        catalog = catalog_for(row, detail, access.workspace.catalog(session.connection()))
        readings = readings_of(row.tag, detail.name, row.readings)
        return search.installation_remedies(design_of(detail, catalog), readings, catalog)
