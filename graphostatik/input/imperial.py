"""Feet and inches as drawings give them."""

import re
import unicodedata

_NUMBER = r"\d+(?:\.\d+)?|\.\d+"
_FEET = rf"(?P<feet>{_NUMBER})\s*(?:'(?!')|ft\.?|feet|foot)"
_INCHES = rf"(?:(?P<inches>{_NUMBER})(?![\d/])[\s-]*)?(?:(?P<top>\d+)/(?P<bottom>[1-9]\d*))?"
_LENGTH = re.compile(
    rf"(?P<sign>[-+]?)\s*(?:{_FEET}[\s-]*)?{_INCHES}\s*(?P<mark>\"|''|in\.?|inch|inches)?", re.I | re.A
)
_PLAIN = str.maketrans("′’‘´″”“−–⁄", "''''\"\"\"--/")
INCHES_IN_A_FOOT = 12


def in_inches(text: str) -> float | None:
    """The length in inches, or None if the text is no length in feet or inches.

    >>> in_inches("1'-9\\""), in_inches("7 5/8 in"), in_inches("-2′ 0½″"), in_inches("16'"), in_inches("1'250")
    (21.0, 7.625, -24.5, 192.0, None)
    """
    if len(text) > 40:
        return None
    spelled = re.sub("[¼-¾⅐-⅞]", lambda fraction: " " + unicodedata.normalize("NFKC", fraction[0]), text)
    match = _LENGTH.fullmatch(" ".join(spelled.translate(_PLAIN).split()))
    if not match:
        return None
    fraction = int(match["top"]) / int(match["bottom"]) if match["top"] else 0.0
    inches, has_inches = float(match["inches"] or 0) + fraction, bool(match["inches"] or match["top"])
    if match["feet"]:  # the inches may lack their mark, but 1'250 is a Swiss number, and 11/2 may be 1 1/2
        clear = inches < INCHES_IN_A_FOOT and (has_inches or not match["mark"])
        clear &= bool(match["mark"]) or not re.search(r"'\d{3}", match[0])
    else:
        clear = has_inches and bool(match["mark"])
    if not clear or fraction >= 1:
        return None
    return (-1 if match["sign"] == "-" else 1) * (INCHES_IN_A_FOOT * float(match["feet"] or 0) + inches)
