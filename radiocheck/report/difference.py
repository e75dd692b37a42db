"""What was said beside what was due, word by word."""

from rapidfuzz.distance import Indel
from rich.text import Text

from radiocheck.forms.schema import Phrasebook
from radiocheck.language.sounds import stem


def word_difference(book: Phrasebook, said: str, due: str) -> Text:
    """Extra words are [-struck-] and missing ones [+added+]. Endings and the spelling of numbers do not count."""
    ours, theirs = book.lexicon.tokenize(said), book.lexicon.tokenize(due)
    keys = (
        [stem(token.word) if token.number is None else str(token.number) for token in tokens]
        for tokens in (ours, theirs)
    )
    pieces = []
    for change in Indel.opcodes(next(keys), next(keys)):
        if change.tag == "insert":
            pieces.append(
                Text(f"[+{due[theirs[change.dest_start].start : theirs[change.dest_end - 1].end]}+]", "green")
            )
        else:
            words = said[ours[change.src_start].start : ours[change.src_end - 1].end]
            pieces.append(Text(words) if change.tag == "equal" else Text(f"[-{words}-]", "red"))
    return Text(" ").join(pieces)
