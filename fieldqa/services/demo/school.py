"""A finished Taiwanese job: bars by the yield table, tested by the QC plan, with nothing left open."""

from fieldqa.services.demo.site import Site, Work

PROJECT = {
    "name": "校舍耐震補強工程（示範）",
    "client": "示範國民小學",
    "permit": "示範建字第0001號",
    "address": "臺北市示範路1號",
    "units": "kgf",
    "timezone": "Asia/Taipei",
    "paper": "a4",
    "language": "zh_TW",
}
TEAM = {"contractor": "品管人員甲", "inspector": "監造人員甲", "engineer": "結構技師甲"}

_BARS = {
    "detail": "翼牆植筋",
    "product": "HIT-RE 500 V3",
    "method": "yield-table",
    "element": "rebar",
    "size": "D13",
    "steel": "SD420",
    "embedment": "180",
    "concrete_strength": "280",
    "cracked": "no",
    "proof_rule": "taiwan-qc",
}
_CREWS = {"一樓": "植筋一班", "二樓": "植筋二班"}
_BARS_A_FLOOR = 12
_PULL = {"jack": "千斤頂-01", "pressure": "375", "hold": "60 s", "tester": "試驗人員甲", "witness": TEAM["inspector"]}


def build(site: Site) -> None:
    site.design(
        _BARS, {"lot": "15120846", "base_temperature": "24", "adhesive_temperature": "24", "bit_diameter": "16"}
    )
    certified = {"company": "示範營造", "certificate": "植筋施工訓練證明", "certified_until": str(site.day(-500))}
    site.register("person", *({"name": crew, **certified} for crew in _CREWS.values()))
    calibration = {"calibrated_on": str(site.day(120)), "calibration_lab": "示範校正實驗室", "ram_area": "14.5 cm2"}
    site.register("jack", {"serial": _PULL["jack"], "capacity": "10000", **calibration})

    site.install([Work("T-01", _BARS["detail"], "試驗區", _CREWS["一樓"], site.time(18, 10), witnessed=True)])
    trial = site.test("T-01", 1, site.time(16, 10), _PULL | {"purpose": "preconstruction"})
    site.photograph("T-01", "gauge", "施工前拉拔試驗", trial)

    hit = {"rebar_hit": "yes", "abandoned_holes": "1", "abandoned_filled": "yes", "notes": "鑽孔遇原有鋼筋，移位重鑽。"}
    for number, (floor, crew) in enumerate(_CREWS.items(), 1):
        works = [
            Work(
                f"{number}F-{bar:02}",
                _BARS["detail"],
                f"{floor}，翼牆第{bar}支",
                crew,
                site.time(14 - number, 9 + bar / 6),
                hit if (number, bar) == (1, 7) else {},
                witnessed=bar <= 2,
            )
            for bar in range(1, _BARS_A_FLOOR + 1)
        ]
        site.install(works)
        site.pin(f"{floor}平面圖", {work.tag: (0.3 + 0.4 * place, 1) for place, work in enumerate(works)})
    site.photograph("1F-07", "rebar", "廢孔填補前")
    site.decide("1F-07", "accepted", "原有鋼筋未受損，廢孔已填補，同意使用。")

    for place, due in enumerate(site.draw()):
        test = site.test(due.row.tag, due.anchors[0], site.time(9, 9 + place / 3), _PULL)
        site.photograph(due.row.tag, "gauge", "施工後拉拔試驗", test)
        site.sign(site.inspector, "inspector", test=test)
    for access, capacity in ((site.inspector, "inspector"), (site.contractor, "contractor")):
        site.sign(access, capacity, day=str(site.day(9)))
