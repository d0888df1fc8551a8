"""The glossary. A page explains each term after the block in which it first stands."""

import re
from typing import NamedTuple

from lungpress.scoring.intervals import FEWEST_FOR_INTERVAL


class Term(NamedTuple):
    """`meaning` is plain text. `pattern` finds the term in a text. By default, its name or plural do."""

    name: str
    meaning: str
    pattern: str = ""

    def stands_in(self, text: str) -> bool:
        either_case = f"[{self.name[0].upper()}{self.name[0].lower()}]{re.escape(self.name[1:])}s?"
        return bool(re.search(rf"(?<![\w.])(?:{self.pattern or either_case})(?!\w)", text))


PAPERS = (
    Term(
        "The 2023 paper",
        "Albiges, Sabeur and Arbab-Zavar, “Compressed Sensing Data with Performing Audio Signal "
        "Reconstruction for the Intelligent Classification of Chronic Respiratory Diseases”, Sensors 23, "
        "1439.",
        r"2023 paper",
    ),
    Term(
        "The 2024 paper",
        "Albiges, Sabeur and Arbab-Zavar, “Complex audio signal data compression and reconstruction: A "
        "benchmark data pre-processing approach for machine classification of chronic respiratory diseases”, "
        "Digital Health 10.",
        r"2024 paper",
    ),
    Term(
        "Adaptive DCT",
        "the coder of Yadollahi, Moussavi and Yahampath, “Adaptive Compression of Respiratory and Swallowing "
        "Sounds”. It shares out bits among the coefficients of a discrete cosine transform.",
    ),
    Term(
        "The MFCC report",
        "a report on classifying breathing cycles by a convolutional network (CNN) on mel-frequency cepstral "
        "coefficients (MFCCs). Our copy names no author or title.",
    ),
)
CODING = (
    Term(
        "Methods A to D",
        "A and B learn a dictionary for each clip and take the singular value decomposition (SVD) of its "
        "codes: A after a short-time Fourier transform, B after a wavelet transform. C keeps the highest "
        "peaks of the spectrum. D is B without the dictionary.",
        r"[Mm]ethods? [A-D]",
    ),
    Term("Clip", "a section of a recording, cleaned and cut to one length, as the two papers do."),
    Term("MSE", "mean squared error of a rebuilt clip, whose peak is 1. Lower is better."),
    Term("Payload", "all the bytes that a method needs to rebuild a clip."),
    Term(".lung", "this project's codec for stethoscope recordings.", r"\.lung"),
    Term(
        ".lung (waveform)",
        "its tune for the least squared error, whatever the sound.",
        r"\.lung \(waveform\)",
    ),
    Term(
        ".lung (live)",
        "its mode for streaming, in packets; capped, each has a largest size.",
        r"\.lung \(live(, capped)?\)",
    ),
    Term("kbit/s", "thousands of bits a second. Uncompressed, at 16 bits and 4 kHz, a recording takes 64."),
    Term("Peer", "another codec, which ours is compared with."),
    Term(
        "Standard codecs",
        "Opus, MP3 and AAC are made for music and speech, and Speex and Codec2 for speech alone. FLAC keeps "
        "every sample.",
        r"Opus|MP3|AAC|FLAC|Speex|Codec2",
    ),
    Term(
        "Compressed sensing",
        "keeps a few random measurements of each frame, and rebuilds it from few atoms of a dictionary.",
    ),
    Term("SNR", "signal-to-noise ratio: the original's energy over the error's, in dB. Higher is better."),
    Term(
        "Mel distance",
        "the mean difference in dB between two spectrograms, on the ear's scale of pitch. It ignores phase. "
        "Lower is better.",
    ),
    Term("Set for mel", "with the settings that gave the least mel distance, rather than the best SNR."),
    Term("PRD", "percentage root-mean-square difference: the error's size over the original's."),
    Term("Lossless", "every sample comes back exactly, so there is no error to measure."),
    Term(
        "Floor",
        "what a useless codec scores, such as one that gives silence or noise. A codec has to beat it.",
    ),
)
LUNGS = (
    Term("ICBHI", "the respiratory sound database of the 2017 ICBHI challenge.", r"ICBHI(?! score)"),
    Term("SPRSound", "a database of children's lung sounds from Shanghai.", r"SPRSound(?! score)"),
    Term("COPD", "chronic obstructive pulmonary disease."),
    Term("Crackle", "a pop of 5 ms (fine) to 10 ms (coarse) in a breath."),
    Term("Wheeze", "a held, whistling tone in a breath."),
    Term("Cycle", "one breath, in and out, as the data set marks it."),
    Term("Adventitious", "with a crackle, a wheeze or another sound that a normal breath lacks."),
    Term("Added sound", "a synthetic crackle or wheeze, mixed into a recording and sought after coding."),
)
SCORES = (
    Term(
        "Paper's split",
        "clips are augmented (copied with changes of speed, pitch, noise or timing) and then dealt at "
        "random, so a model is scored on copies of recordings that it trained on.",
        r"[Pp]aper('s)? split",
    ),
    Term("Patient split", "whole patients are dealt, so a model is scored on people that it never heard."),
    Term("Test half", "the patients who are set aside for scoring: nothing is trained or chosen on them."),
    Term("Fold", "one part of the data, scored by a model that trained on the other parts."),
    Term(
        "Feature sets",
        "U, Vt and S are the three factors of a method's SVD, of the real or the imaginary part of its "
        "transform, as in real_S or imag_U.",
        r"(real|imag)_(U|Vt|S)",
    ),
    Term("GMM", "Gaussian mixture model, one for each class."),
    Term("SVC", "support vector classifier. C is its penalty for a training error."),
    Term("Default model", "this project's classifier of disease, which `lungpress train` fits."),
    Term("Balanced accuracy", "the mean of the classes' recalls. Guessing gets one over their number."),
    Term("Precision", "of the answers that name a class, the share that are right."),
    Term("Recall", "of a class's members, the share that are found."),
    Term("F1", "the harmonic mean of precision and recall; macro F1 is its mean over the classes."),
    Term("ROC curve", "the share of a class found, against the share of the rest mistaken for it."),
    Term("AUC", "the area under the ROC curve: 1 is perfect, and guessing gets 0.5.", r"Δ?AUCs?"),
    Term("False alarm", "a detector's report of a sound in a cycle that is not labelled with it."),
    Term(
        "ICBHI score",
        "the mean of specificity (normal cycles called normal) and sensitivity (other cycles given their "
        "exact class), in per cent. Always answering “normal” gets 50.",
    ),
    Term(
        "SPRSound score",
        "the mean of the arithmetic and harmonic means of sensitivity and specificity, from 0 to 1.",
    ),
    Term("Kappa (κ)", "Cohen's agreement beyond chance: 1 is perfect, and chance gets 0.", r"[Kk]appa|κ"),
    Term(
        "95% interval",
        "how far a figure moves when the patients are drawn again at random. A figure that rests on fewer "
        f"than {FEWEST_FOR_INTERVAL} patients has none, nor has one that no draw moves.",
        r"[Ii]ntervals?|\(95%\)",
    ),
)
TERMS = (*PAPERS, *CODING, *LUNGS, *SCORES)
