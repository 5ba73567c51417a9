"""Decoding bytes as text. Unicode shows itself. An older code page is guessed from the words, with a warning."""

import codecs
import re

from graphostatik.input.files import Unreadable
from graphostatik.phrase import Phrase, phrase

# Of code pages that fit equally well, the first counts.
CODE_PAGES = {
    "cp1252": "Windows-1252",
    "cp1250": "Windows-1250 (Central European)",
    "cp850": "DOS 850",
    "mac_roman": "Mac Roman",
    "iso8859_2": "ISO 8859-2 (Central European)",
    "cp852": "DOS 852 (Central European)",
    "mac_latin2": "Mac Central European",
}
GERMAN = "äöüß"
ALPHABETS = (
    *(GERMAN + "é", "àâçèéêëîïôœùû", "àèéìòù", "áéíñóúü", "àáâãçéêíóôõú", "åäæéöø"),  # Western
    *("áčďéěíňóřšťúůýž", "áäčďéíľĺňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ"),  # Central
)
CONSONANTS, HARD = "bcdfghjklmnpqrstvwxz", "çčćďđľňńñšśşťţžźżß"
# In Windows-1252, what hardly any word of another code page would be read as.
BEYOND_DOUBT = re.compile(r"[äöüÄÖÜßé°]|(?<=m)[²³](?![^\W\d])")
MOST_JUDGED = 500  # characters


def decoded(data: bytes, name: str) -> tuple[str, tuple[Phrase, ...]]:
    """The text of the file of this name, and a warning if its code page is a guess."""
    text = _in_unicode(data)
    if text is None:
        readings = {page: reading for page in CODE_PAGES if (reading := _read(data, page)) is not None}
        page = max(readings, key=lambda page: _likeness(readings[page]))
        text = readings[page]
        if page != "cp1252" or not BEYOND_DOUBT.sub("", text).isascii():
            word = re.search(r"\w{0,15}[^\0-\x7f]\w{0,15}", text if page != "cp1252" else BEYOND_DOUBT.sub("", text))
            guess = phrase("doubt-encoding", file=name, encoding=CODE_PAGES[page], word=word[0] if word else "")
            return _tidied(text), (guess,)
    return _tidied(text), ()


def _tidied(text: str) -> str:
    text = text.replace("\ufeff", "").rstrip("\0\x1a")
    if "\0" in text:
        raise Unreadable("is not text; save it in UTF-8")
    return re.sub(r"\r*\n|\r", "\n", text)


def _in_unicode(data: bytes) -> str | None:
    start = data[:200]
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif start.count(0) > len(start) / 4:
        encoding = "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    else:
        return _read(data, "utf-8")
    if (text := _read(data, encoding)) is None:
        raise Unreadable("is not text; save it in UTF-8")
    return text


def _read(data: bytes, encoding: str) -> str | None:
    try:
        return data.removeprefix(codecs.BOM_UTF8).decode(encoding)
    except UnicodeDecodeError:
        return None


def _likeness(text: str) -> float:
    """A score for how well the characters beyond ASCII fit their neighbours, and the language that they fit best."""
    found = re.finditer(r"[^\0-\x7f]", padded := f" {text} ")
    places = [match.start() for match, _ in zip(found, range(MOST_JUDGED), strict=False)]
    return max(sum(_fit(padded[i - 1], padded[i], padded[i + 1], alphabet) for i in places) for alphabet in ALPHABETS)


def _fit(before: str, character: str, after: str, alphabet: str) -> float:
    if character in "²³":
        return 1.5 if before == "m" and not after.isalpha() else -1
    if not character.isalpha():
        usual = character in "°–—„“”‚‘’«»§×±·€…\xa0" and not (before.isalpha() and after.isalpha())
        return 1 if usual or character == "’" else -1
    if character.lower() not in alphabet or (character.isupper() and before.islower()):
        return -1
    if character.lower() == "õ" and after.lower() != "e":  # Portuguese has it only so, and Hungarian ő reads as it
        return 0.5
    if character.lower() in HARD and before.lower() in CONSONANTS and after.lower() in CONSONANTS:
        return 0.5
    return 1.1 if character.lower() in GERMAN else 1
