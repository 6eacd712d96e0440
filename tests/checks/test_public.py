import doctest
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import pytest

import fieldqa
from fieldqa.model.finding import SEVERITY
from tests.checks.rows import GROUP, PULL, RECORD

DOCS = Path(__file__).parents[2] / "docs"
SITE = {"units": "us", "timezone": "UTC"}


def test_the_documented_examples_run():
    result = doctest.testfile(str(DOCS / "python.md"), module_relative=False, encoding="utf-8")
    assert result.attempted
    assert not result.failed


def test_every_public_name_and_finding_code_is_documented():
    python, findings = ((DOCS / name).read_text(encoding="utf-8") for name in ("python.md", "findings.md"))
    assert [name for name in fieldqa.__all__ if f"| `{name}" not in python] == []
    assert [code for code in SEVERITY if f"`{code}`" not in findings] == []


def test_it_loads_nothing_until_used_and_never_flask_or_pandas():
    script = (
        "import sys, fieldqa; assert 'fieldqa.checks' not in sys.modules\n"
        f"fieldqa.check_installation({GROUP}, {RECORD}, **{SITE})\n"
        "assert not {'flask', 'pandas', 'sqlalchemy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_users_own_product_is_used():
    text = (files("fieldqa.catalog") / "products" / "esr-3013.toml").read_text(encoding="utf-8")
    own = fieldqa.load_product(text.replace("HY 150", "Own Mix"))
    result = fieldqa.check_detail(GROUP | {"product": own.name}, units="us", products=[own])
    assert "Own Mix" in result["product"]["name"]


@pytest.mark.parametrize(
    ("arguments", "field"),
    [
        ({"log": []}, "tag"),
        ({"log": [RECORD | {"anchor": 1}, RECORD | {"tag": "T2", "anchor": 2}]}, "tag"),
        ({"log": [RECORD, RECORD]}, "anchor"),
        ({"tests": PULL | {"tag": "T2"}}, "tag"),
        ({"detail": []}, "detail"),
        ({"units": "metric"}, "units"),
        ({"timezone": "Mars"}, "timezone"),
    ],
)
def test_bad_input_names_its_field(arguments, field):
    with pytest.raises(fieldqa.InputError) as raised:
        fieldqa.check_installation(**{"detail": GROUP, "log": RECORD} | SITE | arguments)
    assert [fault.field for fault in raised.value.faults] == [field]
