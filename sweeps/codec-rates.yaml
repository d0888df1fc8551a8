title: The .lung codec's rate
fixed: [codecs=lung, model=tree, classify.repeats=1, confounds.repeats=1, external=none, listen.recordings=1,
  "added.levels_db=[15.0]", "classify.default_model.candidates=[[log_mel]]"]
vary:
  - 0.5 kbit/s: [codecs.entries.lung.kbps=0.5]
    1.5 kbit/s: [codecs.entries.lung.kbps=1.5]
    3 kbit/s: [codecs.entries.lung.kbps=3]
    6 kbit/s: [codecs.entries.lung.kbps=6]
    12 kbit/s: [codecs.entries.lung.kbps=12]
show:
  Real kbit/s: codecs.lung.kbps
  SNR, dB: codecs.lung.snr_db
  Mel distance, dB: codecs.lung.mel_db
  Added fine crackles kept: survival.lung.added.fine
  Added wheezes kept: survival.lung.added.wheeze
