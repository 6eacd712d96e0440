"""The HTTP API, under /api/v1."""

from fieldqa.web.api import check, docs, entries, projects, records, reports  # noqa: F401 - each adds its routes
from fieldqa.web.api.operations import blueprint

__all__ = ["blueprint"]
