"""The Python API. Rows go in as the spreadsheet's columns, and results come out as `fieldqa check --json` has them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, tzinfo
from functools import lru_cache
from typing import Any, TypeVar

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.load import load_product, shipped_catalog
from fieldqa.catalog.product import Product
from fieldqa.checks import detail as details
from fieldqa.checks import installation as installations
from fieldqa.checks.remedies import installation_remedies
from fieldqa.checks.remedies import remedies as search_remedies
from fieldqa.design.compute import compute
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.detail import Detail
from fieldqa.model.display import Display
from fieldqa.model.errors import InputError
from fieldqa.model.finding import shown_result
from fieldqa.model.messages import Message
from fieldqa.model.parse import Context, parse_row, values_to_text
from fieldqa.model.proof_test import ProofTest
from fieldqa.model.quantity import UNIT_SYSTEMS, UnitSystem
from fieldqa.model.reading import Reading
from fieldqa.model.zones import find_zone

__all__ = ["InputError", "check_detail", "check_installation", "load_product", "remedies", "worksheet"]

Rows = Mapping[str, object] | Sequence[Mapping[str, object]]
Row = TypeVar("Row")


def check_detail(detail: Rows, *, units: UnitSystem | None = None, products: Iterable[Product] = ()) -> dict[str, Any]:
    """The verdict, findings, strength and proof load of a schedule row, or of the rows that are its load cases."""
    job = _job(detail, units, products)
    return shown_result(job.design.to_json(), job.display)


def check_installation(
    detail: Rows,
    log: Rows,
    tests: Rows = (),
    *,
    units: UnitSystem | None = None,
    timezone: str | None = None,
    products: Iterable[Product] = (),
) -> dict[str, Any]:
    """The verdict of one installation of `detail`, from its log row or a row for each anchor, and its proof tests."""
    job = _job(detail, units, products, timezone)
    result = job.installation(log, tests)
    judged = [shown_result(test.to_json(), job.display) for test in result.tests]
    return shown_result(result.to_json(), job.display) | {"tests": judged}


def remedies(
    detail: Rows,
    log: Rows | None = None,
    *,
    units: UnitSystem | None = None,
    timezone: str | None = None,
    products: Iterable[Product] = (),
) -> list[dict[str, Any]]:
    """Changes that would make a weak or unapproved detail work, or an installation of it if `log` is given."""
    job = _job(detail, units, products, timezone)
    if log is None:
        found = search_remedies(job.design.cases, job.design.product)
    else:
        found = installation_remedies(job.design, job.readings(log), job.catalog)
    return [
        {
            "changes": values_to_text(remedy.changes, Detail),
            "restores": remedy.restores,
            "capacity": remedy.capacity.to_json(),
        }
        for remedy in found
    ]


def worksheet(
    detail: Rows, *, units: UnitSystem | None = None, products: Iterable[Product] = ()
) -> list[dict[str, Any]]:
    """Every step that gives the strength of the detail's governing load case, in the units of its design code."""
    job, sheet = _job(detail, units, products), Worksheet()
    compute(job.design.governing, job.design.product, sheet)
    return [
        {"section": job.display.text(section.title)}
        | {name: getattr(step, name) for name in ("symbol", "equation", "numbers", "value", "unit", "clause")}
        for section in sheet.sections
        for step in section.steps
    ]


@dataclass(frozen=True)
class _Job:
    design: details.DetailResult
    catalog: Catalog
    context: Context

    @property
    def zone(self) -> tzinfo:
        return self.context.zone or UTC

    @property
    def display(self) -> Display:
        return Display(self.context.units or "si", self.zone)

    def readings(self, log: Rows) -> list[Reading]:
        name = self.design.governing.detail
        readings = _parsed(Reading, log, self.context, detail=name)
        if not readings or any((row.tag, row.detail) != (readings[0].tag, name) for row in readings):
            raise InputError.at("tag", Message("Give the rows of one installation of detail {detail}.", detail=name))
        return readings

    def installation(self, log: Rows, tests: Rows) -> installations.InstallationResult:
        readings = self.readings(log)
        pulls = _parsed(ProofTest, tests, self.context, tag=readings[0].tag)
        if stray := next((test.tag for test in pulls if test.tag != readings[0].tag), None):
            raise InputError.at("tag", Message("{tag} is not in the log.", tag=stray))
        return installations.check_installation(self.design, readings, self.catalog, zone=self.zone, tests=pulls)


def _job(detail: Rows, units: UnitSystem | None, products: Iterable[Product], timezone: str | None = None) -> _Job:
    if units is not None and units not in UNIT_SYSTEMS:
        raise InputError.at("units", Message("“{text}” is not one of: {choices}.", text=units, choices=UNIT_SYSTEMS))
    context, catalog = Context(units, find_zone(timezone) if timezone else None), _catalog(tuple(products))
    return _Job(details.check_detail(_parsed(Detail, detail, context), catalog), catalog, context)


@lru_cache(maxsize=16)
def _catalog(products: tuple[Product, ...]) -> Catalog:
    return Catalog((*shipped_catalog().products, *products))


def _parsed(row_type: type[Row], rows: Rows, context: Context, **defaults: str) -> list[Row]:
    parsed = []
    for number, row in enumerate([rows] if isinstance(rows, Mapping) else rows, 1):
        texts = defaults | {name: str(value) for name, value in row.items() if value is not None}
        try:
            parsed.append(parse_row(row_type, texts, context))
        except InputError as error:
            raise (error if isinstance(rows, Mapping) else error.located(row=number)) from None
    return parsed
