"""What a label means, in any file. Every word and sign in it is understood, or is an error."""

import re
import unicodedata
from functools import lru_cache

from lungpress.base.errors import LungpressError

CRACKLES, WHEEZES, NORMAL, BREATH = "crackles", "wheezes", "normal", "breath"
SOUNDS = frozenset({CRACKLES, WHEEZES})
_QUALITY, _NEGATION, _DOUBT = "quality", "negation", "doubt"
_ADVICE = "Write normal, crackles, wheezes, both, inhale or exhale."

Meaning = frozenset[str]


def _each(words: str, *meaning: str) -> dict[str, Meaning]:
    return dict.fromkeys(words.split(), frozenset(meaning))


# Rhonchi and stridor are continuous, as wheezes are. HF_Lung writes I, E and D.
_WORDS = {
    **_each("crackle crackles crackling crepitation crepitations creps rale rales", CRACKLES),
    **_each("wheeze wheezes wheezing wheezy rhonchi rhonchus ronchi stridor", WHEEZES),
    **_each("normal none clear vesicular", NORMAL),
    **_each("breath breaths breathing cycle cycles i inhale inhalation inspiration insp", BREATH),
    **_each("e exhale exhalation expiration exp", BREATH),
    **_each("fine coarse monophonic polyphonic high low pitch pitched loud soft faint mild hz", _QUALITY),
    **_each("inspiratory expiratory biphasic early mid late end left right sound sounds"),
    **_each("and with on in at during"),
    **_each("no not non without absent free neither nor never negative false", _NEGATION),
    **_each("? or maybe possible possibly probable probably uncertain unsure doubtful rejected", _DOUBT),
}
# Beside a sound's name these could mean something else: `wheeze (both)` may be in both lungs.
_SHORTHANDS = _each("both", CRACKLES, WHEEZES) | _each("d", CRACKLES)
_PLACES = frozenset({"left", "right", "inspiratory", "expiratory", "and"})
_TICKS = _each("x yes true present")
# What tiers and columns are called, with the names that Praat and ELAN give new ones.
_HEADINGS = _each(
    "label labels annotation annotations event events type types class category text value name description "
    "phase phases lung lungs respiratory respiration adventitious finding findings segment segments interval "
    "intervals point points mark marks tier track layer take annotator rater default mary john bell"
)
_REMARK = re.compile(r"\bmodel-labelled\b|\bsynthetic training data\b")  # `classify` writes them
_PITCH = re.compile(r"\b\d+ ?(?=hz\b)")
_DENIAL = re.compile(r"(?i)\b(?:no|without) (?=crack|crep|rale|wheez|rh?onch|stridor)")
# A sign joins two words. Anywhere else it may say present or absent, as in `wheeze (-)`.
_JOIN = re.compile(r"(?<=[\w)\]])(?:-| - |\s*[+&/]\s*)(?=[\w(\[])")
_TOKEN = re.compile(r"[^\W\d_]+|\d+(?:[.,]\d+)?|[^\s_,;:.#()\[\]{}]")


@lru_cache(maxsize=1024)
def understand(label: str, tier: str = "") -> Meaning:
    """Which of crackles, wheezes, normal and breath a label says, with the name of its tier or column.

    The error does not say where the label stands: the caller adds that.
    """
    subject = f"the label {label!r}"
    heading = _heading(tier, is_only_a_name=bool(_known(label) & {*SOUNDS, NORMAL}))
    if not label.strip() and not heading:
        raise LungpressError(f"the label has no text. {_ADVICE}")
    words = _tokens(label)
    own = _meaning(subject, words, _WORDS | _SHORTHANDS | (_TICKS if heading & SOUNDS else {}))
    said, named = own & {*SOUNDS, NORMAL}, heading & {*SOUNDS, NORMAL}
    if named and not (said <= named if said else len(named) == 1):
        problem = "contradicts" if said else "does not choose among the sounds of"
        raise LungpressError(f"{subject} {problem} its tier, {tier!r}. Correct it, or rename the tier.")
    meaning = own | (heading - named if said else heading)
    numbers = [word for word in words if word[0].isdecimal()]
    if numbers and not (own or named):
        raise LungpressError(f"{subject} is a number, whose meaning is not known. {_ADVICE}")
    if len(numbers) > 1 or any(not n.isdecimal() or ((said or named) and not n.strip("0")) for n in numbers):
        raise LungpressError(f"{subject} has a number that may be a score, or mean absent. {_ADVICE}")
    if NORMAL in meaning and meaning & SOUNDS:
        raise LungpressError(f"{subject} says both normal and a sound. Keep one of them.")
    if "both" in words and not _known(label, _WORDS) & SOUNDS and _PLACES.intersection(words):
        raise LungpressError(f"{subject} does not say what 'both' stands for. {_ADVICE}")
    if not meaning or (_QUALITY in meaning and not meaning & SOUNDS):
        raise LungpressError(f"{subject} does not say which sound is heard. {_ADVICE}")
    return meaning - {_QUALITY}


def sounds_named(note: str) -> Meaning:
    """The sounds that free text says are there: none if it denies or doubts, but `rales, no wheeze`."""
    meaning = _known(_DENIAL.split(note)[0], _WORDS)
    return frozenset() if meaning & {_NEGATION, _DOUBT} else meaning & SOUNDS


def is_understood(name: str) -> bool:
    """Whether every word of a tier's or column's name is known."""
    return all(word in _WORDS or word in _HEADINGS or word.isdecimal() for word in _tokens(name))


def _heading(tier: str, *, is_only_a_name: bool) -> Meaning:
    """A tier may be called anything, such as after a person, if its label says by itself what is heard."""
    if is_only_a_name and not _known(tier, _WORDS) & {*SOUNDS, NORMAL, _NEGATION, _DOUBT}:
        return _known(tier, _WORDS) & {BREATH}
    advice = "Call it labels, breaths, crackles or wheezes (a column may be notes), or remove it."
    return _meaning(f"the name {tier!r}", _tokens(tier), _WORDS | _HEADINGS | _each("both", *SOUNDS), advice)


def _meaning(subject: str, words: list[str], known: dict[str, Meaning], advice: str = _ADVICE) -> Meaning:
    for word in words:
        if _NEGATION in known.get(word, ()):
            raise LungpressError(f"{subject} says with {word!r} what is absent, not what is heard. {advice}")
        if _DOUBT in known.get(word, ()):
            raise LungpressError(f"{subject} is left in doubt by {word!r}. {advice}")
    if strange := [repr(word) for word in words if word not in known and not word[0].isdecimal()]:
        raise LungpressError(f"{subject} is not understood, because of {' and '.join(strange[:3])}. {advice}")
    spelled = frozenset().union(*(_WORDS.get(word, ()) for word in words)) & SOUNDS
    for word in words:
        if spelled and word in _SHORTHANDS and not _SHORTHANDS[word] <= spelled:
            raise LungpressError(f"{subject} does not say what {word!r} stands for. {advice}")
    return frozenset().union(*(known.get(word, ()) for word in words))


def _known(text: str, known: dict[str, Meaning] = _WORDS | _SHORTHANDS) -> Meaning:
    return frozenset().union(*(known.get(word, ()) for word in _tokens(text)))


def _tokens(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKC", text).casefold()
    return _TOKEN.findall(_JOIN.sub(" ", _PITCH.sub("", _REMARK.sub(" ", plain))))
