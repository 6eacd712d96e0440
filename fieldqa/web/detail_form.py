"""The detail form: the design once and its loads for each case, offering only what the catalog and method allow."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from fieldqa.catalog.catalog import Catalog
from fieldqa.catalog.product import Product
from fieldqa.checks.detail import DetailResult, check_detail
from fieldqa.model.columns import columns
from fieldqa.model.detail import DEVELOPMENT, ELEMENTS, LOAD_CASE_COLUMNS, METHODS, REINFORCEMENT, SERVICE, Detail
from fieldqa.model.errors import Fault, InputError
from fieldqa.model.messages import Message
from fieldqa.model.parse import Context, parse_row, parse_value
from fieldqa.model.quantity import Quantity
from fieldqa.model.terms import term
from fieldqa.services.entries.shapes import MOST_LOAD_CASES
from fieldqa.web.forms import by_group, default_text

Options = list[tuple[str, str | Message]]

_COLUMNS = columns(Detail)
GROUPS = by_group(_COLUMNS)
_ANCHORS_ONLY = {
    *(name for name in LOAD_CASE_COLUMNS if name not in ("load_case", "seismic", "tension", "sustained_tension")),
    *(name for name, column in _COLUMNS.items() if column.group == REINFORCEMENT),
    *("temperature_range", "standoff", "short_term_only", "asd_factor"),
}
_DEVELOPMENT_ONLY = {name for name, column in _COLUMNS.items() if column.group == DEVELOPMENT}
_SKETCHED = (
    *("element", "orientation", "embedment", "thickness", "anchors_x", "anchors_y", "spacing_x", "spacing_y"),
    *("edge_left", "edge_right", "edge_front", "edge_back"),
    *("tension", "shear", "shear_toward", "eccentricity_x", "eccentricity_y"),
)


@dataclass(frozen=True)
class DetailForm:
    """`values` is the form's text by field name. A load case's fields begin `case0-`, `case1-` and so on."""

    values: Mapping[str, str]
    catalog: Catalog
    context: Context

    @classmethod
    def of_rows(cls, rows: Sequence[Mapping[str, str]], catalog: Catalog, context: Context) -> Self:
        values = {}
        for number, row in enumerate(rows):
            for name, text in {"load_case": "", **row}.items():
                values[_field(name, number)] = text
        return cls(values, catalog, context)

    @cached_property
    def rows(self) -> list[dict[str, str]]:
        """One schedule row for each load case."""
        design = {name: self.values.get(name, "") for name in _COLUMNS if name not in LOAD_CASE_COLUMNS}
        cases: dict[str, dict[str, str]] = {}
        for field, text in self.values.items():
            prefix, _, name = field.partition("-")
            if prefix.startswith("case") and _is_per_case(name):
                cases.setdefault(prefix, {})[name] = text
        return [design | case for case in cases.values()] or [design]

    def with_case_added(self) -> Self:
        return self.of_rows([*self.rows, {}], self.catalog, self.context)

    def without_case(self, number: str) -> Self:
        kept = [row for index, row in enumerate(self.rows) if str(index) != number]
        return self.of_rows(kept or self.rows, self.catalog, self.context)

    def check(self) -> DetailResult:
        """The design's result, or an InputError whose faults name this form's fields."""
        if len(self.rows) > MOST_LOAD_CASES:
            raise InputError.at(None, Message("A detail can have {most} load cases at most.", most=MOST_LOAD_CASES))
        cases, faults = [], []
        for number, row in enumerate(self.rows):
            try:
                cases.append(parse_row(Detail, row, self.context))
            except InputError as error:
                faults += [Fault(fault.message, fault.field and _field(fault.field, number)) for fault in error.faults]
        if faults:
            raise InputError(faults)
        return check_detail(cases, self.catalog)

    def sketched(self) -> Detail | None:
        """As much of the geometry as can be read so far. Without an embedment, only its plan means anything."""
        found: dict[str, Any] = dict.fromkeys(("detail", "product", "size", "steel"), "")
        found |= {"element": "rod", "embedment": Quantity(1, "mm"), "concrete_strength": Quantity(1, "MPa")}
        for name in _SKETCHED:
            with suppress(InputError):
                if (value := parse_value(_COLUMNS[name], self.rows[0].get(name, ""), self.context)) is not None:
                    found[name] = value
        with suppress(InputError):
            # Only a developed bar may go without a thickness.
            return Detail(method="development-aci", **found)
        return None

    @cached_property
    def product(self) -> Product | None:
        with suppress(InputError):
            return self.catalog.find(self.values.get("product", ""), self.values.get("approval"))
        return None

    @cached_property
    def options(self) -> dict[str, Options]:
        """The choices that the catalog offers, given those made before them."""
        product, element = self.product, self.values.get("element", "")
        name = product.name if product else self.values.get("product")
        sizes = product.sizes if product else ()
        size = product and product.size(element, self.values.get("size", ""))
        steels = size.steels if size else (steel for each in sizes if each.element == element for steel in each.steels)
        is_anchor = self.values.get("method", "anchor") == "anchor"
        elements = [each.element for each in sizes] or ELEMENTS
        return {
            "product": _names(each.name for each in self.catalog.products),
            "approval": _names(each.approval for each in self.catalog.products if each.name == name),
            "method": [(method, term(method)) for method in (product.methods if product else METHODS)],
            "element": [
                ("", "—"),
                *((each, term(each)) for each in dict.fromkeys(elements) if is_anchor or each == "rebar"),
            ],
            "size": _names(each.name for each in sizes if each.element == element),
            "steel": _names(steel.grade for steel in steels),
            "temperature_range": [("", "—"), *_ranges(product)],
        }

    @cached_property
    def hidden(self) -> list[str]:
        """Fields that do not apply. One that holds a value is never hidden, since it might still count."""
        value = self.values.get
        method = value("method") or "anchor"
        unused = set() if method == "anchor" else set(_ANCHORS_ONLY)
        if not method.startswith("development"):
            unused |= _DEVELOPMENT_ONLY
        if len(self.options["approval"]) <= 2:
            unused.add("approval")
        if self.product and self.product.tr029:
            unused |= {"supplementary_reinforcement", "splitting_reinforcement", "short_term_only"}
        elif self.product:
            unused.add("dense_reinforcement")
        for axis in "xy":
            if value(f"anchors_{axis}", "").strip() in ("", "1"):
                unused |= {f"spacing_{axis}", f"eccentricity_{axis}"}
        if not value("fire_profile"):
            unused |= {"fire_cover", "fire_direction"}
        unused.discard("service_tension")
        if value("proof_rule") != "bs-8539":
            unused.add("service_tension")
        if len(self.rows) == 1:
            unused.add("load_case")
        fields = {_field(name, number): name for name in unused for number in range(len(self.rows))}
        return sorted(field for field, name in fields.items() if value(field, "") in ("", default_text(_COLUMNS[name])))

    def is_open(self, group: str) -> bool:
        """Groups that most details leave at their defaults start folded, unless this one does not."""
        return group not in (SERVICE, REINFORCEMENT) or any(
            self.values.get(column.name, "") not in ("", default_text(column)) for column in GROUPS[group]
        )


def _is_per_case(name: str) -> bool:
    return name in LOAD_CASE_COLUMNS or name.startswith("extra:")


def _field(name: str, case: int) -> str:
    return f"case{case}-{name}" if _is_per_case(name) else name


def _names(names: Iterable[str]) -> Options:
    return [("", "—"), *((name, name) for name in dict.fromkeys(names))]


def _ranges(product: Product | None) -> Options:
    return [
        (
            each.name,
            Message("{name}: {long}, briefly {short}", name=each.name, long=each.long_term, short=each.short_term),
        )
        for each in (product.temperature_range if product else ())
    ]
