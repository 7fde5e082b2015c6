"""Telling a student's name and a group's code from the rest of what a list's cells hold."""

import re

# Letters and digits in one word, as in НГД-21 or НГД 21; a plain number must have three digits.
_CODE = r"(?:(?-i:[А-ЯЁA-ZІЇЄ]{2,6}) )?[\w./()-]*\d[\w./()-]*(?: [^\W\d](?=$|,))?"
_AFTER_THE_WORD = re.compile(r"\b(?:групп?[аыиеі]\b|гр\.|group\b)(.*)", re.I)
_NOT_A_CODE = re.compile(r"\d{1,2}(-?[а-я]{1,2})?|\d\d?\.\d\d\.\d+|\d{4}[-/]\d{2,4}|20\d\d", re.I)
_NOT_A_STUDENT = re.compile(
    r"#|(всего|итого|усього|всього|разом|total|декан|староста|куратор|директор|методист|секретарь"
    r"|подпись|дата|зав|зам|заведующий|преподаватель|список|кафедра|факультет|институт|подгруппа"
    r"|бюджет|контракт|list)\b|dean( of\b|:|$)|.*(___|\bуниверситет\b)",
    re.I,
)
ASIDE = re.compile(r"\s*\([а-яa-zіїє. ]+\)")  # such as (староста); a former surname stays
NUMBERED = re.compile(r"^\d{1,3}\s*[.)]\s*|^\d{1,3}\s+")


def is_name(text: str, fewest_words: int) -> bool:
    is_role = _NOT_A_STUDENT.match(text) and not text.endswith(("вич", "вна"))
    if is_role or group_in(text) or not re.search(r"[^\W\d_]", text):
        return False
    is_code = " " not in text and re.fullmatch(r"[\w./-]*\d[\w./-]*", text)
    return len(text.split()) >= fewest_words and not is_code


def group_in(text: str) -> str:
    after = _AFTER_THE_WORD.search(text[:500])
    return code_in(after[1]) if after else ""


def code_in(text: str) -> str:
    """The first thing that can be a group's name, and is no date or year of study."""
    codes = (code.rstrip(".") for code in re.findall(_CODE, plain_dashes(text[:500])))
    return next((code for code in codes if not _NOT_A_CODE.fullmatch(code)), "")


def plain_dashes(text: str) -> str:
    return re.sub(r"\s*[-‐‑–—]\s*", "-", text)
