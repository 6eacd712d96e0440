"""Stored details and installations as the checks' own types."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from fieldqa.catalog.catalog import Catalog
from fieldqa.checks.detail import DetailResult, check_detail
from fieldqa.model.detail import Detail
from fieldqa.model.parse import parse_row
from fieldqa.model.reading import Reading
from fieldqa.store.tables import Installation, StoredDetail


def design_of(detail: StoredDetail, catalog: Catalog) -> DetailResult:
    """A detail's result, by the edition that it is pinned to."""
    return _design(tuple(tuple(row.items()) for row in detail.rows), catalog.pinned(detail.product_id))


@lru_cache(maxsize=4096)
def _design(rows: Sequence[tuple[tuple[str, str], ...]], catalog: Catalog) -> DetailResult:
    return check_detail([parse_row(Detail, dict(row)) for row in rows], catalog)


def catalog_for(row: Installation, detail: StoredDetail, catalog: Catalog) -> Catalog:
    """The editions that judge an installation: its detail's, and a substitute's once it has given a verdict."""
    if row.product_id in (None, detail.product_id) or row.revision != detail.revision:
        return catalog.pinned(detail.product_id)
    return catalog.pinned(detail.product_id, str(row.product_id))


def readings_of(tag: str, detail: str, merged: Mapping[str, Mapping[str, str]]) -> list[Reading]:
    """An installation's `readings`, typed. With none, it is one blank row."""
    identity = {"tag": tag, "detail": detail}
    return [
        parse_row(Reading, {**values, **identity, "anchor": anchor}) for anchor, values in (merged or {"": {}}).items()
    ]
