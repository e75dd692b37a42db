"""How Russian words sound, so that spelling and endings do not matter."""

import re
from functools import lru_cache

_LOOK_ALIKES = str.maketrans("aeopcxykmhtb", "аеорсхукмнтв")
_TRANSLITERATION = str.maketrans("abcdefghijklmnopqrstuvwyz", "абкдефгхийклмнопкрстуввиз")
_REDUCED = str.maketrans("оеэыяйюбвгджзщц", "аиииииупфктшсшс", "ьъ")
_ENDING = re.compile(
    r"(?:ого|его|ому|ему|ыми|ими|ами|ями|[ыиое]й|[ая]я|[оеыи]е|[ую]ю|[ыиа]х|[ыиоеа]м|и[яюи]|[аяыиоеуюь])$"
)
_ADJECTIVE_AFTER_I = re.compile(r"(?<=[нтцс])и$")


@lru_cache(maxsize=50_000)
def fold(word: str) -> str:
    """Lower case, «е» for «ё», and Cyrillic for Latin letters."""
    word = word.lower().replace("ё", "е")
    if word.isascii() and len(word) > 2:
        return word.translate(_TRANSLITERATION)
    return word.translate(_LOOK_ALIKES)


@lru_cache(maxsize=50_000)
def sound(word: str) -> str:
    """Unstressed vowels and voicing merge, as they do in speech."""
    spoken = re.sub(r"(?<=[жшчщ])о", "е", re.sub(r"(?<=[ое])го$", "во", word))
    return re.sub(r"(.)\1+", r"\1", spoken.translate(_REDUCED))


def sound_of_text(text: str) -> str:
    """Across word breaks, which a recogniser moves."""
    return sound("".join(filter(str.isalpha, text.lower().replace("ё", "е"))))


@lru_cache(maxsize=50_000)
def without_ending(word: str) -> str:
    bare = _ADJECTIVE_AFTER_I.sub("", _ENDING.sub("", word))
    return bare if len(bare) >= 3 else word


@lru_cache(maxsize=50_000)
def stem(word: str) -> str:
    """The sound of a word without its case ending."""
    return sound(without_ending(word))
