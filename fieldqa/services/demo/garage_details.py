"""The US demo job's schedule. Each detail comes with what a crew records when all goes well."""

_ROD = {"element": "rod", "steel": "A193 B7", "concrete_strength": "4000"}
_MILD_DAY = {"base_temperature": "68", "adhesive_temperature": "70"}

BASE_PLATES = (
    _ROD
    | {"detail": "A1", "product": "HIT-RE 500 V3", "size": "5/8", "embedment": "8", "thickness": "12"}
    | {"anchors_x": "2", "anchors_y": "2", "spacing_x": "6", "spacing_y": "6", "edge_front": "8"}
    | {"tension": "12000", "shear": "2500", "shear_toward": "front", "proof_rule": "cbc-1910a", "proof_rate": "10 %"},
    _MILD_DAY | {"lot": "14802731", "bit_diameter": "3/4"},
)
OVERHEAD_HANGERS = (
    _ROD
    | {"detail": "A2", "product": "HIT-RE 500 V3", "size": "1/2", "embedment": "5", "thickness": "8"}
    | {"orientation": "up", "tension": "2400", "sustained_tension": "2000"},
    _MILD_DAY | {"lot": "14802731", "bit_diameter": "9/16", "piston_plug": "yes", "supported_until_cure": "yes"},
)
GUARDRAIL_POSTS = (
    _ROD
    | {"detail": "B1", "product": "HIT-HY 150 MAX-SD", "size": "3/4", "embedment": "7", "thickness": "12"}
    | {"edge_front": "9", "tension": "4000", "proof_load": "6000", "proof_rate": "25 %", "proof_hold": "30 s"},
    _MILD_DAY | {"lot": "22710458", "bit_diameter": "7/8"},
)
WALL_DOWELS = (
    {"detail": "D1", "product": "HIT-FP 700 R", "method": "development-aci", "element": "rebar", "size": "#6"}
    | {"steel": "A615 Gr 60", "embedment": "22", "concrete_strength": "4000"},
    _MILD_DAY | {"lot": "30551902", "bit_diameter": "1", "piston_plug": "yes"},
)
EQUIPMENT_ANCHORS = (
    _ROD
    | {"detail": "E1", "product": "HIT-RE 500-SD", "approval": "ESR-2322", "size": "5/8", "embedment": "7"}
    | {"thickness": "12", "tension": "4000"},
    _MILD_DAY | {"lot": "18340077", "bit_diameter": "3/4"},
)
SCHEDULE = (BASE_PLATES, OVERHEAD_HANGERS, GUARDRAIL_POSTS, WALL_DOWELS, EQUIPMENT_ANCHORS)
