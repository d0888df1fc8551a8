# Written by `make deps` and `make results`. Edit results/runs.yaml, conf/ or dvc.yaml instead.
detect:
  ridges:
  - 0.01
  - 0.03
  - 0.1
  - 0.3
  contexts:
  - false
  - true
  folds: 5
  seed: 0
clean:
  sample_rate: 4000
  outlier_deviations: 1000000.0
  smoothing_samples: 1
  smoothing_order: 0
  loudness_lufs: -23.0
compress:
  A:
    _target_: lungpress.codecs.framework.methods.DictionarySvd
    transform:
      _target_: lungpress.codecs.framework.stft.Stft
      name: stft
      window_samples: 256
      hop_samples: 128
    atoms: 10
    rank: 9
    alpha: 1.0
    nonzero_codes: 3
    iterations: 100
    tolerance: 0.0001
  B:
    _target_: lungpress.codecs.framework.methods.DictionarySvd
    transform:
      _target_: lungpress.codecs.framework.morlet.Morlet
      name: morlet
      backend: fourier
      scales: 17
      min_hz: 20.0
      max_hz: 1800.0
      bandwidth: 1.5
      centre: 1.0
    atoms: 10
    rank: 9
    alpha: 1.0
    nonzero_codes: 3
    iterations: 100
    tolerance: 0.0001
  C:
    _target_: lungpress.codecs.framework.methods.Peaks
    transform:
      _target_: lungpress.codecs.framework.fft.Fft
      name: fft
    peaks: 126
  D:
    _target_: lungpress.codecs.framework.methods.Svd
    transform:
      _target_: lungpress.codecs.framework.morlet.Morlet
      name: morlet
      backend: fourier
      scales: 17
      min_hz: 20.0
      max_hz: 1800.0
      bandwidth: 1.5
      centre: 1.0
    rank: 9
features:
  sets:
    log_mel:
      _target_: lungpress.models.features.log_mel.LogMel
      bands: 32
    normalised:
      _target_: lungpress.models.features.normalised.Normalised
      bands: 16
    rhythm:
      _target_: lungpress.models.features.rhythm.Rhythm
      bands: 6
    events:
      _target_: lungpress.models.features.events.Events
    lung_file:
      _target_: lungpress.models.features.lung_file.LungFile
      kbps: 2.0
  device_augmentation:
    seed: 0
    copies: 1
    octave_deviation_db: 5.0
    min_noise_snr_db: 25.0
    max_noise_snr_db: 60.0
  codec:
    _target_: lungpress.codecs.lung_codec.LungCodec
    kbps: 2
classify:
  seed: 0
  folds: 5
  repeats: 5
  default_model:
    candidates:
    - - log_mel
    - - log_mel
      - normalised
    - - log_mel
      - normalised
      - events
    - - log_mel
      - normalised
      - events
      - rhythm
    - - normalised
      - events
      - rhythm
    copies:
    - - coded
    ridges:
    - 0.1
    - 0.3
    - 1.0
    inner_folds: 5
    blended: 5
  method: B
  feature_sets:
  - real_U
  - real_Vt
  - real_S
  - imag_U
  - imag_Vt
  - imag_S
  paper_features:
    two_classes: imag_U
    more_classes: real_S
    model: forest
  models:
    forest:
      _target_: lungpress.models.classifiers.Forest
      trees: 280
      max_depth: 500
      backend: scikit-learn
    gmm:
      _target_: lungpress.models.classifiers.Mixture
      components: 2
      covariance: full
      added_variance: 0.001
    tree:
      _target_: lungpress.models.classifiers.Tree
      max_depth: null
    svc:
      _target_: lungpress.models.classifiers.Svc
      c: 3000.0
      max_iterations: 1000000
grid:
  trees: []
  depths: []
  svc_c: []
  inner_folds: 3
  splits:
  - paper_split
  - patient_split
others:
  kauh:
    dataset:
      _target_: lungpress.datasets.kauh.Kauh
      source: recordings/kauh
    watch: ../recordings/kauh
  not_lungs:
    dataset:
      _target_: lungpress.datasets.not_lungs.NotLungs
      source: recordings/not-lungs
    watch: ../recordings/not-lungs
examination:
  shipped:
    thresholds:
      limits:
        max_voice: 0.0
        max_handling: 1.0
        min_breathing: 0.0
      max_false_findings: 0.09
      min_chance: 0.15
      max_unusable: 0.05
      min_rates_given: 0.85
      mixtures: 60
      other_stethoscopes: 300
      allowance: 1.5
    test:
      mixtures: 50
      times_scored: 1
    keep_findings:
      recordings: 160
      fixed_kbps:
      - 2.0
      - 4.0
track:
  recordings: 0
external:
  dataset:
    _target_: lungpress.datasets.icbhi.Icbhi
    source: recordings/icbhi-filtered
  watch: ../recordings/icbhi-filtered
dataset:
  _target_: lungpress.datasets.sprsound.Sprsound
  source: recordings/sprsound
  repository:
    commit: 174500e401f4ebf54061414c2fe082c7dccfb9d2
    folder: BioCAS2022
    extras:
    - Patient Summary
    urls:
    - https://github.com/SJTU-YONGFU-RESEARCH-GRP/SPRSound.git
tasks: false
