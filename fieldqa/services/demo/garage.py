"""A US job in full swing, with one of nearly everything that can go wrong."""

from collections.abc import Iterator
from datetime import timedelta

from fieldqa.services.demo.garage_details import SCHEDULE
from fieldqa.services.demo.pictures import GRID_LETTERS, GRID_NUMBERS
from fieldqa.services.demo.site import Row, Site, Work, send
from fieldqa.services.submit import submit
from fieldqa.services.workspace import now

PROJECT = {
    "name": "Parking garage retrofit (demo)",
    "client": "Demo Parking Authority",
    "permit": "B-0001",
    "address": "100 Example Street, Sacramento, California",
    "units": "us",
    "timezone": "America/Los_Angeles",
    "dates": "mdy",
}
_PLATES = 24  # one at each column of Level 2: so many are set, then some are curing, and the rest are planned
_SET, _CURING = 16, 3
_DEVIATIONS = {
    "L2-005": {"embedment": "7-1/2", "rebar_hit": "yes", "notes": "Stopped on a slab bar."},
    "L2-008": {"cleaning": "none", "notes": "The compressor was down."},
    "L2-009": {"edge_front": "7"},
    "R-004": {"embedment": "6-1/2"},
    "R-007": {"base_temperature": "10", "notes": "Shaded deck, before sunrise."},
    "R-010": {"lot": ""},
    "W-003": {"rebar_hit": "yes", "abandoned_holes": "1", "abandoned_filled": "yes"},
    "P-003": {"embedment": "5-1/2"},
}


def build(site: Site) -> None:
    for row, usual in SCHEDULE:
        site.design(row, usual)
    _register(site)
    site.install(work._replace(found=_DEVIATIONS.get(work.tag, {})) for work in _past_work(site))
    _inspect(site)
    replacement = _test(site)
    _decide(site)
    _today(site)
    plates = {_plate(number)[0]: _bay(number) for number in range(1, _PLATES + 1)}
    across, down = plates[replacement.found["replaces"]]
    site.pin("Level 2", plates | {replacement.tag: (across + 0.3, down)})


def _register(site: Site) -> None:
    def person(name: str, role: str, company: str, certificate: str, days_left: int) -> Row:
        period = {"certified_from": str(site.day(700)), "certified_until": str(site.day(-days_left))}
        return {"name": name, "role": role, "company": company, "certificate": certificate, **period}

    site.register(
        "person",
        person("Crew 1", "installer", "Demo Steel Erectors", "Adhesive anchor installer 0001", 900),
        {"name": "Crew 2", "role": "installer", "company": "Demo Concrete"},
        person("Crew 3", "installer", "Demo Mechanical", "Adhesive anchor installer 0002", 18),
        person("Inspector 1", "inspector", "Demo Testing and Inspection", "Special inspector 0003", 400),
    )
    table = "1000 psi: 2200 lb; 4000 psi: 8900 lb; 7000 psi: 15600 lb; 10000 psi: 22250 lb"
    lab = {"calibration_lab": "Demo Calibration Lab"}
    site.register(
        "jack",
        lab | {"serial": "J-1", "capacity": "24000", "calibrated_on": str(site.day(90)), "calibration_table": table},
        lab | {"serial": "J-2", "capacity": "12000", "calibrated_on": str(site.day(380)), "ram_area": "1.2 in2"},
    )


def _bay(number: int) -> tuple[float, float]:
    down, across = divmod(number - 1, len(GRID_LETTERS))
    return across, down


def _plate(number: int) -> tuple[str, str, str]:
    """A base plate's tag, detail and location."""
    across, down = map(int, _bay(number))
    return f"L2-{number:03}", "A1", f"Level 2, grid {GRID_LETTERS[across]}{GRID_NUMBERS[down]}"


def _past_work(site: Site) -> Iterator[Work]:
    for n in range(1, _SET + 1):
        crew, at = ("Crew 1", site.time(12, 7 + n / 2)) if n <= 11 else ("Crew 2", site.time(11, 2 + n / 2))
        yield Work(*_plate(n), crew, at, witnessed=n in (1, 2, 5, 12))
    for n in range(1, 9):
        yield Work(f"W-{n:03}", "D1", f"Level 1, shear wall bar {n}", "Crew 2", site.time(20, 8 + n / 4), {}, n < 4)
    for n in range(1, 5):
        yield Work(f"P-{n:03}", "E1", f"Basement, pump pad {n}", "Crew 3", site.time(10, 9 + n / 2), {}, n == 1)
    for n in range(1, 7):
        yield Work(f"H-{n:03}", "A2", f"Level 1, pipe hanger {n}", "Crew 3", site.time(8, 8 + n / 2), {}, True)
    for n in range(1, 13):
        yield Work(f"R-{n:03}", "B1", f"Roof, guardrail post {n}", "Crew 1", site.time(7, 5 + n / 4), {}, n == 1)


def _inspect(site: Site) -> None:
    """What the inspector adds to the crews' records."""
    depths = enumerate(("8", "8-1/8", "8", "8-1/4"), 1)
    one_by_one = ({"tag": "L2-002", "anchor": anchor, "values": {"embedment": depth}} for anchor, depth in depths)
    send(site.inspector, "observation", [*one_by_one, {"tag": "L2-007", "values": {"base_temperature": "55"}}])
    site.photograph("L2-001", "hole", "Hole after cleaning")
    site.photograph("L2-001", "rod", "Rod set, gap filled")
    site.photograph("L2-005", "rebar", "Slab bar at the bottom of hole 3")
    site.photograph("W-003", "rebar", "Abandoned hole, before it was filled")
    site.sign(site.inspector, "inspector", tag="L2-001")


def _test(site: Site) -> Work:
    """The sample passes but for one of Crew 2's anchors, which is replaced. All the rest of theirs fall due."""
    usual = {"jack": "J-1", "tester": "Inspector 1", "witness": "Superintendent 1", "confined": "no"}
    pulls = {"A1": {"pressure": "6700", "hold": "15 s"}, "B1": {"pressure": "2750", "hold": "30 s"}}
    sample = [(due, anchor) for due in site.draw() for anchor in due.anchors]
    failing = [each for each in sample if each[0].row.installer == "Crew 2"][-1]
    for place, (due, anchor) in enumerate(sample):
        at, values = site.time(4, 8 + place / 4), usual | pulls[due.progress.detail]
        if (due, anchor) == failing:
            slipped = {"pressure": "4000", "hold": "0 s", "failure": "bond"}
            readings = {"readings": "3000 lb: 0.01 in; 6000 lb: 0.04 in; 8900 lb: 0.22 in"}
            test = site.test(due.row.tag, anchor, at, values | slipped | readings)
            site.photograph(due.row.tag, "pulled", "The rod came out with dust on the adhesive", test)
            continue
        if place == 0:
            site.test(due.row.tag, anchor, at - timedelta(minutes=5), values | {"hold": "8 s"})
            values["readings"] = "5000 lb: 0.01 in; 10000 lb: 0.02 in; 14900 lb: 0.04 in"
        test = site.test(due.row.tag, anchor, at, values)
        if place == 0:
            site.photograph(due.row.tag, "gauge", "Gauge at the proof load", test)
            site.sign(site.inspector, "inspector", test=test)
            site.sign(site.inspector, "witness", "Superintendent 1", test=test)

    failed = failing[0].row
    site.decide(failed.tag, "replace", "Bond failure below the proof load. Set a new plate beside it and test it.")
    found = {"replaces": failed.tag}
    replacement = Work(f"{failed.tag}R", "A1", str(failed.location), "Crew 2", site.time(2, 9), found, witnessed=True)
    site.install([replacement])
    return replacement


def _decide(site: Site) -> None:
    site.decide("R-004", "accepted", "The post carries its load at this depth, with margin.")
    site.decide("W-003", "accepted", "The bar was not cut, and the abandoned hole is filled.")
    site.decide("R-007", "replace", "Set below the lowest temperature allowed. Replace it on a warmer day.")
    site.revise("E1", "Heavier pumps were supplied.", tension="7600")


def _today(site: Site) -> None:
    """Work that is still curing, work that is planned, and labels for what nobody foresaw."""
    cool = {"base_temperature": "55", "lot": "14809264"}
    site.install(
        Work(*_plate(_SET + n), "Crew 2" if n == 1 else "Crew 1", now() - timedelta(minutes=130 - 35 * n), cool, n < 3)
        for n in range(1, _CURING + 1)
    )
    planned = map(_plate, range(_SET + _CURING + 1, _PLATES + 1))
    send(site.contractor, "installation", ({"tag": t, "detail": d, "location": at} for t, d, at in planned))
    submit(site.contractor, "labels", {"count": 10})
    for access, capacity in ((site.inspector, "inspector"), (site.contractor, "contractor")):
        site.sign(access, capacity, day=str(site.day(0)))
