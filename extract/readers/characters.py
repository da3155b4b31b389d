"""Bytes to text, and one spelling for characters that have several."""

import codecs
import re
import unicodedata

_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

_SAME_AS = {
    " ": "\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000",
    "'": "\u2018\u2019\u201a\u201b\u2032\u02bc",
    '"': "\u201c\u201d\u201e\u201f\u2033",
    "-": "\u2010\u2011\u2012\u2212",
    "/": "\u2044\u2215",
    "\u2022": "\uf0b7\uf0a7",  # Word's bullets, in the Symbol and Wingdings fonts
    "\n": "\v\x85\u2028\u2029",
    # Soft hyphens, zero-width characters, direction marks and control codes.
    "": "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\x7f"
    + "".join(map(chr, (*range(0x09), *range(0x0E, 0x20), *range(0x202A, 0x202F), *range(0x2066, 0x206A)))),
}
_LIGATURES_AND_WIDE_FORMS = map(chr, (*range(0xFB00, 0xFB07), *range(0xFF01, 0xFF5F)))
#: Word keeps the signs of the Symbol font at these private code points.
_SYMBOL_FONT = {
    0x20: " ", 0x28: "(", 0x29: ")", 0x2B: "+", 0x2D: "-", 0x3D: "=",
    0xA3: "≤", 0xB0: "°", 0xB1: "±", 0xB3: "≥", 0xB4: "×", 0xB8: "÷",
}  # fmt: skip
_PLAIN = {
    **{chr(0xF000 + code): sign for code, sign in _SYMBOL_FONT.items()},
    **{odd: plain for plain, odds in _SAME_AS.items() for odd in odds},
    **{odd: unicodedata.normalize("NFKC", odd) for odd in _LIGATURES_AND_WIDE_FORMS},
}
_ODD = re.compile(f"[{''.join(_PLAIN)}]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
#: Signs and letters whose UTF-8 was read as Windows-1252 and saved again: `Â¢` for `¢`.
_MISREAD = {sign.encode().decode("cp1252", "ignore"): sign for sign in "¢§°×½¼¾\u00a0–—‘’“•…áéíñóú"} | {
    "â€\x9d": "”"
}
_MISREAD_SIGN = re.compile("|".join(_MISREAD))
_TERMINAL_COLOUR = re.compile(r"\x1b\[[\d;]{0,20}m")


def normalise(text: str) -> str:
    """Plain spaces, quotes and hyphens; ligatures spelled out; nothing invisible."""
    if text.isascii() and text.isprintable():
        return text
    return unicodedata.normalize("NFC", _ODD.sub(lambda match: _PLAIN[match[0]], text))


def decode(data: bytes) -> str:
    """Text from UTF-8, UTF-16, UTF-32 or Windows-1252, with `\\n` for every line end."""
    if encoding := _wide_encoding(data):
        text = data.decode(encoding, "replace")
    else:
        # Byte by byte, since text pasted together can hold both UTF-8 and Windows-1252.
        text = _STRAY_BYTE.sub(_windows_character, data.decode("utf-8-sig", "surrogateescape"))
    if "Â" in text or "Ã" in text or "â€" in text:
        text = _MISREAD_SIGN.sub(lambda match: _MISREAD[match[0]], text)
    return _TERMINAL_COLOUR.sub("", text).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKED_ENCODINGS:
        if data.startswith(mark):
            return encoding
    # With no mark, English in UTF-16 shows by a zero in every other byte.
    head = data[:2048]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) * 0.4 and min(even, odd) < len(head) * 0.05:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _windows_character(match: re.Match[str]) -> str:
    return bytes([ord(match[0]) - 0xDC00]).decode("cp1252", "replace")


def raised(digits: str) -> str:
    """A footnote's number in superscript characters, which no reader takes for part of a price."""
    return digits.translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
