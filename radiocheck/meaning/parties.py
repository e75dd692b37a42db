"""Finds where a turn names a party: «машинист поезда 2318 Лапин», «ДСП Ершова», or just «Лапин» or «2318-й»."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz

from radiocheck.language.sounds import sound
from radiocheck.language.tokens import SENTENCE, Token
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.names import NameSigns, is_same_name
from radiocheck.meaning.quantities import group_end, number_claim
from radiocheck.meaning.senses import grammar, is_preposition, is_verb

__all__ = ["STATION_SIDE", "Parties", "Party", "is_same_name", "is_same_train"]

STATION_SIDE = ("station", "dispatcher")
_LONGEST_STATION, _SHORTEST_BARE_TRAIN = 3, 100
_LIKE_A_TITLE = 70
_ENGINE = frozenset(["stock.engine"])
_OWNED = ("ваш", "ваша", "мой", "наш", "наша", "твой", "там", "сам", "пока", "когда")
_ADVERBS = ("не", "уже", "еще")


@dataclass(slots=True, eq=False)
class Party:
    first: int
    last: int
    role: str | None = None
    train: Claim | None = None
    station: Sequence[Token] = ()
    surname: Token | None = None
    is_engine: bool = False
    """Its number is a locomotive's, as in shunting."""
    is_speaker: bool = False
    """It comes with «я»."""
    is_subject: bool = False
    """«Поезд 3415…» may be who is addressed, or what is spoken of."""
    is_oblique: bool = False
    """Its post is not in the nominative, so it is only spoken of or to."""


def is_same_train(first: Claim, second: Claim) -> bool:
    """A long number may go by its last digits."""
    return any(
        a == b or (min(len(a), len(b)) > 1 < max(len(a), len(b)) - 2 and (a.endswith(b) or b.endswith(a)))
        for a in first.digits
        for b in second.digits
    )


class Parties(NameSigns):
    def read(self) -> list[Party]:
        found: list[Party] = []
        index = 0
        while index < len(self.tokens):
            claim = self.claim_at[index]
            if worker := self._worker(index):
                found.append(worker)
            elif claim and claim.family == "post" and claim.first == index:
                party = self._from_post(claim, found[-1].last if found else 0)
                found += [] if self._is_mention(party) else [party]
            index = max(index + 1, found[-1].last if found else 0)
        found = self._with_station(found)
        return sorted((*found, *self._bare(found)), key=lambda party: party.first)

    def _with_station(self, named: list[Party]) -> list[Party]:
        """A station may open a turn by its name alone: «Лужки, ответьте», «станция Лужки, Котова, слушаю»."""
        tokens, is_titled = self.tokens, self._has(0, "line-part.station-area")
        place, following = int(is_titled), next(iter(named), None)
        if place >= len(tokens) or (following and following.first <= place) or not self._is_nominal(place):
            return named
        is_nominative = "nomn" in grammar(tokens[place]).grammemes or not grammar(tokens[place]).is_in_dictionary
        if not is_nominative or (not is_titled and (self.claim_at[0] or self._is_surname(0))):
            return named
        station = [tokens[place]]
        end = place + 1 + (place + 1 < len(tokens) and tokens[place + 1].word == tokens[place].word)
        if following and following.first == end and following.role == "station" and not following.station:
            if following.surname and not following.is_speaker:
                following.first, following.station = 0, station
            return named
        if end < len(tokens) and self._is_firm_name(end) and self._is_aside(min(end + 1, len(tokens) - 1)):
            return [Party(0, end + 1, "station" if is_titled else None, station=station, surname=tokens[end]), *named]
        is_asked = self._has(end, "cue.calling") and "impr" in grammar(tokens[end]).grammemes
        is_called = is_asked or (is_titled and (end == len(tokens) or self._has(end, "cue.listening")))
        return [Party(0, end, "station", station=station), *named] if is_called else named

    def _worker(self, first: int) -> Party | None:
        """«Руководитель работ Туров», «дежурная по переезду 48 км»."""
        tokens = self.tokens
        posts = (post.split() for post in self.book.words["staff"] if post.startswith(tokens[first].word))
        lengths = (len(post) for post in posts if post == [token.word for token in tokens[first : first + len(post)]])
        end = first + max(lengths, default=0)
        if end == first:
            return None
        is_speaker = self._has(first - 1, "link.self") or self._has(first - 1, "cue.speaking")
        party = Party(first - is_speaker, end, "worker", is_speaker=is_speaker)
        place = end + (end < len(tokens) and tokens[end].word == "на")
        if place + 1 < len(tokens) and tokens[place].number and self._is_unit(place + 1):
            party.station, party.last = [tokens[place]], place + 2
        if party.last < len(tokens) and (self._is_firm_name(party.last) or self._has(party.last + 1, "cue.listening")):
            party.surname, party.last = tokens[party.last], party.last + 1
        is_called = not first and (party.last == len(tokens) or self._is_aside(party.last))
        if party.surname or is_called:
            return party
        is_also_post = self._has(first, "post.station") or self._has(first, "post.driver")
        return Party(party.first, end, "worker", is_speaker=is_speaker) if is_speaker or is_also_post else None

    def _is_mention(self, party: Party) -> bool:
        """«Помощник осмотрел вагон» only speaks of him. At the start of a turn it may be «Дежурный, закрепил»."""
        if party.surname or party.train or party.station or party.is_speaker or party.is_oblique:
            return False
        if party.first and self.tokens[party.first - 1].word in _OWNED:
            return True
        following = [
            index for index in range(party.last, len(self.tokens))[:3] if self.tokens[index].word not in _ADVERBS
        ]
        if not following or self.tokens[party.last].after_break or self._is_aside(following[0]):
            return False
        word = grammar(self.tokens[following[0]])
        is_past = party.first > 0 and {"past", "sing"} <= word.grammemes
        return word.word_class == "verb" and word.is_in_dictionary and (is_past or "3per" in word.grammemes)

    def _from_post(self, post: Claim, floor: int) -> Party:
        tokens, role = self.tokens, str(post.value).removeprefix("post.")
        word = grammar(post.tokens[0])
        is_oblique = word.is_in_dictionary and word.grammemes.isdisjoint(("nomn", "Fixd", "UNKN"))
        party = Party(post.first, post.last, role, is_oblique=is_oblique)
        start = post.first
        while (
            role == "driver"
            and start > floor
            and tokens[start - 1].number is not None
            and tokens[start].after_break < SENTENCE
        ):
            start -= 1
        if start < post.first and (
            start == floor or self._is_aside(start - 1) or tokens[start].after_break == SENTENCE
        ):
            party.first, party.train = (
                start,
                number_claim("train", tokens, start, min(post.first, group_end(tokens, start))),
            )
        if party.first > floor and (
            self._has(party.first - 1, "link.self")
            or self._has(party.first - 1, "cue.speaking")
            or (self._is_calling(party.first - 1) and not party.is_oblique)
        ):
            party.first, party.is_speaker = party.first - 1, True
        elif (
            party.first > floor + 1
            and tokens[party.first - 2].word in ("это", "я")
            and self._is_surname(party.first - 1)
        ):
            party.first, party.surname, party.is_speaker = party.first - 2, tokens[party.first - 1], True
        if post.tokens[-1].is_guessed and post.tokens[-1].end - post.tokens[-1].start > len(post.tokens[-1].word) + 3:
            # The post was heard in a longer run of garble, whose rest is the name.
            party.surname = post.tokens[-1]._replace(is_garble=True)
        index = post.last
        while index < len(tokens) and (tokens[index].after_break < SENTENCE or self._ends_with_name(party, index)):
            taken, is_parted = self._take(party, index), tokens[index].after_break
            if taken:
                party.last = index = taken
            elif (
                self._is_scrap(party, index)
                or self._is_garbled_title(party, index)
                or (self._is_title(index) and not (is_parted and party.train))
                or self._describes_post(party, index)
            ):
                index += 1
            else:
                break
        return party

    def _is_calling(self, index: int) -> bool:
        """«Вызывает», and not «ответьте»."""
        return self._has(index, "cue.calling") and (not index or "3per" in grammar(self.tokens[index]).grammemes)

    def _describes_post(self, party: Party, index: int) -> bool:
        """«Машинист головного Бушуев», «сигналист бригады Толстых»."""
        if party.surname or party.train or party.role == "station" or index + 1 == len(self.tokens):
            return False
        token = self.tokens[index]
        is_described = not token.after_break and "gent" in grammar(token).grammemes
        is_near = index < party.last + 1
        return is_described and (self._is_firm_name(index + 1) or (is_near and self._describes_post(party, index + 1)))

    def _is_scrap(self, party: Party, index: int) -> bool:
        """A recogniser may cut the first sound off a surname."""
        following = self.tokens[index + 1 : index + 2]
        return (
            not party.surname
            and len(self.tokens[index].word) < 3
            and any(t.is_garble and not self._has(index, "relation.short-of") for t in following)
            and self.tokens[index].number is None
        )

    def _is_garbled_title(self, party: Party, index: int) -> bool:
        """«Машинист поеса 2154», «дежурный п станции»."""
        token, following = self.tokens[index], self.tokens[index + 1 : index + 2]
        is_odd = token.is_garble or not grammar(token).is_in_dictionary
        if not is_odd or not following or party.train or party.station:
            return False
        if party.role == "station":
            return self._has(index + 1, "line-part.station-area") and not grammar(token).is_like_surname
        titles = map(sound, self.book.words["before-number"])
        is_before_number = following[0].number is not None or self._is_title(index + 1)
        return is_before_number and any(fuzz.ratio(sound(token.word), title) >= _LIKE_A_TITLE for title in titles)

    def _ends_with_name(self, party: Party, index: int) -> bool:
        return not party.surname and index == len(self.tokens) - 1 and self._is_surname(index)

    def _take(self, party: Party, index: int) -> int:
        """Gives the party the train, station or surname that stands here, and returns where that ends."""
        token = self.tokens[index]
        if end := self._take_by_place(party, index):
            return end
        if token.number is not None:
            return self._take_train(party, index)
        if self._is_title(index) or self._has(index, "post.driver"):
            return 0
        is_after_title = index > party.last and not party.station and not party.surname
        if party.role == "station" and is_after_title and self._is_nominal(index):
            return self._take_station(party, index)
        if party.surname or self._has(index + 1, "cue.calling") or self._is_garbled_title(party, index):
            return 0
        is_next = index == party.last and not token.after_break
        is_placed = is_next and (self._is_any_name(index) or self._is_before_train(party, index))
        if self._is_surname(index) or is_placed or (token.is_garble and (index <= party.last + 1 or not party.train)):
            party.surname, party.is_oblique = token, party.is_oblique and not token.is_garble
            return index + 1
        return 0

    def _take_by_place(self, party: Party, index: int) -> int:
        """Any word may be a name. What stands between a post and «слушаю», or ends a signature, is one."""
        tokens = self.tokens
        if party.surname or party.is_oblique or tokens[index].after_break or self._is_title(index):
            return 0
        most = 2 if party.role == "station" and not party.station else 1
        ends = range(index + 1, min(len(tokens), index + most) + 1)
        end = next((i for i in ends if self._has(i, "cue.listening") or (i == len(tokens) and party.first > 0)), 0)
        words = tokens[index:end]
        is_titled = index > party.last
        if not words or (is_titled and len(words) < 2) or any(word.after_break for word in words):
            return 0
        if any(
            tokens[i].word.isdecimal() or (self._is_aside(i) and not tokens[i].is_capitalised)
            for i in range(index, end)
        ):
            return 0
        if party.role == "driver" and (words[0].number is not None or (end == len(tokens) and not party.train)):
            return 0
        if end == len(tokens) and self.has_capitals and not words[-1].is_capitalised and party.last - party.first > 1:
            return 0
        party.station, party.surname = words[:-1] or party.station, words[-1]
        return end

    def _take_train(self, party: Party, index: int) -> int:
        token, end = self.tokens[index], group_end(self.tokens, index)
        is_small_apart = token.after_break and (token.number or 0) < _SHORTEST_BARE_TRAIN
        is_past_name = index == party.last and (party.surname or self.numbers.has_unit(end) or is_small_apart)
        if party.train or party.role not in ("driver", "chief", "assistant") or is_past_name:
            return 0
        party.train = number_claim("train", self.tokens, index, end)
        party.is_engine = any(claim and claim.is_among(_ENGINE) for claim in self.claim_at[party.last : index])
        return end

    def _is_before_train(self, party: Party, index: int) -> bool:
        """«Машинист белый поезда…», but not «машинист чётного поезда»."""
        word = self.tokens[index].word
        if party.train or party.role != "driver" or is_verb(self.tokens[index]):
            return False
        is_nominative = len(word) > 3 and not word.endswith(("ого", "его"))
        return is_nominative and not self.has_capitals and self._has(index + 1, "stock.any-train")

    def _take_station(self, party: Party, first: int) -> int:
        tokens, last = self.tokens, first + 1
        limit = min(len(tokens), first + _LONGEST_STATION)
        while last < limit and not tokens[last].after_break and self._is_any_name(last):
            last += 1
        words, is_answer, goes_on = tokens[first:last], self._has(last, "cue.listening"), last < len(tokens)
        if len(words) > 1:
            has_surname = self._is_surname(last - 1) or goes_on or party.first > 0
        else:
            is_signature = party.first > 0 and not goes_on and not party.is_speaker
            has_surname = self._is_surname(first) and (is_answer or is_signature)
        party.station, party.surname = (words[:-1], words[-1]) if has_surname else (words, None)
        if len(words) == 1 and self._is_surname(first) and not party.is_speaker and goes_on:
            # «Дежурный по станции Обухов» may give either.
            party.surname = words[0]
        return last

    def _bare(self, named: Sequence[Party]) -> Iterator[Party]:
        """A surname or a train with no post, at either end of the turn."""
        tokens = self.tokens
        taken = {index for party in named for index in range(party.first, party.last)}
        index = 0
        while index < len(tokens):
            if index not in taken and is_preposition(tokens[index]) and index + 1 not in taken:
                # What it governs is a place.
                break
            party = None if index in taken or self._is_aside(index) else self._bare_at(index, taken)
            if party:
                taken.update(range(party.first, party.last))
                yield party
            elif index not in taken and not self._is_aside(index):
                break
            index += 1
        last = len(tokens) - 1
        while last > index and last not in taken and self._is_aside(last):
            last -= 1
        if last > index and last not in taken and self._is_signature(last):
            yield Party(last, last + 1, surname=tokens[last])

    def _bare_at(self, index: int, taken: Collection[int]) -> Party | None:
        tokens, start = self.tokens, index
        while (
            index < len(tokens)
            and self._is_title(index)
            and tokens[index].word != "по"
            and not self._has(index, "line-part.station-area")
        ):
            index += 1
        if index >= len(tokens) or index in taken:
            return None
        if tokens[index].number is None or self.claim_at[index]:
            is_called = index + 1 == len(tokens) or (
                tokens[index + 1].after_break or not self.has_capitals or self._is_aside(index + 1)
            )
            is_name = index == start and is_called and (self._is_firm_name(index) or self._is_vocative(index))
            return Party(index, index + 1, surname=tokens[index]) if is_name else None
        end = group_end(tokens, index)
        train = number_claim("train", tokens, index, end)
        party = Party(start, end, "driver", train)
        party.is_engine = any(claim and claim.is_among(_ENGINE) for claim in self.claim_at[start:index])
        party.is_subject = index > start and not party.is_engine
        if end < len(tokens) and end not in taken and self._is_firm_name(end):
            party.surname, party.last = tokens[end], end + 1
        is_introduced = party.surname is not None or index > start
        if self._is_measure(index, end, is_introduced):
            return None
        return party if is_introduced or self._is_train_alone(int(train.value), end) else None

    def _is_vocative(self, index: int) -> bool:
        return self._is_surname(index) and any(token.after_break for token in self.tokens[index + 1 : index + 2])

    def _is_measure(self, first: int, end: int, is_introduced: bool) -> bool:
        tokens = self.tokens
        is_fraction = tokens[end - 1].start - tokens[first].end == 1 and bool(tokens[end - 1].after_break)
        if is_fraction or self.numbers.has_unit(end) or self._has(end, "track.kilometre"):
            return True
        if end == len(tokens) or is_introduced or tokens[end].after_break or tokens[end - 1].inflection.ordinal:
            return False
        return not self.claim_at[end] and {"NOUN", "gent"} <= grammar(tokens[end]).grammemes

    def _is_train_alone(self, number: int, end: int) -> bool:
        if number > 10 and any(known.endswith(str(number)) for known in self.met):
            # «Сорок восьмой» for train 3748.
            return True
        if number < _SHORTEST_BARE_TRAIN or end == len(self.tokens):
            return number >= _SHORTEST_BARE_TRAIN
        following = self.tokens[end]
        is_marked = self.has_capitals or any(token.after_break for token in self.tokens)
        is_run_on = is_marked and not following.after_break and not following.is_capitalised
        return not (is_run_on and grammar(following).word_class == "noun")

    def _is_signature(self, index: int) -> bool:
        token, before = self.tokens[index], self.claim_at[index - 1]
        is_plain_adjective = grammar(token).word_class == "adjective" and not self._is_surname(index)
        if (
            token.after_break == SENTENCE
            and not (is_plain_adjective and grammar(token).is_in_dictionary)
            and not (is_verb(token) and index + 1 < len(self.tokens))
            and token.is_capitalised
            and not self.claim_at[index]
            and self._is_nominal(index)
        ):
            return True
        is_governed = (
            before is not None
            and not token.after_break
            and before.is_among(frozenset(["relation", "course", "line-part"]))
        )
        is_governed |= "PREP" in grammar(self.tokens[index - 1]).grammemes and not token.after_break
        return (
            self._is_firm_name(index)
            and not is_governed
            and (bool(token.after_break) or not self.has_capitals or token.is_garble)
        )
