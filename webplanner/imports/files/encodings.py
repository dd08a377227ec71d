"""Turns a text file's bytes into text."""

import codecs
import re
from collections.abc import Callable
from functools import cache, partial

from solvers.messages import Phrase
from webplanner.imports.findings import Question, TableError
from webplanner.languages import gettext, gettext_noop

NO_SUCH_ENCODING = Phrase(
    "imports.no_such_encoding", "There is no encoding called {name}. Try {names:list}"
)
NOT_IN = Phrase(
    "imports.not_in_encoding", "The file is not {name} text. Which of these reads right?"
)
UNCLEAR = Phrase(
    "imports.unclear_encoding", "The encoding of the file is unclear. Which of these reads right?"
)
STRAY_LETTER = Phrase(
    "imports.stray_letter",
    "The file is UTF-8, but line {line} has a letter in another encoding. Retype it",
)
NOT_A_TABLE = Phrase("imports.not_a_table", "This is not a table. Save it as CSV, xlsx, xls or ods")

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": gettext_noop("Windows-1252 (Western)"),
    "cp932": gettext_noop("Shift_JIS (Japanese)"),
    "cp1250": gettext_noop("Windows-1250 (Central European)"),
    "cp1251": gettext_noop("Windows-1251 (Cyrillic)"),
    "cp850": gettext_noop("DOS 850 (Western)"),
    "mac-roman": "Mac Roman",
    "gb18030": gettext_noop("GB 18030 (Chinese)"),
    "cp949": gettext_noop("Windows-949 (Korean)"),
    "cp950": gettext_noop("Big5 (Traditional Chinese)"),
    "cp1254": gettext_noop("Windows-1254 (Turkish)"),
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BY_HEADERS = ("cp1252", "cp932", "gb18030", "cp1250", "cp1251", "cp949", "cp950", "cp1254")
"""The code pages that a header's own words can prove."""
_SAMPLE_BYTES = 2000
_CHUNK_BYTES = 200_000
_BINARY = re.compile(r"[\x01-\x08\x0e-\x1a]")
_MOST_BINARY_CHARACTERS = 5
# What each legacy code page makes of text that was written in another one.
_GARBLED = {
    "cp1252": re.compile(
        r"[‚ƒ†‡ˆ‰‹›˜¤¦¨¬¯¶¸]|[^\x00-\x7f]{4}|[a-z][„…”Šš™Ž][a-z]|[ŒŠŽ](?![A-Za-z])"
        r"|(?<![^,;\t\n])[”’]|[•–—][^\x00-\x7f]"
    ),
    "cp932": re.compile(
        r"[\x80\ue000-\uf8ff]|[a-z][\u4e00-\u9fff][a-z]|\b[A-Za-z][a-z]+[\u4e00-\u9fff](?![^\x00-\x7f])"
        r"|(?<![\uff61-\uff9f])[\uff61-\uff9f](?![\uff61-\uff9f])"
        r"|(?<![ﾊ-ﾎ])ﾟ|(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![\uff61-\uff9f])[ｧ-ｯ]"
    ),
}
_UTF8_ACCENT = re.compile(rb"[A-Za-z]\xc3[\x80-\xbf]")
_RARE_KANJI_LEAD = 0xE0
_MOST_GARBLED = 0.1


def decode(data: bytes, chosen: str | None, headers_known: Callable[[str], int]) -> tuple[str, str]:
    """The text, and the encoding in which it was read. `headers_known` scores a text's start."""
    encoding = chosen or _marked(data) or _unmarked(data, headers_known)
    try:
        text = data.decode(encoding)
    except LookupError:
        message = NO_SUCH_ENCODING(name=encoding, names=[*ENCODINGS])
        raise TableError.saying(message) from None
    except UnicodeError:
        why = NOT_IN(name=gettext(ENCODINGS.get(encoding, encoding)))
        raise _which_encoding(data, why) from None
    if len(_BINARY.findall(text[:_SAMPLE_BYTES])) > _MOST_BINARY_CHARACTERS:
        raise _not_a_table()
    return text.replace("\x00", "").lstrip("\ufeff").rstrip("\x1a"), encoding


def _marked(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _unmarked(data: bytes, headers_known: Callable[[str], int]) -> str:
    start = data[:_SAMPLE_BYTES]
    fewer, more = sorted((start[::2].count(0), start[1::2].count(0)))
    if more > len(start) / 8 and more > 4 * fewer:
        return "utf-16-be" if start[::2].count(0) == more else "utf-16-le"
    if len(_BINARY.findall(start.decode("latin-1"))) > _MOST_BINARY_CHARACTERS:
        raise _not_a_table()
    if data.isascii() or _attempt(data, "utf-8") is not None:
        return "utf-8"
    if _UTF8_ACCENT.search(data, 0, _CHUNK_BYTES) and _attempt(data, "cp932") is None:
        line = data.decode(errors="replace").partition("\ufffd")[0].count("\n") + 1
        raise TableError.saying(
            STRAY_LETTER(line=line),
            flag="--encoding NAME",
        )
    attempt = cache(partial(_attempt, data))
    doubts: dict[str, float] = {}
    for encoding in _GARBLED:
        if all(doubts.values()) and (text := attempt(encoding)) is not None:  # Nothing beats 0.
            doubts[encoding] = _garbled_share(text, encoding)
    best = min(doubts, key=doubts.__getitem__, default=None)
    scores = {
        encoding: headers_known(start.decode(encoding, errors="ignore"))
        for encoding in (() if start.isascii() else _BY_HEADERS)
    }
    if proven := _proven(scores, best, lambda encoding: attempt(encoding) is not None):
        return proven
    if best is None or doubts[best] > _MOST_GARBLED or _may_be_chinese(data, best):
        raise _which_encoding(data, UNCLEAR())
    return best


def _proven(scores: dict[str, int], likely: str | None, decodes: Callable[[str], bool]) -> str:
    """The code page that reads more headers than some other, unless the likely one ties with it.

    Each call of `decodes` reads the whole file, so it is asked no more than it must be.
    """
    best = next(filter(decodes, sorted(scores, key=scores.__getitem__, reverse=True)), None)
    if best is None:
        return ""
    tied = [other for other in scores if scores[other] == scores[best] and other != best]
    worse = [other for other in scores if scores[other] < scores[best]]
    if not worse or (likely in (best, *tied) and any(map(decodes, tied))):
        return ""
    return best if any(map(decodes, worse)) else ""


def _may_be_chinese(data: bytes, encoding: str) -> bool:
    """Common Chinese in GBK is also half-width kana in Shift_JIS, and pairs of accents in 1252."""
    text = _attempt(data, "gb2312")
    if text is None or not re.search("[\u4e00-\u9fff]", text):
        return False
    if encoding == "cp932":
        kana = _attempt(data, encoding) or ""
        return _garbled_share(kana, encoding) > 0 or not re.search("[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ", kana)
    return not re.search("[A-Za-z][^\x00-\x7f]|[^\x00-\x7f][a-z]", text)


def _attempt(data: bytes, encoding: str) -> str | None:
    """If all of it decodes: a sample, from the first line that is not plain ASCII."""
    first = re.search(rb"[\x80-\xff]", data)
    start = data.rfind(b"\n", 0, first.start()) + 1 if first else 0
    decoder, sample = codecs.getincrementaldecoder(encoding)(), ""
    try:
        for at in range(start, len(data), _CHUNK_BYTES):
            text = decoder.decode(data[at : at + _CHUNK_BYTES])
            sample = sample or text
        decoder.decode(b"", final=True)
    except UnicodeError:
        return None
    return sample


def _garbled_share(text: str, encoding: str) -> float:
    foreign = re.findall(r"[^\x00-\x7f]", text)
    signs = len(_GARBLED[encoding].findall(text))
    if encoding == "cp932":
        signs += sum(letter.encode(encoding)[0] >= _RARE_KANJI_LEAD for letter in foreign)
    return signs / max(len(foreign), 1)


def _which_encoding(data: bytes, why: str) -> TableError:
    """Few people know their encoding, but they know their own words."""
    answers = []
    for encoding, name in ENCODINGS.items():
        if encoding != "utf-16" and (text := _attempt(data, encoding)) is not None:
            word = re.search(r"\w{0,8}[^\x00-\x7f][^,;\t\r\n\"]{0,12}", text)
            answers.append((encoding, gettext(name) + (f": {word[0]}" if word else "")))
    question = Question(why, "encoding", tuple(answers))
    return TableError([], [question])


def _not_a_table() -> TableError:
    return TableError.saying(NOT_A_TABLE())
