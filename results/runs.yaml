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

runs:
  icbhi-filtered:
    data: {dataset: icbhi-filtered}
    overrides: [dataset=icbhi]
    stages: [reconstruct, classify, tune, control, default_model, confounds, detect]

  # These two train for hours, so their stages are frozen. To renew one, take out `frozen` for one `make results`.
  icbhi-filtered-cnn:
    data: {dataset: icbhi-filtered}
    overrides: [dataset=icbhi, cnn=two_cores]
    stages: [cnn]
    frozen: true

  icbhi-filtered-shipping:
    data: {dataset: icbhi-filtered, external: sprsound}
    overrides: [dataset=icbhi, external=sprsound, shipping=train]
    stages: [shipping]
    frozen: true
