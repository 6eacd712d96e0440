import json
from random import Random

import pytest

from fieldqa.checks.field_card import field_card
from fieldqa.model.columns import columns
from fieldqa.model.display import Display
from fieldqa.model.errors import InputError
from fieldqa.model.quantity import Quantity
from fieldqa.model.reading import Reading
from tests.checks.card import DETAILS, varied_record
from tests.checks.rows import codes, design, judge, pull, reading

EXTREMES = {
    "quantity": ["0", "0.001", "1", "99"],
    "edge": ["0.001", "far", "3000"],
    "concrete": ["1", "C100/115"],
    "count": ["0", "1", "3", "99"],
    "number": ["0", "10"],
    "flag": ["yes", "no"],
    "time": ["0001-01-01 00:00", "1970-01-01 00:00", "2099-12-31 23:59", "9999-12-31 23:59"],
    "date": ["0001-01-01", "2000-02-29", "9999-12-31"],
    "month": ["01/2000", "12/9999"],
    "text": ["M16", "#5", "8.8", "ETA-07/0260", "HIT-RE 500-SD", "{x}"],
}


def odd_row(random, card, anchor):
    texts = varied_record(random, card)
    for column in random.sample(list(columns(Reading).values()), 4):
        trial = texts | {column.name: random.choice(["", *(column.choices or EXTREMES[column.kind])])}
        try:
            reading(**trial)
        except InputError:
            continue
        texts = trial
    return reading(**texts | {"anchor": anchor})


@pytest.mark.parametrize("changes", DETAILS)
def test_any_record_that_can_be_read_gets_a_verdict_in_plain_sentences(changes):
    detail, random = design(**changes, proof_rule="cbc-1910a"), Random(3)
    card = field_card(detail, Display("us"))
    for _ in range(60):
        rows = [
            odd_row(random, card, anchor) for anchor in random.sample(["", "1", "2", "3", "4"], random.randint(1, 5))
        ]
        result = judge(detail, *rows, tests=[pull()])
        json.dumps(result.to_json(), allow_nan=False)
        assert all(finding.shown(Display())["message"].endswith(".") for finding in result.findings)
        assert judge(detail, *reversed(rows), tests=[pull()]) == result


@pytest.mark.parametrize("changes", DETAILS)
def test_the_verdict_is_the_same_in_any_unit_of_length(changes):
    detail, random = design(**changes), Random(4)
    card = field_card(detail, Display("us"))
    for _ in range(40):
        texts = varied_record(random, card)
        row = reading(**texts)
        values = {name: getattr(row, name) for name in texts}
        lengths = {name: value for name, value in values.items() if isinstance(value, Quantity) and value.unit == "in"}
        metric = reading(**texts | {name: f"{value.to('cm'):.8f} cm" for name, value in lengths.items()})
        assert codes(judge(detail, metric)) == codes(judge(detail, row))
