"""Which code page a table's text is in. A file does not say, so a guess is told to the user, who can overrule it."""

import codecs
import re
from typing import NamedTuple

from ...core.errors import InputError, quoted
from ..text import decode, usual_encoding

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp932": "Japanese (Shift-JIS)",
    "gbk": "Simplified Chinese (GBK)",
    "cp950": "Traditional Chinese (Big5)",
    "cp949": "Korean (CP949)",
    "cp850": "Western (DOS)",
    "mac-roman": "Western (Mac)",
}
_SAME_AS = {
    "shift_jis": "cp932", "gb2312": "gbk", "gb18030": "gbk", "euc_kr": "cp949", "big5": "cp950",
    "iso8859-1": "cp1252", "iso8859-15": "cp1252", "utf-8-sig": "utf-8", "ascii": "utf-8",
}  # fmt: skip
_ACCENTED = rb"[A-Za-z][\x8a-\x9f\xa3-\xff][A-Za-z]|[A-Za-z][\xc0-\xd6\xd8-\xff]|[\xc0-\xd6\xd8-\xff][a-z]"
_CENTRAL_EUROPEAN = rb"[A-Za-z\xc0-\xff][\x8d\x8f\x9a\x9d-\x9f\xa3\xa5\xb3\xb9\xbe\xbf\xfd][a-z\xe0-\xff]|\x9c\xe6"
_SAMPLE = 100_000
_MOST = 0.8  # the share of its words or characters that must look right
_CYRILLIC_WORD = re.compile(r"[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+")
_SYLLABLE_ENDINGS, _RARE_ENDINGS = 28, {2, 3, 5, 6, 9, 10, 11, 12, 13, 14, 15, 18, 20, 22, 23, 24, 25, 26, 27}


class Decoded(NamedTuple):
    text: str
    encoding: str
    notes: tuple[str, ...] = ()


def encoding_named(name: str) -> str:
    try:
        known = codecs.lookup(name.strip()).name
    except (LookupError, ValueError):
        known = ""
    if _SAME_AS.get(known, known) not in ENCODINGS:
        raise InputError(f"{quoted(name)} is unknown; use one of {', '.join(ENCODINGS)}")
    return _SAME_AS.get(known, known)


def decoded(data: bytes, encoding: str = "") -> Decoded:
    if encoding:
        return Decoded(decode(data, encoding), encoding)
    usual = usual_encoding(data)
    if not usual.startswith("utf") and (guess := _eastern_code_page(data, usual) or _latin_code_page(data, usual)):
        note = f"The text is read as {ENCODINGS[guess]}. If it looks wrong, choose another encoding."
        return Decoded(decode(data, guess), guess, (note,))
    if not usual and b"\0" not in data[:_SAMPLE]:
        raise InputError("is damaged, or in an encoding that cannot be told: choose its encoding, or save it as UTF-8")
    return Decoded(decode(data), usual.removesuffix("-sig").removesuffix("-le").removesuffix("-be"))


def _latin_code_page(data: bytes, usual: str) -> str:
    """Polish and Czech letters read as Western are signs in the middle of words, or letters that the West lacks."""
    if usual not in ("", "cp1252") or not re.search(_ACCENTED, data[:_SAMPLE]):
        return ""
    return "cp1250" if re.search(_CENTRAL_EUROPEAN, data[:_SAMPLE]) and _text(data, "cp1250") else usual


def _eastern_code_page(data: bytes, usual: str) -> str:
    """Each script fills its own part of its code page, and text in another script strays outside that part."""
    if not re.search(rb"[\xa1-\xfe]{4}|[\xc0-\xff]{3}", data):
        return ""  # accents among Latin letters
    if usual == "cp932" and re.search(rb"[\x81-\x9f]", data):
        return ""
    if _is_cyrillic(_text(data, "cp1251")):
        return "cp1251"
    if _is_korean(_text(data, "cp949")):
        return "cp949"
    return "gbk" if _is_chinese(_text(data, "gbk")) else ""


def _text(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)[:_SAMPLE]
    except UnicodeDecodeError:
        return ""


def _letters(text: str) -> list[str]:
    return [char for char in text if char.isalpha() and char > "\u2fff"]


def _is_cyrillic(text: str) -> bool:
    """Words of one letter case, with vowels, and no Latin letters in them."""
    words = [word for word in re.findall(r"[^\x00-@\[-`{-\x7f«»–—№°\xa0]+", text) if not word.isascii()]
    proper = [word for word in words if _CYRILLIC_WORD.fullmatch(word) or word in ("кН", "кВт", "кПа", "МПа")]
    letters = "".join(proper).lower()
    vowels = len(re.findall("[аеёиоуыэюяіїє]", letters))
    return len(letters) > _MOST * len("".join(words)) and vowels > len(letters) / 5


def _is_korean(text: str) -> bool:
    """Chinese read as Korean is half Chinese characters, and half syllables that end oddly."""
    letters = _letters(text)
    common = [
        char
        for char in letters
        if "가" <= char <= "힣"
        and min(char.encode("cp949")) > 0xA0
        and (ord(char) - ord("가")) % _SYLLABLE_ENDINGS not in _RARE_ENDINGS
    ]
    return len(common) > 0.9 * len(letters)


def _is_chinese(text: str) -> bool:
    letters = _letters(text)
    common = [code for code in (char.encode("gbk") for char in letters) if 0xB0 <= code[0] <= 0xD7 and code[1] > 0xA0]
    return len(common) > _MOST * len(letters)
