"""No method or check may put English into a sentence as a plain value."""

from pathlib import Path

import pytest

from fieldqa.catalog.load import shipped_catalog
from fieldqa.checks.job import check_job
from fieldqa.design.compute import compute
from fieldqa.design.worksheet import Worksheet
from fieldqa.model.display import Display
from fieldqa.sheets.files import SheetFile, read_tables
from fieldqa.sheets.job import gather
from tests.sheets.files import US
from tests.translations.english import english_in

CASES = Path(__file__).parents[1] / "cases"
CHINESE = Display("kgf", language="zh_TW")


def test_english_is_noticed():
    assert english_in("ESR-3814, January 2021，5,334 kgf，h_ef，Pass") == {"January", "Pass"}


@pytest.mark.parametrize("case", ["first-job", "other-products", "proof-tests", "developed-bars", "example-esr-3013"])
def test_findings_and_worksheets_are_wholly_chinese(case):
    paths = (CASES / case / f"{kind}.csv" for kind in ("schedule", "log", "tests"))
    tables, _ = read_tables([SheetFile(path.name, path.read_bytes(), path.stem) for path in paths if path.exists()], {})
    job, faults = gather(tables, US)
    assert not faults
    result = check_job(job.details, job.readings, job.tests, shipped_catalog(), US.zone)
    findings = {each for part in (*result.details, *result.installations, *result.tests) for each in part.findings}
    texts = {each.shown(CHINESE)[key] for each in findings for key in ("title", "message", "source")}
    for detail, *_ in job.details.values():
        compute(detail, shipped_catalog().find(detail.product, detail.approval), sheet := Worksheet())
        for title, steps in sheet.sections:
            texts |= {CHINESE.text((title, *step.basis)) for step in steps}
    assert findings
    assert [text for text in texts if english_in(text)] == []
