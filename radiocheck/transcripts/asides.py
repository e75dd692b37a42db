"""Text in a transcript that nobody said: titles, notes of sounds, and the sign-offs that recognisers invent."""

import re

_CREDITS = (
    r"(?:всем )?(?:спасибо|благодар\w+)(?: вам| всем| большое)* за (?:просмотр|субтитры|подписку)",
    r"продолжение (?:следует|в следующей \w+)",
    r"(?:не забудьте |не забывайте )?(?:подпи(?:сывайтесь|шитесь|саться|сываться)(?: на (?:\w+ )?канал|(?=\W*$))"
    r"|(?:по)?став(?:ьте|ить) лайк)",
    r"до (?:новых встреч|встречи в следующ\w+)",
    r"thanks? (?:you )?for watching",
)
_SIGN_OFF = re.compile(rf"(?:^\W*|(?<=[.!?…]) )(?:{'|'.join(_CREDITS)})[^.!?…]*[.!?…]*", re.I)
_SUBTITLER = re.compile(r"(?:^\W*|(?<=[.!?…]) )(?:(?:редактор |автор |перевод и )?субтитр\w+|subtitles by)\b.*", re.I)
_SOUND = "музык|шум|тишин|пауз|смех|сме[её]т|аплодисм|помех|треск|щелч|кашел|стук|music|noise|silence|blank"
_NOTE = re.compile(rf"[\[(*](?:[^\W\d]+ )?(?:{_SOUND})[^\])*]{{0,30}}[\])*]|[♪♫]+", re.I)
_TITLE = re.compile(
    r"\W*(?:расшифровк[ау]|протокол|стенограмма|транскрип\w+|запись (?:переговоров|от|№)"
    r"|(?:дата|файл)\s*:|(?:страница|стр\.|лист) \d+(?: из \d+)?$|transcribed by)",
    re.I,
)


def without_asides(text: str) -> str:
    """Empty where nothing else is left."""
    kept = _SUBTITLER.sub("", _SIGN_OFF.sub("", _NOTE.sub("", text)))
    if kept == text:
        return text
    return " ".join(kept.split()) if re.search(r"\w", kept) else ""


def is_title(line: str) -> bool:
    """A document's heading or footer, or a rule between its parts."""
    return bool(_TITLE.match(line) or re.fullmatch(r"[\s=*_~–—-]+", line))
