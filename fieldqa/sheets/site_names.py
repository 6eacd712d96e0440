"""What sites call our columns, in English, Spanish and Traditional Chinese (model-translated).

A column's own name and its label in every language are understood without being listed here.
"""

from fieldqa.design.limits import EDGES

SITE_NAMES = {
    "tag": "anchor id, anchor tag, anchor mark, tag no, tag id, tag number, installation, installation id, "
    "etiqueta, id de anclaje, 標籤, 錨栓編號, 植筋編號",
    "detail": "detail no, detail id, detail ref, detail name, detail number, dtl, detalle, 詳圖, 詳圖編號, 大樣",
    "location": "loc, ubicación, 位置, 施工位置",
    "notes": "note, remarks, remark, comments, comment, notas, observaciones, comentarios, 備註",
    "product": "adhesive, adhesive product, product name, producto, adhesivo, 產品, 藥劑, 化學藥劑, 藥劑品牌及型號",
    "approval": "ESR, ESR no, evaluation report, aprobación, 認證報告",
    "method": "design method, método de diseño, 設計方法",
    "element": "element type, anchor element, elemento, 錨固件",
    "size": "anchor size, rod size, bar size, rod dia, rod diameter, anchor dia, anchor diameter, tamaño, "
    "尺寸, 號數, 鋼筋號數",
    "steel": "steel grade, rod grade, acero, grado de acero, 鋼材, 鋼材等級, 材質",
    "embedment": "embed, emb, hef, embedment depth, embed depth, effective embedment, embedment length, "
    "empotramiento, profundidad de empotramiento, 埋深, 埋置深度, 埋入深度, 植筋深度, 有效埋深",
    "concrete_strength": "f'c, fck, conc strength, compressive strength, concrete class, concrete grade, "
    "resistencia del hormigón, resistencia del concreto, 混凝土強度, 抗壓強度",
    "thickness": "thk, slab thickness, concrete thickness, member thk, espesor, 厚度, 基材厚度, 構件厚度",
    "cracked": "fisurado, agrietado, 開裂, 開裂混凝土",
    "seismic": "sísmico, sismo, 耐震",
    "temperature_range": "temp range, rango de temperatura, 溫度範圍",
    "drilling": "drill, drill method, drilling method, drill type, perforación, método de perforación, 鑽孔方式",
    "hole": "hole cond, moisture, moisture condition, condición del taladro, condiciones del taladro, "
    "孔壁狀態, 鑽孔條件, 孔況",
    "orientation": "install direction, installation direction, orientación, 施工方向",
    "anchors_x": "nx",
    "anchors_y": "ny",
    "spacing_x": "sx, separación x, 間距x",
    "spacing_y": "sy, separación y, 間距y",
    "edge_left": "edge distance left, left edge distance, borde izquierdo, 左邊距",
    "edge_right": "edge distance right, right edge distance, borde derecho, 右邊距",
    "edge_front": "edge distance front, front edge distance, borde frontal, 前邊距",
    "edge_back": "edge distance back, back edge distance, rear edge, borde posterior, 後邊距",
    "tension": "Nua, Nu, NEd, tension load, factored tension, tracción, 拉力, 設計拉力",
    "shear": "Vua, Vu, VEd, shear load, factored shear, cortante, 剪力, 設計剪力",
    "installer": "installed by, installer name, crew, instalador, cuadrilla, 施工人員, 施工者",
    "installer_certified": "certified installer",
    "inspector": "inspected by, inspector name, special inspector, 檢驗人員, 監造人員, 查驗人員",
    "inspection": "inspection type, inspección",
    "base_temperature": "concrete temp, conc temp, base temp, base material temp, base material temperature, "
    "substrate temp, substrate temperature, temperatura del hormigón, temperatura del concreto, "
    "temperatura del material base, 基材溫度, 混凝土溫度",
    "adhesive_temperature": "adhesive temp, cartridge temp, cartridge temperature, epoxy temp, "
    "temperatura del adhesivo, 藥劑溫度",
    "cure_temperature_min": "cure temp min, min cure temp, minimum cure temperature",
    "cleaning": "hole cleaning, cleaning method, limpieza, limpieza del taladro, método de limpieza, 清孔, 清孔方式",
    "hole_depth": "drilled depth, drill depth, profundidad del taladro, 孔深, 鑽孔深度",
    "bit_diameter": "bit, bit size, bit dia, drill bit, drill bit size, hole dia, hole diameter, broca, "
    "diámetro de broca, diámetro del taladro, 鑽孔直徑, 孔徑, 鑽頭直徑",
    "angle": "ángulo, 角度",
    "abandoned_holes": "廢孔",
    "concrete_cast": "pour date, cast date, concrete pour date, fecha de hormigonado, 澆置日期",
    "lot": "batch, batch no, batch number, lot no, lot number, adhesive lot, lote, número de lote, 批號",
    "expiry": "exp, exp date, expiry date, expiration, expiration date, expires, use by, caducidad, "
    "fecha de caducidad, vencimiento, 使用期限, 有效期限",
    "piston_plug": "tapón pistón",
    "injected_at": "injected, injection, inject, installed, installed at, install, installation date, "
    "installation time, inyección, instalación, 注射, 注入, 施工, 植筋",
    "set_at": "set, rod set, bar set, inserted, colocación, 植入, 安裝完成",
    "loaded_at": "loaded, first load, torqued, puesta en carga, 加載",
    "torque": "applied torque, par de apriete, 扭力, 扭矩",
    "tested_at": "tested, test, prueba, ensayo, 試驗, 測試, 拉拔試驗",
    "load": "test load, applied load, load applied, carga, carga de prueba, 試驗拉力, 測試力量, 試驗荷重",
    "pressure": "gauge, gauge pressure, presión, 油壓, 油壓錶讀數",
    "hold": "hold time, duration, held for, duración, 持壓時間, 持載時間",
    "failure": "failure mode, falla, fallo, modo de falla, 破壞, 破壞模式",
    "jack": "jack no, jack id, jack serial, gato, 千斤頂, 油壓千斤頂",
    "calibrated_on": "calibration date, cal date, calibrated, fecha de calibración, 校正日期",
    "calibration_lab": "校正單位, 校正實驗室",
    "tester": "tested by, 試驗人員",
    "witness": "witnessed by, testigo, 會同人員, 見證人",
}

# Names that count only where no other column says the same more plainly.
LOOSE_NAMES = {
    "tag": "id, mark, label, anchor no, anchor number, 編號",
    "detail": "anchor type, type, anchor id, mark, id",
    "size": "diameter, dia, diámetro, 直徑",
    "steel": "grade",
    "hole": "taladro",
    "concrete_strength": "concrete",
    "location": "area, grid",
}

# Names that could mean several columns. Passing over one would hide an edge or a load, so it is refused.
VAGUE_NAMES = {
    "edge, edge distance, edge dist, cmin, ca1, ca2, distancia al borde, 邊距": EDGES,
    "spacing, anchor spacing, separación, 間距": ("spacing_x", "spacing_y"),
    "load, design load, factored load": ("tension", "shear"),
}

# With these before or after it, a time column's name is one half of a date and time in two columns.
DATE_WORDS = ("date", "day", "fecha", "fecha de", "日期")
TIME_WORDS = ("time", "hora", "hora de", "時間")

# What a header may add in brackets without changing its meaning.
ASIDES = "actual, measured, as built, installed, real, medido, 實測, 實際"
