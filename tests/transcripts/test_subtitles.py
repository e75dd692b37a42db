from textwrap import wrap

import pytest

from radiocheck.transcripts.reader import parse_lines
from tests.transcripts.talk import LABELLED, ROLES, TEXTS, TURNS, read


def clock(seconds):
    return f"00:{int(seconds // 60):02}:{seconds % 60:06.3f}"


def timed(groups, pause=0.8):
    """Each group's cues follow at once, and a pause parts the groups."""
    now = 0
    for cues in groups:
        for cue in cues:
            yield clock(now), clock(now + 1), cue
            now += 1
        now += pause


def srt(groups, pause=0.8, after="\n"):
    cues = enumerate(timed(groups, pause), 1)
    return "".join(f"{n}\n{start} --> {end}\n".replace(".", ",") + f"{cue}\n{after}" for n, (start, end, cue) in cues)


def vtt(groups, settings=""):
    cues = (f"cue-{start}\n{start} --> {end}{settings}\n{cue}\n\nNOTE спасибо\n\n" for start, end, cue in timed(groups))
    return "WEBVTT\n\nSTYLE\n::cue { color: red }\n\n" + "".join(cues)


def growing(text, most=100):
    words = text.split()
    return [" ".join(words[max(0, count - most) : count]) for count in range(1, len(words) + 1)]


def highlighted(text):
    words = text.split()
    return [" ".join([*words[:n], f"<u>{word}</u>", *words[n + 1 :]]) for n, word in enumerate(words)]


def scrolling(texts):
    """As YouTube writes them: the line above stays, and each line is shown alone for a moment."""
    lines, now = [line for text in texts for line in wrap(text, 42)], 0
    for above, line in zip([" ", *lines], lines, strict=False):
        yield f"{clock(now)} --> {clock(now + 2)} align:start position:0%\n{above}\n<c>{line}</c>\n\n"
        yield f"{clock(now + 2)} --> {clock(now + 2.01)} align:start position:0%\n{line}\n \n\n"
        now += 2.01


VOICED = [f"<v {who}>{text}</v>" for who, text in TURNS]
WITHOUT_ROLES = {
    "a cue a turn": srt([text] for text in TEXTS),
    "no pauses": srt(([text] for text in TEXTS), pause=0),
    "no blank lines": srt(([text] for text in TEXTS), after=""),
    "blank lines inside": srt([text] for text in TEXTS).replace("\n", "\n\n"),
    "two speakers after dashes": srt([[f"- {TEXTS[0]}\n- {TEXTS[1]}"], [f"– {TEXTS[2]}\n– {TEXTS[3]}"], TEXTS[4:]]),
    "a dash for the second only": srt([[f"{TEXTS[0]}\n-{TEXTS[1]}"], [TEXTS[2]], [f"{TEXTS[3]}\n- {TEXTS[4]}"]]),
    "two speakers with no dash": srt([[f"{TEXTS[0]}\n{TEXTS[1]}"], [TEXTS[2]], [f"{TEXTS[3]}\n{TEXTS[4]}"]]),
    "chevrons": srt([[" ".join(f">> {text}" for text in TEXTS)]]),
    "a turn over several cues": srt(wrap(text, 30) for text in TEXTS),
    "with dots between them": srt("...|...".join(wrap(text, 42)).split("|") for text in TEXTS),
    "a word a cue": srt(text.split() for text in TEXTS),
    "growing": srt(map(growing, TEXTS)),
    "growing with no pauses": srt(map(growing, TEXTS), pause=0),
    "sliding": srt(growing(text, 4) for text in TEXTS),
    "highlighted": srt(map(highlighted, TEXTS)),
    "highlighted with no pauses": srt(map(highlighted, TEXTS), pause=0),
    "wrapped, with a size": vtt((["\n".join(wrap(text, 32))] for text in TEXTS), " size:80%"),
    "tags and entities": vtt([f"{{\\an8}}<b>{text.replace(' ', '&nbsp;', 1)}</b>"] for text in TEXTS),
    "sign-offs": srt([["[музыка]"], *([t] for t in TEXTS), ["Спасибо за просмотр!"], ["Субтитры сделал DimaTorzok"]]),
    "SBV": "".join(f"{start[1:]},{end[1:]}\n{cue}\n\n" for start, end, cue in timed([text] for text in TEXTS)),
}
WITH_ROLES = {
    "voice tags in one cue": vtt([["\n".join(VOICED[:2])], ["".join(VOICED[2:])]]),
    "a voice tag on each cue": vtt([f"<v.loud {who}>{line}" for line in wrap(text, 30)] for who, text in TURNS),
    "labels in one cue": srt([["\n".join(LABELLED[:2])], ["\n".join(LABELLED[2:])]]),
    "a label on the first cue": srt((wrap(line, 30) for line in LABELLED), pause=0),
    "growing": srt(map(growing, LABELLED)),
    "scrolling": "WEBVTT\n\n" + "".join(scrolling(LABELLED)),
    "ASS": "[Script Info]\n\n[Events]\n"
    + "".join(
        f"Dialogue: 0,0:00:{n}0.00,0:00:{n}4.00,Default,{who},0,0,0,,{{\\i1}}" + "\\N".join(wrap(text, 40)) + "\n"
        for n, (who, text) in reversed(list(enumerate(TURNS)))
    ),
}


@pytest.mark.parametrize("kind", WITHOUT_ROLES)
def test_cues_without_roles(book, write, kind):
    assert read(book, write("a.srt", WITHOUT_ROLES[kind].encode())) == (TEXTS, [None] * 5)


@pytest.mark.parametrize("kind", WITH_ROLES)
def test_cues_with_roles(book, write, kind):
    assert read(book, write("a.srt", WITH_ROLES[kind].encode())) == (TEXTS, ROLES)


def said(book, subtitles):
    return [turn.text for turn in parse_lines(subtitles.split("\n"), book)]


@pytest.mark.parametrize("pause", [0, 0.8])
@pytest.mark.parametrize("cut", [lambda text: [text], highlighted, growing], ids=["whole", "highlighted", "growing"])
@pytest.mark.parametrize("reply", ["Впереди переезд", "Впереди переезд, вижу"])
def test_a_read_back_is_not_taken_for_a_repeated_cue(book, cut, pause, reply):
    assert said(book, srt(map(cut, ["Впереди переезд", reply]), pause)) == ["Впереди переезд", reply]


def test_a_single_row_that_moves_up(book):
    assert said(book, srt([["Скорость по перегону", "Скорость по перегону\n25 км/ч"]])) == [
        "Скорость по перегону 25 км/ч"
    ]


def test_captions_in_lower_case_are_joined_by_their_times(book):
    texts = [text.lower() for text in TEXTS[:2]]
    assert said(book, srt(wrap(text, 20) for text in texts)) == texts


def test_thanks_that_were_said_stay(book):
    assert said(book, srt([["Спасибо, понял. Спасибо за просмотр!"]])) == ["Спасибо, понял."]


def test_turns_keep_their_times(book):
    first, second = parse_lines(srt([["- Переезд", "свободен\n- Вижу там"]]).split("\n"), book)
    assert [(turn.start, turn.end, turn.line) for turn in (first, second)] == [
        (0, pytest.approx(1.44, 0.01), 3),
        (first.end, 2, 8),
    ]
