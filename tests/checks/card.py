"""The field card's rules run as a device runs them, and varied details and records to run them on."""

from datetime import timedelta

from fieldqa.model.columns import columns
from fieldqa.model.quantity import Quantity
from fieldqa.model.reading import Reading
from tests.checks.rows import BAR, ETA, FIRE_BAR, HYBRID, OLD_EPOXY, RECORD, SINGLE, YIELD_BAR, ZONE

DETAILS = [
    {},
    {"tolerance": "1/2", "cure_override": "12 h"},
    {"tension": "", "shear": "", "cracked": "no", "thickness": "10"},
    {"tension": "21000"},
    {"edge_left": "4", "edge_right": "5", "tension": "5000", "shear": "", "cracked": "no"},
    SINGLE | {"orientation": "up", "size": "1/2", "embedment": "5", "sustained_tension": "2500"},
    SINGLE | {"edge_front": "2", "edge_back": "far", "tension": "1000"},
    SINGLE | {"element": "insert", "embedment": "6-3/4"},
    SINGLE | OLD_EPOXY,
    SINGLE | HYBRID | {"orientation": "horizontal"},
    ETA,
    BAR,
    FIRE_BAR,
    YIELD_BAR,
]
_YES_NO = ["yes", "no", ""]
_CHANGES = {
    "base_temperature": [
        "",
        "22",
        "23",
        "-5 C",
        "14",
        "35",
        "41",
        "5 C",
        "50.5",
        "16 C",
        "61",
        "77",
        "104",
        "41 C",
        "110",
    ],
    "cure_temperature_min": ["20", "35", "10 C", "50", "60", "90"],
    "adhesive_temperature": ["31", "41", "68", "40 C", "105"],
    "drilling": ["", "hollow-bit", "core", "core-roughened"],
    "hole": ["", "saturated", "water-filled", "submerged"],
    "cleaning": ["flush", "flush-air", "flush-air", "hollow-bit", "none"],
    "cleaning_cycles": ["0", "1", "2"],
    "set_at": ["", "2026-03-02 08:59", "2026-03-02 09:05", "2026-03-02 09:25", "2026-03-02 09:26"],
    "loaded_at": ["2026-03-02 09:20", "2026-03-02 15:32", "2026-03-02 22:01", "2026-03-05 10:00", "2026-05-01 08:00"],
    "temporary_load_ratio": ["0.5", "0.9"],
    "torque": ["0", "18", "30", "60", "61", "90"],
    "bit_diameter": ["9/16", "3/4", "19 mm", "7/8", "1", "16 mm", "18 mm"],
    "hole_depth": ["5", "8.25", "11.99", "12", "30"],
    "angle": ["0", "5", "-6"],
    "expiry": ["", "02/2026", "03/2026"],
    "pack_opened": ["2026-02-01", "2026-02-02", "2026-03-03"],
    "concrete_cast": ["2026-02-09", "2026-02-10", "2026-03-03"],
    "abandoned_holes": ["0", "2"],
    "inspection": ["", "periodic"],
    "product": ["HIT-RE 500 V3", "HIT-HY 150 MAX-SD", "HIT-RE 500-SD"],
    "size": ["5/8", "1/2"],
    "concrete_strength": ["3000", "4000"],
    "thickness": ["9", "12"],
    "edge_front": ["far", "2", "7.5", "8"],
    "edge_back": ["far", "3"],
    "spacing_x": ["5", "6"],
    "anchors_x": ["1", "2"],
    "orientation": ["down", "up"],
} | dict.fromkeys(
    ("piston_plug", "installer_certified", "gap_filled", "rebar_hit", "abandoned_filled", "element_clean", "cracked"),
    _YES_NO,
)


def varied_record(random, card):
    """A record of the card's detail, as text in US units: near to passing, with a few columns changed."""
    row = RECORD | {"piston_plug": "yes", "inspection": "continuous", "installer_certified": "yes"}
    depth = card["design"]["embedment"]["si"]
    if card["holes"] and random.random() < 0.5:
        hole = random.choice(card["holes"])
        row |= {"drilling": hole["drilling"], "hole": hole["hole"], "cleaning": hole["cleaning"][0]}
        depth = hole["clear"]["si"] if hole["clear"] else depth
    row["embedment"] = f"{depth + random.choice([0, 0, random.uniform(-15, 45)]):.4f} mm"
    return row | {name: random.choice(_CHANGES[name]) for name in random.sample(sorted(_CHANGES), random.randint(0, 4))}


def provisional_verdict(card, reading):
    values = {name: getattr(reading, name) for name in columns(Reading)}
    unknown = any(value is not None and name not in card["known"] for name, value in values.items())
    values = {name: value.si if isinstance(value, Quantity) else value for name, value in values.items()}
    values |= _derived(card, reading)
    fired = {
        rule["severity"]
        for rule in card["rules"]
        if all(_holds(values.get(name), op, operand) for name, op, operand in rule["when"])
    }
    fired |= {"sync"} if unknown else set()
    return next((each for each in ("fail", "incomplete", "review", "sync") if each in fired), "pass")


def _holds(value, op, operand):
    if value is None or op in ("blank", "given"):
        return (value is None) == (op == "blank")
    if op in ("<", ">"):
        return value < operand - 1e-6 if op == "<" else value > operand + 1e-6
    found = any(abs(value - each) <= 1e-6 if isinstance(each, float) else value == each for each in operand)
    return found == (op == "in")


def _band(card, temperature):
    bands = card["times"][temperature.unit[1]] if temperature else []
    return next((band for band in bands if band["from"] <= temperature.value <= band["to"]), None)


def _derived(card, row):
    found, minute = {}, timedelta(minutes=1)
    day = row.injected_at.astimezone(ZONE).date()
    for name, date in (("pack_days", row.pack_opened), ("concrete_days", row.concrete_cast)):
        found[name] = (day - date).days if date else None
    found["expiry_days"] = (row.expiry.last_day - day).days if row.expiry else None
    found["hole_spare"] = row.hole_depth.si - row.embedment.si if row.hole_depth else None
    found["set_minutes"] = (row.set_at - row.injected_at) / minute if row.set_at else None
    if not (band := _band(card, row.base_temperature)):
        return found
    share = (row.base_temperature.value - band["from"]) / ((band["to"] - band["from"]) or 1)
    working = band["working"][0] + share * (band["working"][1] - band["working"][0])
    found["working_left"] = working - found["set_minutes"] if row.set_at else None
    colder = min(filter(None, (row.base_temperature, row.cure_temperature_min)), key=lambda each: each.si)
    if band := _band(card, colder):
        wet = 1 if row.hole == "dry" else card["cure"]["wet_factor"]
        cure = found["cure_minutes"] = max(card["cure"]["at_least"], band["cure"] * wet)
        start = row.set_at or row.injected_at + working * minute
        found["cure_left"] = (start + cure * minute - row.loaded_at) / minute if row.loaded_at else None
    return found
