"""The trade's names for upfit's keys. They serve in files, paths and the headings of tables alike."""

import re
import unicodedata
from collections.abc import Container, Iterator

_AXLE_GROUPS = (("front", "vorn", "Vorderachs", "передн"), ("rear", "hinten", "Hinterachs", "задн"))
_AXLE_NAMES = {
    "rating": "{0} GAWR|GAWR {0}|{0} axle rating|{0} axle capacity|zulässige Achslast {1}|zul. Achslast {1}"
    "|zulässige {2}last|zul. {2}last|допустимая нагрузка на {3}юю ось"
    "|максимальная нагрузка на {3}юю ось|допустимая нагрузка на {3}юю тележку",
    "kerb_load": "{0} kerb weight|kerb weight {0}|{0} axle kerb weight|Leergewicht {1}|Leergewicht {2}e"
    "|снаряженная масса на {3}юю ось|снаряженная масса на {3}юю тележку",
    "track": "{0} track|track {0}|Spurweite {1}|колея {3}их колес|{3}яя колея|колея {3}яя",
}

# By path, the names for it. A row holds in every model that has its path, and a model's own key always wins.
# A name that datasheets use for two things, such as "нагрузка на ось" (empty or laden?), must stay out.
_TABLE = {
    "name": "model|designation|модель|марка|наименование|название|обозначение|назва|Modell|Bezeichnung|Benennung",
    "description": "описание|Beschreibung",
    "source": "источник|Quelle",
    "type": "тип",
    "wheelbase": "WB|колесная база|база|колісна база|Radstand",
    "kerb_mass": "kerb weight|unladen weight|снаряженная масса|масса снаряженного автомобиля|масса снаряженного шасси"
    "|споряджена маса|Leergewicht|Leermasse",
    "gross_mass_limit": "GVWR|GVW|GVM|gross vehicle weight rating|gross vehicle weight|gross vehicle mass|полная масса"
    "|разрешенная максимальная масса|допустимая полная масса|повна маса|zulässiges Gesamtgewicht|zul. Gesamtgewicht"
    "|zulässige Gesamtmasse|zul. Gesamtmasse|zGG|zGM",
    "combination_mass_limit": "GCWR|GCW|GCM|gross combination weight rating|gross combined weight rating"
    "|gross train weight|полная масса автопоезда|zulässiges Zuggesamtgewicht|zul. Zuggesamtgewicht|Zuggesamtgewicht",
    "front": "vorn|vorne|Vorderachse|передняя ось",
    "rear": "hinten|Hinterachse|задняя ось|задняя тележка",
    "kerb_load": "kerb weight|kerb mass|снаряженная масса|Leergewicht",
    "rating": "GAWR|gross axle weight rating|допустимая нагрузка|zulässige Achslast|zul. Achslast",
    "track": "колея|Spurweite",
    "axles": "число осей|количество осей|Achsen",
    "front_overhang": "передний свес|Überhang vorn|vorderer Überhang",
    "frame_height": "высота рамы|Rahmenhöhe",
    "width": "ширина|Breite",
    "height": "высота|Höhe",
    "length": "длина|Länge",
    "mass": "weight|dead weight|масса|вес|собственная масса|маса|Masse|Gewicht|Eigengewicht",
    "lifting_moment": "load moment|грузовой момент|вантажний момент|Hubmoment|Lastmoment",
    "max_reach": "maximum reach|max outreach|максимальный вылет|максимальный вылет стрелы|max. Reichweite"
    "|max. Ausladung",
    "max_load": "maximum load|max lifting capacity|максимальная грузоподъемность|max. Hubkraft|max. Traglast",
    "slew_range": "slewing angle|slew angle|угол поворота|угол поворота колонны|Schwenkbereich|Schwenkwinkel",
    "slewing_torque": "момент поворота|Schwenkmoment",
    "outriggers": "stabilizers|stabilisers|аутригеры|Abstützung",
    "outriggers.spread": "outrigger spread|stabilizer spread|stabiliser spread|Abstützbreite",
    "pressure": "working pressure|operating pressure|рабочее давление|Betriebsdruck",
    "flow": "oil flow|pump flow|расход масла|подача насоса|Fördermenge",
    "bore": "bore diameter|piston diameter|диаметр поршня|поршень|діаметр поршня|Kolbendurchmesser|Kolben-Ø|Kolben",
    "rod": "rod diameter|диаметр штока|шток|діаметр штока|Stangendurchmesser|Kolbenstangendurchmesser|Stangen-Ø"
    "|Kolbenstange",
    "stroke": "ход|ход поршня|ход штока|хід поршня|Hub",
    "closed_length": "retracted length|длина в сложенном состоянии|Einbaulänge",
    "rated_pressure": "nominal pressure|номинальное давление|номінальний тиск|Nenndruck",
    "steel": "сталь|материал|Stahl|Werkstoff",
    "yield_strength": "yield stress|предел текучести|Streckgrenze",
    "tensile_strength": "ultimate strength|предел прочности|временное сопротивление|Zugfestigkeit",
    "modulus": "модуль упругости|Elastizitätsmodul|E-Modul",
    "density": "плотность|Dichte",
    "thickness": "толщина|Dicke|Wanddicke",
    **{
        f"{side}.{key}": names.format(side, german, axle, russian)
        for side, german, axle, russian in _AXLE_GROUPS
        for key, names in _AXLE_NAMES.items()
    },
}

_SPELT_OTHERWISE = {"curb": "kerb", "tire": "tyre", "tires": "tyres", "center": "centre"}
_LETTERS = str.maketrans({"ё": "е", "ä": "ae", "ö": "oe", "ü": "ue"})
_WORD = re.compile(r"[^\s_\-.,]+")


def fold_key(key: str) -> str:
    """The form in which names of keys are compared: "Curb Weight" and "kerb_weight" are one."""
    words = _WORD.findall(unicodedata.normalize("NFC", key).casefold().translate(_LETTERS))
    return "".join(_SPELT_OTHERWISE.get(word, word) for word in words)


def trade_names(own: Container[str]) -> Iterator[tuple[str, str]]:
    """Each name, with its path, of the rows that start with one of these keys."""
    for path, names in _TABLE.items():
        if path.partition(".")[0] in own:
            yield from ((name, path) for name in names.split("|"))
