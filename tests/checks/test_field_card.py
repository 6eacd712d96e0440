import json
from collections import Counter
from random import Random

import pytest

from fieldqa.checks.field_card import field_card
from fieldqa.model.display import Display
from tests.checks.card import DETAILS, provisional_verdict, varied_record
from tests.checks.rows import built, design, judge, reading


def card_of(detail):
    return json.loads(json.dumps(field_card(detail, Display("us")), allow_nan=False))


@pytest.mark.parametrize("changes", DETAILS)
def test_the_card_never_says_pass_where_the_server_would_not(changes):
    detail, random, seen = design(**changes), Random(1), Counter()
    card = card_of(detail)
    for _ in range(500):
        texts = varied_record(random, card)
        row = reading(**texts)
        provisional = provisional_verdict(card, row)
        assert provisional != "pass" or judge(detail, row).verdict == "pass", texts
        seen[provisional] += 1
    assert seen["pass"] > 75 if detail.verdict == "pass" else not seen["pass"]


def test_the_card_gives_the_bit_torque_and_cleaning():
    card = card_of(design())
    assert (card["bit"], card["torque"], card["design"]["embedment"]["text"]) == ("3/4 in", "60 ft-lb", "8 in")
    holes = {(each["drilling"], each["hole"]): each for each in card["holes"]}
    assert holes["hammer", "water-filled"]["cleaning"] == ["flush", "flush-air"]
    assert ("core", "dry") not in holes  # not approved in cracked concrete


def test_each_depth_on_the_card_is_the_least_that_does_what_it_says():
    detail = design(thickness="20")
    for hole in card_of(detail)["holes"]:
        found = {"drilling": hole["drilling"], "hole": hole["hole"], "cleaning": hole["cleaning"][0]}

        def verdict(depth, less=0, found=found):
            return built(detail, **found, piston_plug="yes", embedment=f"{depth['si'] - less:.4f} mm").verdict

        if least := hole["least"]:
            assert verdict(least) in ("pass", "review")
            assert verdict(least, 3.175) == "fail"
        if clear := hole["clear"]:
            assert verdict(clear) == "pass"
            assert verdict(clear, 3.175) != "pass"


def test_with_no_loads_no_depth_is_offered_that_is_weaker_than_the_design():
    card = card_of(design(tension="", shear=""))
    assert all(hole["least"]["si"] > 7.5 * 25.4 for hole in card["holes"] if hole["least"])
