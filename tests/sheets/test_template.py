import io

import openpyxl
from openpyxl.utils import range_boundaries

from fieldqa.sheets.template import template_workbook
from tests.sheets.projects import bring_in, logged, prepare, verdicts


def template(access):
    data = template_workbook(access, ("schedule", "log", "tests"), access.display())
    return openpyxl.load_workbook(io.BytesIO(data))


def offered(book, sheet, header):
    letter = next(cell.column_letter for cell in book[sheet][1] if cell.value == header)
    rule = next(rule for rule in book[sheet].data_validations.dataValidation if f"{letter}2" in rule)
    name, cells = rule.formula1.split("!")
    left, top, right, _ = range_boundaries(cells)
    return [book[name].cell(top, column).value for column in range(left, right + 1)]


def test_drop_downs_offer_the_choices_the_catalog_and_the_projects_details(access):
    book = template(access("contractor"))
    assert offered(book, "Log", "hole") == ["dry", "saturated", "water-filled", "submerged"]
    assert offered(book, "Log", "detail") == ["A1"]
    assert "5/8" in offered(book, "Schedule", "size")
    assert book["Log"].column_dimensions["A"].number_format == "@"


def test_a_filled_template_imports_with_no_remark(access):
    inspector = access("inspector")
    book, values = template(inspector), logged("007")
    book["Log"].append([values.get(cell.value.split()[0]) for cell in book["Log"][1]])
    book.save(data := io.BytesIO())
    assert prepare(inspector, schedule=data.getvalue()).plan.job.notices == []
    bring_in(inspector, schedule=data.getvalue())
    assert verdicts(inspector)["007"][0] == "pass"
