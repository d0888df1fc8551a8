# Every published figure. `make results` composes each run's overrides with conf/ into <run>/params.yaml, takes its
# stages, with all that they need, from ../dvc.yaml, and publishes it as docs/results/<run>/.

copies: # the folders of DATA, and where to get each
  icbhi-filtered: >-
    Mini_Project_Dataset/final/ of github.com/Shreya-Subodha/Ai-Powered-Respiratory-Anomaly-Detection at 46510ea,
    with ICBHI's three small text files
  icbhi-unfiltered: >-
    the recordings that docs/results/icbhi-unfiltered-sources.tsv lists, resampled to 4 kHz, with ICBHI's text files
  sprsound: >-
    SPRSound/ of github.com/HUJH511/BioCAS-2023-Grand_Challenge at 6d8851c, with "Patient Summary" from
    github.com/SJTU-YONGFU-RESEARCH-GRP/SPRSound
  kauh: data/audio/ of github.com/LAMIYA16/Lung-disease-diagnosis at 866cd1e
  not-lungs: >-
    speech/ from github.com/Jakobovski/free-spoken-digit-dataset at 26eb9aa (three men, joined into 18 files), crying/ from
    github.com/gveres/donateacry-corpus at 6baf5ac (40 files), and hearts/ from CirCor DigiScope, as in
    github.com/MishalAshraf/PhysioNet2022 at 291fca3 (25 children with a murmur, 25 without)

shared: # overrides of every run
  - codecs=speech
  - codecs.few.recordings=5
  - codecs.max_recordings=40
  - peers.recordings=3
  - live.recordings=15
  - live.draws=2
  - panel.disease=false
  # To keep to the hour, these are scored for fidelity alone. They are lossless, or other rates of a family that is heard.
  - added.leave_out=[flac,mp3_default,cs_dct,cs_2,cs_4,adct_1,adct_2,speex_2,speex_4,codec2_0_7,lung_waveform_1,lung_waveform_16]
  - panel.leave_out=${added.leave_out}

runs:
  icbhi-filtered:
    data: {dataset: icbhi-filtered}
    overrides: [dataset=icbhi, grid=paper, "grid.splits=[paper_split]", "peers.judges=[added,panel]",
      "added.levels_db=[15.0]", panel.recordings=150]
    stages: [reconstruct, classify, tune, control, default_model, confounds, detect, added, integrity]

  icbhi-unfiltered:
    data: {dataset: icbhi-unfiltered}
    overrides: [dataset=icbhi, "peers.judges=[snr,mel,live]"]
    stages: [reconstruct, adaptive_dct, codecs, live]
    sections: [framework, adaptive_dct, codec_quality, live]

  sprsound:
    data: {dataset: sprsound}
    overrides: [dataset=sprsound, tasks=false, "added.levels_db=[12.0,15.0,24.0]"]
    stages: [detect, codecs, added, integrity, live, diagnose_peers, diagnose_lung, track]

  kauh:
    data: {dataset: kauh}
    overrides: [dataset=kauh, "peers.judges=[added,live]", "added.levels_db=[15.0]"]
    stages: [added, live]
    sections: [survival, live]

  icbhi-to-kauh:
    data: {dataset: icbhi-filtered, external: kauh}
    overrides: [dataset=icbhi, external=kauh]
    stages: [external]
    sections: [disease.external]

  examination:
    data: {dataset: sprsound, external: icbhi-filtered, kauh: kauh, not_lungs: not-lungs}
    overrides: [dataset=sprsound, external=icbhi, examination=shipped, tasks=false, clean=minimal, track.recordings=0]
    stages: [thresholds, examination, keep_findings]
    sections: [examination]

  method-b-sweep:
    data: {dataset: icbhi-unfiltered}
    overrides: [dataset=icbhi]
    stages: [clean]
    sweep: method-b

# These train for hours, so their stages are frozen, and `make results` leaves them alone. Each command renews its page.
frozen:
  icbhi-filtered-cnn: make publish STAGE=cnn DATASET=icbhi DATA=results/recordings/icbhi-filtered SET=cnn=two_cores
  icbhi-filtered-shipping: >-
    make detector DATASET=icbhi DATA=results/recordings/icbhi-filtered
    EXTERNAL=sprsound EXTERNAL_DATA=results/recordings/sprsound
