"""The embedded fonts: Source Sans for Latin, Greek and Cyrillic, and Noto Sans CJK for the rest.

reportlab embeds only TrueType outlines, and Noto's are PostScript, so the few characters that a
document needs are converted for it.
"""

import io
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from importlib.resources import files
from itertools import groupby

from fontTools import ttLib
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from noto_cjk_sans_jp_regular import FONT_PATH as CJK_PATH
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR, BOLD, CJK = "SourceSansPro-Regular", "SourceSansPro-Bold", "NotoSansCJKjp-Regular"
NO_GLYPH = "?"


class Fonts:
    """Chooses a font for each character, and measures text."""

    def __init__(self, cjk_characters: frozenset[str]) -> None:
        self.cjk_characters = cjk_characters
        self.runs = lru_cache(maxsize=None)(self._runs)

    def _runs(self, text: str, bold: bool) -> list[tuple[str, str, float]]:
        """The font, text and width at size 1 of each stretch that is set in one font."""
        runs = []
        for is_cjk, stretch in groupby(_printable(text), self.cjk_characters.__contains__):
            font = CJK if is_cjk else BOLD if bold else REGULAR
            part = "".join(c if is_cjk or c in _latin_characters() else NO_GLYPH for c in stretch)
            runs.append((font, part, pdfmetrics.stringWidth(part, font, 1)))
        return runs

    def width(self, text: str, size: float, bold: bool = False) -> float:
        return size * sum(width for _, _, width in self.runs(text, bold))

    def wrap(self, text: str, width: float, size: float, bold: bool = False) -> list[str]:
        """Break at spaces, or anywhere in a word that is longer than a line."""
        if self.width(text, size, bold) <= width:
            return [text]
        lines = [""]
        for word in text.split(" "):
            joined = f"{lines[-1]} {word}" if lines[-1] else word
            if self.width(joined, size, bold) <= width:
                lines[-1] = joined
                continue
            if lines[-1]:
                lines.append("")
            for character in word:
                if lines[-1] and self.width(lines[-1] + character, size, bold) > width:
                    lines.append("")
                lines[-1] += character
        return lines

    def shorten(self, text: str, width: float, size: float, bold: bool = False) -> str:
        if self.width(text, size, bold) <= width:
            return text
        while text and self.width(f"{text}…", size, bold) > width:
            text = text[:-1]
        return f"{text.rstrip()}…"


@contextmanager
def fonts_for(text: str) -> Iterator[Fonts]:
    """Register fonts that can print `text`. The registry is global: one document at a time."""
    beyond_latin = set(_printable(text)) - _latin_characters()
    wanted = frozenset(c for c in beyond_latin if ord(c) in _noto_names())
    if not wanted:
        yield Fonts(wanted)
        return
    font = TTFont(CJK, _as_truetype(wanted))
    pdfmetrics.registerFont(font)
    try:
        yield Fonts(wanted)
    finally:
        font.unregister()


def _printable(text: str) -> str:
    """With accents joined to their letters, and tabs and line ends as spaces."""
    text = unicodedata.normalize("NFC", text)
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


@cache
def _latin_characters() -> frozenset[str]:
    for name in (REGULAR, BOLD):
        content = (files("font_source_sans_pro") / "files" / f"{name}.ttf").read_bytes()
        pdfmetrics.registerFont(TTFont(name, io.BytesIO(content)))
    return frozenset(map(chr, pdfmetrics.getFont(REGULAR).face.charToGlyph))


@cache
def _noto() -> ttLib.TTFont:
    return ttLib.TTFont(str(CJK_PATH), lazy=True)


@cache
def _noto_names() -> dict[int, str]:
    return _noto().getBestCmap()


def _as_truetype(characters: frozenset[str]) -> io.BytesIO:
    noto = _noto()
    names = {code: _noto_names()[code] for code in sorted(map(ord, characters))}
    outlines, glyphs = noto.getGlyphSet(), {}
    for name in dict.fromkeys([".notdef", *names.values()]):
        pen = TTGlyphPen(None)
        outlines[name].draw(Cu2QuPen(pen, max_err=1, reverse_direction=True))
        glyphs[name] = pen.glyph()
    builder = FontBuilder(noto["head"].unitsPerEm, isTTF=True)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(names)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: noto["hmtx"][name] for name in glyphs})
    builder.setupHorizontalHeader(ascent=noto["hhea"].ascent, descent=noto["hhea"].descent)
    builder.setupNameTable({"familyName": CJK, "styleName": "Regular", "psName": CJK})
    builder.setupOS2(fsType=0, sTypoAscender=880, sTypoDescender=-120)
    builder.setupPost(keepGlyphNames=False)
    content = io.BytesIO()
    builder.save(content)
    content.seek(0)
    return content
