"""Every word of a label is understood, or is an error, in every form of file."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lungpress.base.errors import LungpressError
from lungpress.datasets.annotations import read_cycles


def textgrid(tiers):
    text = f'File type = "ooTextFile"\nObject class = "TextGrid"\n\n0\n99\n<exists>\n{len(tiers)}\n'
    for name, items in tiers.items():
        kind = "IntervalTier" if len(items[0]) == 3 else "TextTier"
        text += f'"{kind}"\n"{name}"\n0\n99\n{len(items)}\n'
        text += "".join("\n".join(map(str, times)) + f'\n"{label}"\n' for *times, label in items)
    return text


def lines(form, header=""):
    return lambda spans: header + "".join(form.format(*span) + "\n" for span in spans)


FORMS = {
    "audacity": lines("{:.6f}\t{:.6f}\t{}"),
    "commas": lines("{},{},{}"),
    "spaces": lines("{} {} {}"),
    "named": lines('"{2}";{0};{1}', "Label;Start (s);End (s)\n"),
    "elan": lines("sounds\t\t{}\t{}\t{}"),
    "praat": lambda spans: textgrid({"labels": spans}),
    "sprsound": lambda spans: json.dumps(
        {"event_annotation": [{"start": 1000 * a, "end": 1000 * b, "type": c} for a, b, c in spans]}
    ),
}
NEITHER, CRACKLES, WHEEZES, BOTH = (False, False), (True, False), (False, True), (True, True)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("labels") / "a.txt"

    def read(text):
        path.write_text(text, "utf-8")
        return read_cycles(path)

    return read


MEANINGS = {
    "inhale (rales)": CRACKLES,
    "exhale [rhonchi]": WHEEZES,
    "(stridor) inhale": WHEEZES,
    "Wheeze+Crackle": BOTH,
    "inhale (rales) (wheeze)": BOTH,
    "both": BOTH,
    "breath 12": NEITHER,
    "exhale - normal": NEITHER,
    "end-expiratory wheeze (400 Hz)": WHEEZES,
    "crackles (model-labelled, synthetic training data)": CRACKLES,
}
REFUSALS = {
    "no wheeze": "'no' what is absent",
    "inhale (no crackles)": "'no' what is absent",
    "wheeze-free": "'free' what is absent",
    "not normal": "'not' what is absent",
    "wheeze?": "in doubt",
    "crackles or wheezes": "in doubt",
    "wheeze (-)": "'-'",
    "wheeze- crackles+": "'-' and '\\+'",
    "wheeze ✗": "'✗'",
    "wheeze: 0": "absent",
    "wheeze (0.1)": "score",
    "wheeze (both)": "what 'both' stands for",
    "inhale (coarse)": "which sound",
    "exhale (400 Hz)": "which sound",
    "both left and right": "what 'both' stands for",
    "normal (wheeze)": "both normal and a sound",
    "inhale (cough)": "'cough'",
    "inspiration (râles)": "'râles'",
    "exhale (哮鸣音)": "'哮鸣音'",
}


@pytest.mark.parametrize("form", FORMS)
def test_a_label_means_the_same_in_every_form(read, form):
    for label, meaning in MEANINGS.items():
        assert read(FORMS[form]([(2, 4, label)])) == [(2, 4, *meaning)], label
    for label, cause in REFUSALS.items():
        with pytest.raises(LungpressError, match=rf"a\.txt, .*: the label .*{cause}"):
            read(FORMS[form]([(2, 4, label)]))


TIERED = [
    lambda tier, label: textgrid({tier: [(0, 2, ""), (2, 4, label)]}),
    "{}\t\t2\t4\t{}\n".format,
    "tier,start,end,text\n{},2,4,{}\n".format,
]


@pytest.mark.parametrize("write", TIERED, ids=["praat", "elan", "table"])
def test_a_tiers_name_is_part_of_its_labels(read, write):
    for tier, label, meaning in [
        ("wheezes", "exhale", WHEEZES),
        ("Fine_crackles 2", "x", CRACKLES),
        ("crackles and wheezes", "wheeze", WHEEZES),
        ("Dr Okafor", "rales", CRACKLES),
        ("Mary", "inhale", NEITHER),
    ]:
        assert read(write(tier, label)) == [(2, 4, *meaning)]
    for tier, label, cause in [
        ("Giemen", "exhale", "'giemen'"),
        ("W", "exhale", "'w'"),
        ("no wheezes", "exhale", "absent"),
        ("uncertain", "wheeze", "doubt"),
        ("wheezes", "normal", "contradicts"),
        ("wheezes", "both", "contradicts"),
        ("wheezes", "0", "absent"),
        ("cycles", "2", "is a number"),
        ("crackles and wheezes", "inhale", "does not choose"),
    ]:
        with pytest.raises(LungpressError, match=cause):
            read(write(tier, label))


def test_a_breath_has_the_sounds_of_other_tiers(read):
    breaths = [(0, 2, "inhale"), (2, 4, "exhale"), (4, 6, "inhale")]
    tiers = {"breaths": breaths, "wheezes": [(0, 2.5, ""), (2.5, 3, "exhale")], "crackles": [(5, "")]}
    assert read(textgrid(tiers)) == [(0, 2, *NEITHER), (2, 4, *WHEEZES), (4, 6, *CRACKLES)]
    with pytest.raises(LungpressError, match="tier 'wheezes': has boundaries but no text"):
        read(textgrid(tiers | {"wheezes": [(0, 2.5, ""), (2.5, 3, "")]}))


WORDS = {"inhale": NEITHER, "Expiration": NEITHER, "rales": CRACKLES, "CRACKLE": CRACKLES, "stridor": WHEEZES}
STRANGE = st.sampled_from(["no", "kein", "sin", "?", "!", "хрипы", "rub"]) | st.text("qzjñ肺", min_size=1)
DRESS = st.sampled_from([" {}", " ({})", " [{}]", ", {}", " + {}", "_{}", " and {}"])
LABEL = st.lists(st.tuples(st.sampled_from(list(WORDS)), DRESS), min_size=1, max_size=3)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.sampled_from(list(FORMS)), st.lists(LABEL, min_size=1, max_size=4), st.data())
def test_every_sound_is_kept_and_one_strange_word_anywhere_is_refused(read, form, labels, data):
    def write():
        texts = (label[0][0] + "".join(dress.format(word) for word, dress in label[1:]) for label in labels)
        return FORMS[form]([(2 * place, 2 * place + 1.5, text) for place, text in enumerate(texts)])

    assert read(write()) == [
        (2 * place, 2 * place + 1.5, *map(any, zip(*(WORDS[word] for word, _ in label), strict=True)))
        for place, label in enumerate(labels)
    ]
    label = labels[data.draw(st.integers(0, len(labels) - 1))]
    label.insert(data.draw(st.integers(0, len(label))), (data.draw(STRANGE), data.draw(DRESS)))
    with pytest.raises(LungpressError, match="the label"):
        read(write())


CELLS = [
    "0",
    "1",
    "2.5",
    "1,5",
    "0:01.5",
    "-1",
    "1e999",
    "",
    "wheeze",
    "start",
    "end",
    "tier",
    '"',
    "#",
    "\\",
]


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.lists(st.lists(st.sampled_from(CELLS), max_size=12), max_size=4), st.sampled_from("\t,; "))
def test_any_table_gives_cycles_or_an_error_that_names_it(read, rows, separator):
    try:
        cycles, message = read("\n".join(map(separator.join, rows))), "a.txt"
    except LungpressError as error:
        cycles, message = [], str(error)
    assert "a.txt" in message
    assert all(0 <= start < end < 1e9 for start, end, *_ in cycles)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("wheezes\n2\t4\texhale\n", "title 'wheezes' names a sound"),
        ("# Rales\nstart,end,label\n2,4,inhale\n", "names a sound"),
        ("start,end,label,notes\n2,4,inhale,rales but no wheeze\n", "names crackles,"),
    ],
)
def test_a_sound_that_is_named_beside_the_labels_is_not_lost(read, text, cause):
    with pytest.raises(LungpressError, match=cause):
        read(text)
