"""Numbers, sums of money, years and times of day as English speakers say them."""

import re

from num2words import num2words

_LONGEST_NUMBER = 12  # digits; longer ones are read one by one
_CURRENCIES = {"$": "dollar", "£": "pound", "€": "euro", "¥": "yen"}
_AMOUNT = r"\d{1,3}(?:,\d{3})+(?!\d)|\d+"
_MONEY = re.compile(rf"([$£€¥]) ?({_AMOUNT})(\.\d+)?( (?:thousand|[mb]illion|trillion)\b)?")
_TIME = re.compile(r"\b([01]?\d|2[0-4]):([0-5]\d)\b")
_NUMBER = re.compile(rf"({_AMOUNT})(?:\.(\d+)|(st|nd|rd|th|['’]?s)\b)?")


def with_numbers_spelled(text: str) -> str:
    return _NUMBER.sub(_number, _TIME.sub(_time, _MONEY.sub(_money, text)))


def _money(match: re.Match[str]) -> str:
    sign, whole, fraction, scale = match.groups("")
    unit = _CURRENCIES[sign] + ("" if sign == "¥" or (whole, scale) == ("1", "") else "s")
    if len(fraction) == 3 and not scale:
        return f" {_cardinal(whole)} {unit} {int(fraction[1:]) or ''} "
    return f" {whole + fraction if fraction else _cardinal(whole)}{scale} {unit} "


def _time(match: re.Match[str]) -> str:
    hour, minute = int(match[1]), int(match[2])
    return f"{hour} o'clock" if minute == 0 else f"{hour} {'oh ' if minute < 10 else ''}{minute}"


def _number(match: re.Match[str]) -> str:
    whole, fraction, ending = match.groups("")
    if fraction:
        return f" {_cardinal(whole)} point {_digits(fraction)} "
    if ending in ("st", "nd", "rd", "th") and len(whole) <= _LONGEST_NUMBER:
        return f" {num2words(int(whole.replace(',', '')), to='ordinal')} "
    is_year = len(whole) == 4 and 1100 <= int(whole) < 2100
    said = num2words(int(whole), to="year") if is_year else _cardinal(whole)
    return f" {re.sub('y$', 'ie', said)}s " if ending else f" {said} "


def _cardinal(written: str) -> str:
    digits = written.replace(",", "")
    if len(digits) > _LONGEST_NUMBER or digits.startswith("0"):
        return _digits(digits)
    return str(num2words(int(digits)))


def _digits(digits: str) -> str:
    return " ".join(num2words(int(digit)) for digit in digits)
