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

  icbhi-unfiltered:
    data: {dataset: icbhi-unfiltered}
    overrides: [dataset=icbhi]
    stages: [reconstruct, adaptive_dct]

  icbhi-to-kauh:
    data: {dataset: icbhi-filtered, external: kauh}
    overrides: [dataset=icbhi, external=kauh]
    stages: [external]
    sections: [disease.external]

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
