"""Seeded details for every product and method. Most are within the approval, so that the equations run."""

from dataclasses import fields, replace
from functools import cache
from random import Random

from fieldqa.catalog.load import shipped_catalog
from fieldqa.model.detail import DRILLINGS, FAR, HOLES, ORIENTATIONS, SIDES, Detail
from fieldqa.model.quantity import Quantity

METHODS = [
    ("ESR-3814", "anchor"),
    ("ESR-2322", "anchor"),
    ("ESR-3013", "anchor"),
    ("ETA-07/0260", "anchor"),
    ("ESR-3814", "development-aci"),
    ("ESR-3814", "development-csa"),
    ("ESR-3814", "yield-table"),
    ("HIT-FP 700 R", "development-aci"),
    ("HIT-FP 700 R", "development-csa"),
]


def product_named(name):
    return next(each for each in shipped_catalog().products if name in (each.approval, each.name))


@cache
def details_for(name, method, count=150):
    random = Random(f"{name} {method}")
    return [_detail(random, product_named(name), method) for _ in range(count)]


def in_units(detail, units):
    """The same detail with each quantity in another unit of its dimension."""

    def converted(value):
        if isinstance(value, tuple):
            return tuple(map(converted, value))
        if isinstance(value, Quantity) and value is not FAR:
            return Quantity(value.to(units[value.dimension]), units[value.dimension])
        return value

    return replace(detail, **{field.name: converted(getattr(detail, field.name)) for field in fields(detail)})


def _detail(random, product, method):
    def sometimes(value, otherwise=None, chance=0.3):
        return value if random.random() < chance else otherwise

    def mm(low, high):
        return Quantity(random.uniform(low, high), "mm")

    sizes = [size for size in product.sizes if method == "anchor" or size.element == "rebar"]
    sizes = [size for size in sizes if size.name.startswith("D") == (method == "yield-table")]
    size = random.choice(sizes)
    d = size.diameter.si
    depth = mm(5 * d, 18 * d) if method == "anchor" else mm(15 * d, min(65 * d, 3000))
    if size.element == "insert":
        depth = size.limits.embedment_min
    columns = {
        "detail": "R",
        "product": product.name,
        "approval": product.approval,
        "method": method,
        "element": size.element,
        "size": size.name,
        "steel": random.choice(size.steels).grade,
        "embedment": depth,
        "thickness": mm(depth.si + 3 * d, 3 * depth.si + 3 * d),
        "concrete_strength": Quantity(random.uniform(28, 50), "MPa"),
        "cracked": method != "yield-table" and random.random() < 0.5,
        "drilling": sometimes(random.choice(DRILLINGS), "hammer", 0.15),
        "hole": sometimes(random.choice(HOLES), "dry", 0.2),
        "orientation": random.choice(ORIENTATIONS),
        "seismic": sometimes(True, False, 0.2),
    }
    if method == "yield-table":
        return Detail(**columns)
    for axis in "xy":
        count, spacing = random.choice([1, 1, 2, 3, 4]), mm(5 * d, 25 * d)
        offset = sometimes(mm(-spacing.si / 5, spacing.si / 5)) if count > 1 else None
        columns |= {f"anchors_{axis}": count, f"spacing_{axis}": spacing, f"eccentricity_{axis}": offset}
    columns |= {f"edge_{side}": sometimes(mm(5 * d, 25 * d), sometimes(FAR), 0.55) for side in SIDES}
    tension = random.uniform(0, 150 * d * d)
    sustained = sometimes(Quantity(tension * random.random(), "N"))
    flags = ("supplementary_reinforcement", "splitting_reinforcement", "dense_reinforcement", "splice")
    columns |= {flag: sometimes(True, False) for flag in flags}
    if method != "anchor" and random.random() < 0.4:
        profile = tuple((Quantity(20.0 * n, "mm"), Quantity(700 * 0.6**n + 20, "°C")) for n in range(1, 9))
        direction = random.choice(["along", "away"])
        columns |= {"fire_profile": profile, "fire_cover": mm(20, 200), "fire_direction": direction}
    return Detail(
        **columns,
        tension=sometimes(Quantity(tension, "N"), chance=0.8),
        sustained_tension=sustained,
        short_term_only=not sustained and sometimes(True, False),
        shear=sometimes(Quantity(random.uniform(0, 80 * d * d), "N"), chance=0.7),
        shear_toward=sometimes(random.choice(SIDES), chance=0.8),
        temperature_range=sometimes(random.choice(product.ranges or [None])),
        standoff=sometimes("grout", "none"),
        edge_reinforcement=random.choice(["none", "bar", "bar-and-stirrups"]),
        coating=sometimes("epoxy", chance=0.1),
        asd_factor=sometimes(1.48),
        ktr=sometimes(mm(0, d)),
        fy_factor=sometimes(1.25),
    )
