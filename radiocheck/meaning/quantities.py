"""Reads numbers, times and the names of signals, and tells what each number measures."""

from collections.abc import Iterator, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from functools import lru_cache

from radiocheck.forms.lexicon import SIGNAL_NAME, Lexicon, Quantity
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.numbers import GENITIVE, Inflection
from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.meaning.senses import grammar, is_preposition

UNHEARD_LETTER = "?"
_LONGEST_GROUP, _LEAST_METRES, _WAGON_DIGITS = 4, 50, 8
_NAMED_BY_NOUN = ("train", "cars", "unit")
_AIR = frozenset(["air-main", "brake-check.air-pressure"])
_BETWEEN = frozenset(["plain", "bound", "relation", "link.auxiliary", "course.from"])
"""What may stand between a number and the word before it that explains it."""


def digits_of(tokens: Sequence[Token]) -> str:
    return "".join(token.word if token.word.isdecimal() else str(token.number) for token in tokens)


def group_end(tokens: Sequence[Token], first: int) -> int:
    """Where a number that is said in groups ends: «две шестьсот семьдесят пятый»."""
    last = first + 1
    while last < len(tokens) and tokens[last].number is not None and not tokens[last - 1].inflection.ordinal:
        is_parted = tokens[last].after_break and not _is_joined(tokens, last)
        if is_parted or len(digits_of(tokens[first : last + 1])) > _LONGEST_GROUP:
            break
        last += 1
    return last


def _is_apart(first: Token, last: Token) -> bool:
    """Groups of one number share a case, and are never typed with a lone digit last: «с 33 4 вагона» holds two."""
    is_declined_alone = not last.inflection.ordinal and first.inflection.case != last.inflection.case
    return is_declined_alone or (last.word.isdecimal() and len(last.word) == 1)


def _is_joined(tokens: Sequence[Token], index: int) -> bool:
    """«8:20» and «5,2» have a mark and no space."""
    before, token = tokens[index - 1], tokens[index]
    return (
        token.word.isdecimal() and before.word.isdecimal() and token.start - before.end == 1 and bool(token.after_break)
    )


def number_claim(family: str, tokens: Sequence[Token], first: int, last: int) -> Claim:
    own = tokens[first:last]
    digits = {digits_of(own).lstrip("0") or "0"}
    value = int(digits_of(own))
    if len(own) == 2 and 0 < (own[0].number or 0) < 10 and not own[0].word.isdecimal() and (own[1].number or 0) < 100:
        digits.add(str((own[0].number or 0) * 1000 + (own[1].number or 0)))
    return Claim(family, value, first, last, own, digits=frozenset(digits))


def signal_names(book: Phrasebook, tokens: Sequence[Token]) -> Iterator[Claim]:
    """«Ч2», «Н-4», «эм двадцать два», «ЧМ1», or a bare letter for an entry signal."""
    letters = book.words["signal-letters"]
    first = 0
    while first < len(tokens):
        last, name = first, ""
        while (
            last < len(tokens) and len(name + tokens[last].word) <= 2 and all(c in letters for c in tokens[last].word)
        ):
            name, last = name + tokens[last].word, last + 1
        before = tokens[first - 1] if first and name and not tokens[first].after_break else None
        is_unit = (
            before
            and before.number is not None
            and not before.inflection.ordinal
            and (
                before.number >= _LEAST_METRES and tokens[first].end - tokens[first].start == 1
                if name == "м"
                else name in book.words["hours"] and not tokens[first].is_capitalised and before.word.isdecimal()
            )
        )
        if name and not is_unit:
            number = (
                tokens[last]
                if tokens[last:] and (tokens[last].number or 1000) < 1000 and not tokens[last].after_break
                else None
            )
            if number and _counts_lights(tokens, last):
                number = None
            is_named = first > 0 and tokens[first - 1].word.startswith(book.words["before-letter"])
            if number or (name[0] in "нч" and is_named):
                last += bool(number)
                digits = frozenset([str(number.number)] if number else ())
                value = name.upper() + "".join(digits)
                yield Claim(SIGNAL_NAME, value, first, last, tokens[first:last], digits=digits, is_due=bool(number))
        first = max(last, first + 1)


def _counts_lights(tokens: Sequence[Token], index: int) -> bool:
    """In «Ч два жёлтых» the number belongs to the colour."""
    following = tokens[index + 1 : index + 2]
    is_plural = any(one.word.endswith("ых") and not one.after_break for one in following)
    return is_plural and tokens[index].word in ("два", "три")


@lru_cache(maxsize=8)
def _markers(lexicon: Lexicon) -> tuple[dict[str, list[tuple[Quantity, tuple[str, ...]]]], ...]:
    """The markers before a number by their last word, and those after it by their first."""
    before: dict[str, list[tuple[Quantity, tuple[str, ...]]]] = {}
    after: dict[str, list[tuple[Quantity, tuple[str, ...]]]] = {}
    for quantity in lexicon.quantities.values():
        for words in quantity.before:
            before.setdefault(words[-1], []).append((quantity, words))
        for words in quantity.after:
            after.setdefault(words[0], []).append((quantity, words))
    return before, after


@lru_cache(maxsize=8)
def _amounts(lexicon: Lexicon) -> dict[str, list[tuple[tuple[str, ...], float, Quantity]]]:
    """By their first word, the longest first."""
    found: dict[str, list[tuple[tuple[str, ...], float, Quantity]]] = {}
    listed = [(words, value, one) for one in lexicon.quantities.values() for words, value in one.amounts]
    for amount in sorted(listed, key=lambda amount: -len(amount[0])):
        found.setdefault(amount[0][0], []).append(amount)
    return found


def is_amount(book: Phrasebook, token: Token) -> bool:
    return any(len(words) == 1 for words, _, _ in _amounts(book.lexicon).get(token.word, ()))


@dataclass
class Numbers:
    """The numbers of one turn. `claim_at` holds the claim that each token belongs to."""

    book: Phrasebook
    tokens: Sequence[Token]
    keys: Sequence[tuple[str, ...]]
    claim_at: Sequence[Claim | None]
    _spent: int = -1
    """The last word that explained the number before it."""

    def read(self, taken: AbstractSet[int]) -> Iterator[Claim]:
        first = 0
        while first < len(self.tokens):
            is_free = not self.claim_at[first] and first not in taken
            claim = self._amount(first) if is_free else None
            if is_free and self.tokens[first].number is not None:
                readings = (self._foremost, self._wagon_number, self._clock, self._time, self._number)
                claim = next(filter(None, (reading(first) for reading in readings)))
            if not claim:
                first += 1
                continue
            first = self._spelled_out(claim)
            # «Один» with no unit is an article.
            if (
                claim.family != NUMBER
                or claim.value != 1
                or claim.tokens[0].inflection != Inflection()
                or claim.tokens[0].word == "1"
            ):
                yield claim

    def has_unit(self, last: int) -> bool:
        return bool(self._after(last))

    def _is(self, index: int, words: str) -> bool:
        return index < len(self.tokens) and any(word in self.keys[index] for word in self.book.words[words])

    def _names(self, index: int) -> tuple[str, ...]:
        claim = self.claim_at[index]
        return (*self.keys[index], claim.family, *claim.facts) if claim else self.keys[index]

    def _amount(self, first: int) -> Claim | None:
        """«Полчаса», or «час» with no numeral before it."""
        for words, value, quantity in (
            one for key in self.keys[first] for one in _amounts(self.book.lexicon).get(key, ())
        ):
            last = first + len(words)
            is_said = len(self.keys) >= last and all(map(tuple.__contains__, self.keys[first:last], words))
            is_unit = not self.book.lexicon.units.isdisjoint(self.keys[first]) and (
                "plur" in grammar(self.tokens[first]).grammemes
                or any(token.number is not None for token in self.tokens[max(0, first - 1) : first])
            )
            if is_said and not is_unit:
                more = self.tokens[last] if self._is(last - 1, "hours") and self.tokens[last:] else None
                if more and not (more.after_break or more.inflection.ordinal) and 0 < (more.number or 0) < 60:
                    value, last = value + (more.number or 0), last + 1
                shown = f"{value:g}".replace(".", ",")
                digits = frozenset([shown])
                own = self.tokens[first:last]
                return Claim(
                    quantity.name,
                    int(value) if shown.isdecimal() else shown,
                    first,
                    last,
                    own,
                    digits=digits,
                    is_due=quantity.is_safety,
                )
        return None

    def _foremost(self, first: int) -> Claim | None:
        """«Первые два вагона» are the head of the train."""
        token, rest = self.tokens[first], self.tokens[first + 1 : first + 2]
        is_counted = any(one.number is not None or "plur" in grammar(one).grammemes for one in rest)
        if token.number != 1 or not token.word.endswith(("ые", "ых")) or not is_counted:
            return None
        if any(quantity.name != "cars" for quantity in self._after(first + 1)):
            return None
        head = self.book.lexicon.concepts["end.head"]
        return Claim(head.set.name, head.id, first, first + 1, [token], head, head.facts)

    def _wagon_number(self, first: int) -> Claim | None:
        """Its eight digits are said in groups of any size."""
        last = first
        while last < len(self.tokens) and self.tokens[last].number is not None and not self.claim_at[last]:
            last += 1
        is_named = any(claim and "stock.wagon" in claim.facts for claim in self.claim_at[:first])
        if not is_named or len(digits_of(self.tokens[first:last])) != _WAGON_DIGITS:
            return None
        claim = number_claim("wagon-number", self.tokens, first, last)
        claim.is_due, claim.digits = True, claim.digits | {str(claim.value)[-count:] for count in (3, 4)}
        return claim

    def _spelled_out(self, claim: Claim) -> int:
        """Where the number ends, with its digits said again one by one: «пятнадцать, один, пять»."""
        digits = str(claim.value)
        again = self.tokens[claim.last : claim.last + len(digits)]
        return claim.last + len(digits) * (len(digits) > 1 and [str(token.number) for token in again] == list(digits))

    def _clock(self, first: int) -> Claim | None:
        """«В половине третьего» and «без десяти пять», of either half of the day."""
        token, rest = self.tokens[first], self.tokens[first + 1 : first + 2]
        before = self.tokens[first - 1].word if first and not token.after_break else ""
        if (
            before in self.book.words["half"]
            and token.inflection == Inflection(GENITIVE, ordinal=True)
            and not self._after(first + 1)
        ):
            hours, minutes, last = token.number or 0, 30, first + 1
        elif before == "без" and rest and rest[0].number and not self._after(first + 2):
            hours, minutes, last = rest[0].number, 60 - (token.number or 0), first + 2
        else:
            return None
        if not (0 < hours <= 12 and 30 <= minutes < 60):
            return None
        digits = frozenset(f"{hour}{minutes}".lstrip("0") for hour in (hours - 1, hours + 11))
        own = self.tokens[first - 1 : last]
        return Claim("time", f"{hours - 1}:{minutes}", first - 1, last, own, digits=digits, is_due=True)

    def _time(self, first: int) -> Claim | None:
        tokens = self.tokens
        start = first + (tokens[first].word == "ноль" and group_end(tokens, first) > first + 2)
        hours = tokens[start].number or 0
        has_unit = self._is(start + 1, "hours")
        last = after = start + 1 + has_unit
        if after < len(tokens) and tokens[after].number is not None and not self.claim_at[after]:
            is_parted = tokens[after].after_break and not has_unit and not _is_joined(tokens, after)
            last = (
                after
                if is_parted
                else after + 1 + (tokens[after].word == "ноль" and group_end(tokens, after) > after + 1)
            )
        minutes = digits_of(tokens[after:last])
        is_named = any(quantity.name == "time" for quantity in self._before(first))
        is_typed = last > after and _is_joined(tokens, after) and len(minutes) == 2
        is_pair = len(minutes) == 2 and (
            self._is(last, "minutes") or (is_named and all(q.is_ordinal and q.name != "km" for q in self._after(last)))
        )
        is_ordinal = any(token.inflection.ordinal for token in tokens[first:last])
        if (
            hours > 24
            or int(minutes or 0) > 59
            or is_ordinal
            or not (is_typed or is_pair or (has_unit and (minutes or is_named) and len(tokens[start + 1].word) > 1))
        ):
            return None
        last += self._is(last, "minutes")
        # «До двух часов» may come back as «до двух».
        digits = frozenset([f"{hours}{int(minutes or 0):02}".lstrip("0"), *[str(hours)] * (not minutes)])
        value = f"{hours}:{int(minutes or 0):02}"
        return Claim("time", value, first, last, tokens[first:last], digits=digits, is_due=True)

    def _number(self, first: int) -> Claim:
        tokens, end = self.tokens, group_end(self.tokens, first)
        end = next((index for index in range(first + 1, end) if self.claim_at[index]), end)
        end = first + 1 if self._spelled_out(number_claim(NUMBER, tokens, first, first + 1)) > first + 1 else end
        before = [quantity for quantity in self._before(first) if quantity.name != "time"]
        if tokens[end - 1].inflection.ordinal:
            # «Скорый по второму» names no train, and «десять минут, первый путь» no interval.
            is_placed = first > 0 and is_preposition(tokens[first - 1])
            before = [one for one in before if not one.outweighs and not (is_placed and one.name in _NAMED_BY_NOUN)]
        if end == first + 2 and _is_joined(tokens, first + 1):
            return self._fraction(first, end, before + self._after(end))
        if self._is_spoken_fraction(first, before):
            end = first + 3 + any(token.word in self.book.words["tenths"] for token in tokens[first + 3 : first + 4])
            return self._fraction(first, end, before + self._after(end))
        if self._is_clipped_fraction(first, end):
            return self._fraction(first, end, before + self._after(end))
        is_grouped = (
            any(q.is_grouped for q in before)
            or self._is_clipped_thousand(first, end)
            or not (
                before
                or self._after(end)
                or tokens[first].word == tokens[end - 1].word
                or _is_apart(tokens[first], tokens[end - 1])
            )
        )
        claim = number_claim(
            NUMBER, tokens, first, end if is_grouped and len(digits_of(tokens[first:end])) > 2 else first + 1
        )
        before = [quantity for quantity in before if int(claim.value) <= quantity.highest]
        after = [quantity for quantity in self._after(claim.last) if int(claim.value) <= quantity.highest]
        last = claim.tokens[-1]
        if not last.word.isdecimal() and not last.inflection.ordinal:
            after = [q for q in after if not q.is_ordinal or q in before or (not before and q.name != "train")]
        follower = self.claim_at[claim.last] if after else None
        if before and follower and follower.kind == "state":
            after = []
        self._spent = claim.last if after else self._spent
        quantity = next(
            iter([one for one in before if one.outweighs] + [one for one in after if one in before] + after + before),
            None,
        )
        claim.family, claim.is_due = (quantity.name, quantity.is_safety) if quantity else (NUMBER, True)
        if claim.family in ("duration", "interval") and self._is(claim.last, "hours"):
            claim.digits = frozenset([str(60 * int(claim.value))])
        elif not last.inflection.ordinal and claim.family != NUMBER and any(one.name == "km" for one in after):
            claim.digits |= {str(1000 * int(claim.value))} if int(claim.value) < 10 else set()
        elif claim.family == NUMBER and self._only_ranks(claim):
            claim.is_due = False
        return claim

    def _only_ranks(self, number: Claim) -> bool:
        """«Отправитесь первым» and «второе: осмотрите состав» number nothing."""
        word, following = number.tokens[-1].word, self.tokens[number.last : number.last + 1]
        has_noun = any("neut" in grammar(one).grammemes and not one.after_break for one in following)
        is_point = int(number.value) < 5 and word.endswith(("ое", "ье")) and not has_noun
        return is_point or (number.value == 1 and word.endswith(("ым", "ой")))

    def _is_spoken_fraction(self, first: int, before: Sequence[Quantity]) -> bool:
        """«Пять целых две десятых», or «пять и две» where the talk is of pressure."""
        tokens = self.tokens
        if first + 2 >= len(tokens) or (tokens[first + 2].number or 10) >= 10 or self._after(first + 3)[1:]:
            return False
        is_pressure = any(quantity.name in ("pressure", "speed") for quantity in (*before, *self._after(first + 3)))
        is_pressure |= any(claim and claim.is_among(_AIR) for claim in self.claim_at)
        is_small = (tokens[first].number or 0) < 10 and not tokens[first].inflection.ordinal
        return self._is(first + 1, "point") or (tokens[first + 1].word == "и" and is_pressure and is_small)

    def _is_clipped_fraction(self, first: int, last: int) -> bool:
        """«Пять два», where the talk is of pressure."""
        own = self.tokens[first:last]
        is_pair = len(own) == 2 and all((one.number or 0) < 10 and not one.inflection.ordinal for one in own)
        return is_pair and any(claim and claim.is_among(_AIR) for claim in self.claim_at)

    def _is_clipped_thousand(self, first: int, last: int) -> bool:
        """«Четыре двести тонн»."""
        numbers = [token.number or 0 for token in self.tokens[first:last] if not token.word.isdecimal()]
        is_pair = len(numbers) == last - first == 2 and 0 < numbers[0] < 10 and 100 <= numbers[1] < 1000
        return is_pair and not self.tokens[last - 1].inflection.ordinal

    def _fraction(self, first: int, last: int, quantities: Sequence[Quantity]) -> Claim:
        whole, part = (
            str(token.number)
            for token in self.tokens[first:last]
            if token.number is not None and token.word not in self.book.words["tenths"]
        )
        value: int | str = int(whole) if part == "0" else f"{whole},{part}"
        digits = frozenset([str(value).replace(",", "")])
        family = next((quantity.name for quantity in quantities if quantity.name != "speed"), NUMBER)
        return Claim(family, value, first, last, self.tokens[first:last], digits=digits, is_due=True)

    def _before(self, first: int) -> list[Quantity]:
        """The nearest marker's quantities come first."""
        markers, found = _markers(self.book.lexicon)[0], []
        for index in range(first - 1, max(self._spent, first - 6, -1), -1):
            names = self._names(index)
            if self.tokens[index + 1].after_break > (index < first - 1):
                break
            for name in names:
                for quantity, words in markers.get(name, ()):
                    rest = self.keys[max(0, index + 1 - len(words)) : index]
                    if len(rest) == len(words) - 1 and all(w in own for w, own in zip(words, rest, strict=False)):
                        found.append(quantity)
            if _BETWEEN.isdisjoint(names):
                break
        return found

    def _after(self, last: int) -> list[Quantity]:
        if last >= len(self.tokens) or self.tokens[last].after_break:
            return []
        markers, claim = _markers(self.book.lexicon)[1], self.claim_at[last]
        # In «40 вагонами вперёд» the cars belong to another phrase.
        is_own_phrase = claim is not None and claim.last - claim.first > 1 and claim.kind != "thing"
        names = () if is_own_phrase or (claim and claim.family == SIGNAL_NAME) else self._names(last)
        found = [
            quantity
            for name in names
            for quantity, words in markers.get(name, ())
            if len(words) == 1 or (self.keys[last + 1 :] and words[1] in self.keys[last + 1])
        ]
        return list(dict.fromkeys(found))
