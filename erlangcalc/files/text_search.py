"""What somebody typed into a search box, and where a text holds it."""

import re
from itertools import pairwise

# One character for one, so that a place in the folded text is the same place in the original.
_ALIKE = (("’", "'"), ("–", " "), ("-", " "), ("_", " "), ("\u00a0", " "), ("İ", "i"))
# A slash stays inside a word, for names such as M/M/c/K.
_WORD = re.compile(r"\w+(?:[/'.+]\w+)*")
_SMALL_WORDS = re.compile(r"an?|are|can|do|does|for|how|i|in|is|many|much|my|of|on|the|to|what|why")
_MOST_WORDS = 12


def folded(text: str) -> str:
    """Return a text of the same length, in lower case and with one form of each mark."""
    for mark, plain in _ALIKE:
        text = text.replace(mark, plain)
    return text.lower()


class Query:
    """Words to look for, in any case and order. Each may be the start of a longer word.

    `spans` and `snippet` take a text as it is written; the other methods take it `folded`.
    """

    def __init__(self, typed: str) -> None:
        words = _WORD.findall(folded(typed))[:_MOST_WORDS]
        terms: list[list[str]] = []
        for before, word in pairwise(["", *words]):
            # "A" is a small word in "what is a trunk", and a name in "Erlang A".
            if _SMALL_WORDS.fullmatch(word) and (before, word) != ("erlang", "a"):
                continue
            if len(word) == 1 and terms and terms[-1][-1] == before:
                terms[-1].append(word)
            else:
                terms.append([word])
        self._words = [_pattern(term) for term in terms or [[word] for word in words]]
        self._phrase = _pattern(words) if words else re.compile("(?!)")
        self._singulars = [_singular(word) for term in terms for word in term]

    def __bool__(self) -> bool:
        return bool(self._words)

    def is_in(self, *texts: str) -> bool:
        """Return True if every word is in one of the texts."""
        return bool(self) and all(any(map(word.search, texts)) for word in self._words)

    def is_all_of(self, text: str) -> bool:
        """Return True if the text is these words and no more."""
        words = map(_singular, _WORD.findall(text))
        return list(words) == self._singulars

    def phrases_in(self, text: str) -> int:
        return len(self._phrase.findall(text))

    def words_in(self, text: str) -> int:
        return sum(len(word.findall(text)) for word in self._words)

    def spans(self, text: str) -> list[tuple[int, int]]:
        """Return the start and end of each match, in order and without overlap."""
        text = folded(text)
        patterns = (self._phrase, *self._words)
        merged: list[tuple[int, int]] = []
        for start, end in sorted(
            found.span() for each in patterns for found in each.finditer(text)
        ):
            if merged and start <= merged[-1][1]:
                merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
            else:
                merged.append((start, end))
        return merged

    def snippet(self, text: str, length: int) -> str:
        """Return about `length` characters of a text, from shortly before its best match."""
        phrase = self._phrase.search(folded(text))
        at = phrase.start() if phrase else next((start for start, _ in self.spans(text)), 0)
        lead = length // 4
        sentence = text.rfind(". ", max(at - lead, 0), at)
        if sentence >= 0 or at <= lead:
            opening, start = "", sentence + 2 if sentence >= 0 else 0
        else:
            opening, start = "…", text.find(" ", at - lead, at) + 1 or at
        rest = text[start:]
        return opening + (rest if len(rest) <= length else rest[:length].rsplit(" ", 1)[0] + "…")


def _pattern(words: list[str]) -> re.Pattern[str]:
    """Return a pattern for the words in a row, each at the start of a word of the text."""
    stems = [re.escape(_singular(word)) for word in words]
    # A single letter after a word is a name, as in "Erlang B", and not the start of another word.
    ends = [r"\b" if at and len(word) == 1 else r"\w*" for at, word in enumerate(words)]
    # Looking behind after the first word, not before it, lets the engine skip to that word.
    stems[0] += rf"(?<!\w{stems[0]})"
    return re.compile(" +".join(stem + end for stem, end in zip(stems, ends, strict=True)))


def _singular(word: str) -> str:
    return word[:-1] if len(word) > 3 and word.endswith("s") and word[-2] not in "su/" else word
