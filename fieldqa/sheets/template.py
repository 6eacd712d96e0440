"""An empty workbook to fill in, with drop-down lists, and with formats that keep Excel from changing the entries."""

import io
from collections.abc import Sequence
from typing import Any

from fieldqa.model.columns import Column, columns
from fieldqa.model.display import Display
from fieldqa.services.access import Access
from fieldqa.services.imported import read_registers
from fieldqa.sheets.grid import LISTS_SHEET
from fieldqa.sheets.headers import ROW_TYPES
from fieldqa.sheets.writing import (
    DATE_FORMAT,
    HEADER_STYLE,
    SHEET_NAMES,
    TIME_FORMAT,
    header_of,
    new_workbook,
)

_LAST_ROW = 1_048_575
_MOST_IN_A_PROMPT = 255


def template_workbook(access: Access, kinds: Sequence[str], display: Display) -> bytes:
    """Its lists offer the catalog's products and the project's details. Its prompts are in the reader's language."""
    book = new_workbook(output := io.BytesIO())
    pages = {kind: book.add_worksheet(SHEET_NAMES[kind]) for kind in kinds}
    lists = _Lists(book.add_worksheet(LISTS_SHEET))
    needed, optional = book.add_format(HEADER_STYLE), book.add_format({"bold": True, "bg_color": "#DFE6EE"})
    formats = {"time": TIME_FORMAT, "date": DATE_FORMAT}
    suggested = _suggestions(access)
    for kind, page in pages.items():
        page.freeze_panes(1, 1)
        in_order = sorted(columns(ROW_TYPES[kind]).values(), key=lambda each: (not each.required, not each.needed))
        for index, column in enumerate(in_order):
            header = header_of(column, display.units, str(access.zone))
            # In a text cell 5/8, 06/27 and 007 stay as they are typed.
            style = book.add_format({"num_format": formats.get(column.kind, "@")})
            page.set_column(index, index, max(len(header) + 3, 15), style)
            page.write_string(0, index, header, needed if column.required or column.needed else optional)
            words = () if (kind, column.name) == ("schedule", "detail") else suggested.get(column.name, ())
            page.data_validation(1, index, _LAST_ROW, index, _validation(column, words, lists, display))
    lists.page.hide()
    book.close()
    return output.getvalue()


class _Lists:
    """A hidden sheet with one list a row: a list written into the rule itself holds only 255 characters."""

    def __init__(self, page: Any) -> None:
        self.page = page
        self._ranges: dict[Sequence[str], str] = {}

    def range_of(self, words: Sequence[str]) -> str:
        from xlsxwriter.utility import xl_range_abs

        if words not in self._ranges:
            row = len(self._ranges)
            for index, word in enumerate(words):
                self.page.write_string(row, index, word.replace("</r>", "</r> "))
            self._ranges[words] = f"={LISTS_SHEET}!{xl_range_abs(row, 0, row, len(words) - 1)}"
        return self._ranges[words]


def _validation(column: Column, suggested: Sequence[str], lists: _Lists, display: Display) -> dict[str, Any]:
    choices = ("yes", "no") if column.kind == "flag" else column.choices
    prompt = "\n".join(filter(None, map(display.gettext, (column.label, column.help))))
    rule: dict[str, Any] = {"validate": "any", "input_message": prompt[:_MOST_IN_A_PROMPT]}
    if words := choices or suggested:
        rule |= {"validate": "list", "source": lists.range_of(words), "show_error": bool(choices)}
    return rule


def _suggestions(access: Access) -> dict[str, tuple[str, ...]]:
    products = access.workspace.catalog().products
    families = [family for product in products for family in product.family]
    words = {
        "detail": sorted(read_registers(access).details)[:400],
        "product": [product.name for product in products],
        "approval": [product.approval for product in products],
        "size": [size for family in families for size in family.sizes],
        "steel": [steel.grade for family in families for steel in family.steel],
    }
    return {name: tuple(dict.fromkeys(found)) for name, found in words.items()}
