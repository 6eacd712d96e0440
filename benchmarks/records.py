"""The varied records that every benchmark is made of. The same number always gives the same record."""

import random
from datetime import datetime, timedelta

from fieldqa.checks.people import witness_items
from fieldqa.model.detail import Detail
from fieldqa.model.parse import Context, parse_row

Row = dict[str, str]

CREWS = 12
TESTED = 20  # one installation in so many has a proof test
_START = datetime.fromisoformat("2024-01-08 07:00")
_A_DAY = 240  # installations
_BITS = {"1/2": "9/16", "5/8": "3/4", "3/4": "7/8"}
_GROUP = {"anchors_x": "2", "anchors_y": "2", "spacing_x": "6", "spacing_y": "6"}

DETAILS = [
    {"detail": f"{letter}{number}", "product": product, "element": "rod", "size": size, "steel": "A193 B7"}
    | {"embedment": "8", "thickness": "14", "concrete_strength": "4000", "tension": "2500", "shear": "800"}
    | {"proof_load": "5000", "proof_rate": "10 %", "proof_hold": "15 s"}
    | layout
    for letter, product in (("A", "HIT-RE 500 V3"), ("B", "HIT-HY 150 MAX-SD"))
    for number, (size, layout) in enumerate(
        (
            (size, group | edge)
            for size in _BITS
            for group in ({}, _GROUP)
            for edge in ({}, {"edge_front": "8", "shear_toward": "front"})
        ),
        1,
    )
]
_WITNESSED = [witness_items(parse_row(Detail, detail, Context("us"))) for detail in DETAILS]
_DEVIATIONS = (
    {"embedment": "7-1/4"},
    {"embedment": "6-1/2", "rebar_hit": "yes", "notes": "Stopped on a slab bar."},
    {"hole": "saturated"},
    {"edge_left": "5"},
    {"cleaning": "none"},
    {"base_temperature": "10"},
    {"expiry": "01/2023"},
    {"lot": ""},
)


def tag(number: int) -> str:
    return f"T-{number:06}"


def _injected_at(number: int) -> datetime:
    day, place = divmod(number, _A_DAY)
    return _START + timedelta(days=day, minutes=2 * place)


def reading(number: int) -> Row:
    """A log row. Each crew keeps to one product. One row in 8 is witnessed, and one in 16 deviates."""
    chance = random.Random(number)
    crew, half = number % CREWS, len(DETAILS) // 2
    place = crew % 2 * half + number // CREWS % half
    detail, at = DETAILS[place], _injected_at(number)
    row = {
        "tag": tag(number),
        "detail": detail["detail"],
        "location": f"Level {number // 500 % 4 + 1}, grid {chance.choice('ABCDEFGHJKLM')}{chance.randint(1, 60)}",
        "installer": f"Crew {crew + 1}",
        "injected_at": f"{at:%Y-%m-%d %H:%M}",
        "set_at": f"{at + timedelta(minutes=1):%Y-%m-%d %H:%M}",
        "base_temperature": str(chance.randint(50, 85)),
        "adhesive_temperature": str(chance.randint(60, 80)),
        "drilling": "hammer",
        "hole": "dry",
        "cleaning": "air",
        "embedment": chance.choice(("8", "8", "8-1/16", "8-1/8", "8-1/4", "8-3/8", "8-1/2")),
        "bit_diameter": _BITS[detail["size"]],
        "lot": f"148{number // 700:04}{crew % 2}",
        "expiry": "06/2037",
    }
    if number < CREWS * half or chance.random() < 1 / 8:
        seen = {"concrete_type": "normal"} | detail | row
        row |= {name: seen[name] for name in _WITNESSED[place]} | {"witnessed": "yes"}
    if chance.random() < 1 / 16:
        row |= chance.choice(_DEVIATIONS[:-1] if "witnessed" in row else _DEVIATIONS)
    return row


def observation(number: int) -> dict[str, object]:
    values = reading(number)
    return {"tag": values.pop("tag"), "detail": values.pop("detail"), "values": values}


def proof_test(number: int) -> Row:
    at = _injected_at(number) + timedelta(days=5)
    return {
        "tag": tag(number),
        "tested_at": f"{at:%Y-%m-%d %H:%M}",
        "load": str(5100 + number % 700),
        "hold": "20 s",
        "failure": "none",
        "jack": f"J-{number % 3 + 1}",
        "calibrated_on": f"{at:%Y-%m}-01",
        "tester": "Inspector 1",
    }
