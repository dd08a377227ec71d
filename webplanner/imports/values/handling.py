"""What cells say in words about a box: its packing, how high it stacks, and how to handle it."""

import re
from typing import Any

from webplanner.imports.values.measures import fold, plain

CASE = "case"
"""A carton to a grocer, and a wooden crate to a machine builder: its size tells which."""
LOOSE = "other"
"""Bags, rolls and the like, which are planned as the box around them."""
MOST_HIGH = 40


class StackedHigh(int):
    """How many of its kind may stand in one stack, the lowest included."""


# The first that a cell speaks of decides: cartons on a pallet are a pallet, a wooden box a crate.
_PACKINGS = {
    packing: re.compile(pattern)
    for packing, pattern in {
        "pallet": r"pal+et|paleta|\b(pl?ts?|pal|plts?|e?pal|skids?|ep|fp|bancal[ei]|pedan[ae])\b"
        r"|tarima|托|栈板|棧板|卡板|パレット|スキッド|팔레트|паллет|поддон",
        "drum": r"drum|barrel|\b(kegs?|drm|dr|f[aä]ss(er)?|f[uû]ts?|tonneaux?|bid[oó]n(es)?"
        r"|vat(en)?|fust[oi]|beczk[ai]|tambor(es)?|barril(es)?|pails?|buckets?|seaux?)\b"
        r"|(fass|eimer)$|hobbock|桶|ドラム|ペール|드럼|бочк",
        "crate": r"crate|wood|holz|kiste|verschlag|gitterbox|\b(crt|bois|madera|legno|cass[ae]"
        r"|kist(en)?|krat(ten)?|skrzyni[ae]|jaulas?|gabbia|w/c)\b|木箱|木枠|木框|クレート|ящик",
        "carton": r"[ck]arton|cart[óo]n|cart[ãa]o|cardboard|\b(ctns?|ct|ktn?|kt|box(es)?|bx"
        r"|parcels?|pakete?|colis|cajas?|caixas?|scatol[ae]|doos|dozen|koli)\b|纸箱|紙箱|^箱$"
        r"|ボール|カートン|ケース|박스|короб",
        CASE: r"^(cases?|cs|caisses?)$",
        LOOSE: r"\b(bags?|sacks?|säcke|sacs?|sacos?|sacc(o|hi)|zak(ken)?|work?ek|rolls?|rollen?"
        r"|bundles?|bund|bales?|ballen|coils?|reels?|totes?|trays?|loose|ibc|other)\b|袋|卷|捆",
    }.items()
}
_COUNT_HIGH = re.compile(
    r"(?:(?:max(?:imum|imal)?|stack(?:able|ing)?|up to|bis|jusqu'à|hasta|最大|最多)[.:]? ?)*"
    r"(?P<count>\d\d?) ?-?"
    r"(?:high|tiers?|layers?|x|fach|hoch|lagen?|niveaux|hauteurs|alturas|niveles|hoog|lagen|strati"
    r"|warstwy?|段(?:積み?)?(?:まで)?|层|層)(?: max\.?| stapelbar)?"
)
_NEGATED = r"(?<!not )(?<!non )(?<!non-)(?<!no )(?<!nicht )(?<!niet )(?<!pas )(?<![非不])"
_REMARKS: tuple[tuple[str, Any, re.Pattern[str]], ...] = tuple(
    (key, value, re.compile(pattern))
    for key, value, pattern in (
        (
            "unstackable",
            True,
            r"(?:\bnot?|\bnon|n't|\bun)[ -]?(?:double[ -])?stack|top (?:load |stow )?only"
            r"|nicht (?:stapel|belasten)|(?:non|pas) (?:gerb|empil|sovrapp|impil)"
            r"|\bno (?:apil|remont)"
            r"|niet stapel|nie (?:piętr|sztapl)|(?:不可|不能|禁止|请勿|勿)(?:堆|叠|重?压)"
            r"|[段上]積み?(?:不可|禁止|厳禁)",
        ),
        (
            "fragile",
            True,
            rf"{_NEGATED}(?:\b(?:fr[aá]gile?|zerbrechlich|breekbaar|kruche)\b|易碎|[割ワわ][れレ][物モも])",
        ),
        (
            "vertical",
            ["height"],
            r"this (?:side|way) up|keep upright|do not tip|nicht kippen|天地無用|请勿倒置|此面向上",
        ),
        ("floor_only", True, r"(?:floor|bottom) (?:load |stow )?only"),
    )
)
_PRIORITIES = {
    fold(word): rank
    for rank, words in {
        2: "urgent rush dringend urgente 至急 紧急",
        1: "high hoch haute alta hoog wysoki 高",
        0: "normal medium standard mittel normale media 中",
        -1: "low niedrig basse baja bassa laag niski 低",
    }.items()
    for word in words.split()
}


def packing_in(text: str) -> str | None:
    words = plain(text)
    return next((name for name, pattern in _PACKINGS.items() if pattern.search(words)), None)


def count_high(text: str) -> StackedHigh | None:
    """Of a whole cell such as "3 high" or "max. 2-fach"."""
    found = _COUNT_HIGH.fullmatch(plain(text))
    return StackedHigh(found["count"]) if found and int(found["count"]) else None


def priority_in(text: str) -> int | None:
    return _PRIORITIES.get(fold(text))


def rules_in(remark: str) -> dict[str, Any]:
    """The values that a remark such as "Fragile, stack 3 high" asks for."""
    words = plain(remark)
    rules = {key: value for key, value, pattern in _REMARKS if pattern.search(words)}
    for clause in re.split(r"[,;/、]", words):
        high = count_high(clause)
        if high and re.search("stack|high|stapel|fach|hoch|段|[层層]", clause):
            rules["stack_high"] = high
    return rules
