download:
  watch: data/README.md
codecs:
  source:
    seconds: 20.0
    high_pass_hz: 100.0
    peak: 0.9
  max_recordings: 5
  seed: 0
  few:
    codecs:
    - method_A
    - method_B
    - method_C
    - method_D
    recordings: 22
  judges: {}
  entries:
    lung_1:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 1
    lung_2:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 2
    lung_4:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 4
    lung_8:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 8
    lung_16:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 16
    lung_waveform_1:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 1
      tune: waveform
    lung_waveform_2:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 2
      tune: waveform
    lung_waveform_4:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 4
      tune: waveform
    lung_waveform_8:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 8
      tune: waveform
    lung_waveform_16:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 16
      tune: waveform
    lung_live_4:
      _target_: lungpress.codecs.lung_packets.LungPackets
      kbps: 4
    adct_1:
      _target_: lungpress.codecs.adaptive_dct.codec.AdaptiveDct
      kbps: 1
    adct_2:
      _target_: lungpress.codecs.adaptive_dct.codec.AdaptiveDct
      kbps: 2
    adct_4:
      _target_: lungpress.codecs.adaptive_dct.codec.AdaptiveDct
      kbps: 4
    adct_8:
      _target_: lungpress.codecs.adaptive_dct.codec.AdaptiveDct
      kbps: 8
    adct_16:
      _target_: lungpress.codecs.adaptive_dct.codec.AdaptiveDct
      kbps: 16
    opus_6:
      _target_: lungpress.codecs.standard.Opus
      kbps: 6
    opus_8:
      _target_: lungpress.codecs.standard.Opus
      kbps: 8
    opus_12:
      _target_: lungpress.codecs.standard.Opus
      kbps: 12
    opus_16:
      _target_: lungpress.codecs.standard.Opus
      kbps: 16
    mp3_8:
      _target_: lungpress.codecs.standard.Mp3
      kbps: 8
    mp3_16:
      _target_: lungpress.codecs.standard.Mp3
      kbps: 16
    mp3_default_8:
      _target_: lungpress.codecs.standard.Mp3
      kbps: 8
      level: null
    mp3_default_16:
      _target_: lungpress.codecs.standard.Mp3
      kbps: 16
      level: null
    aac_8:
      _target_: lungpress.codecs.standard.Aac
      kbps: 8
    aac_16:
      _target_: lungpress.codecs.standard.Aac
      kbps: 16
    cs_2:
      _target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing
      kbps: 2
    cs_4:
      _target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing
      kbps: 4
    cs_8:
      _target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing
      kbps: 8
    cs_dct_2:
      _target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing
      kbps: 2
      basis: dct
    cs_dct_8:
      _target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing
      kbps: 8
      basis: dct
    flac:
      _target_: lungpress.codecs.standard.Flac
    method_A:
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
    method_B:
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
    method_C:
      _target_: lungpress.codecs.framework.methods.Peaks
      transform:
        _target_: lungpress.codecs.framework.fft.Fft
        name: fft
      peaks: 126
    method_D:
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
peers:
  recordings: 0
  rate_allowance: 0.03
  judges:
  - snr
  - mel
  - added
  - panel
  - live
  choices:
    opus:
      application:
      - audio
      - voip
      - lowdelay
      frame_ms:
      - 20
      - 60
      - 120
      vbr:
      - 'on'
      - 'off'
      high_pass_hz:
      - 0
      - 70
    mp3:
      level:
      - 0
      - 2
      - 5
      - 7
      - 9
      cutoff_hz:
      - null
      - 1400
      - 2000
      - 4000
      high_pass_hz:
      - 0
      - 70
    aac:
      coder:
      - fast
      - twoloop
      noise_substitution:
      - true
      - false
      noise_shaping:
      - true
      - false
      cutoff_hz:
      - null
      - 1000
      - 1400
      high_pass_hz:
      - 0
      - 70
    adct:
      high_pass_hz:
      - 0
      - 70
added:
  recordings: 2
  levels_db:
  - 15.0
  level_recordings: 5
  leave_out:
  - cs
  - cs_dct
live:
  recordings: 5
  loss_percents:
  - 2.0
  - 5.0
  - 10.0
  burst_seconds: 0.4
  draws: 1
  codecs:
    lung_live_4:
      _target_: lungpress.codecs.lung_packets.LungPackets
      kbps: 4
    lung_capped_4:
      _target_: lungpress.codecs.lung_packets.LungPackets
      kbps: 4
      max_packet_bytes: 51
    opus_8:
      _target_: lungpress.codecs.packets.OpusPackets
      kbps: 8
      frame_ms: 120
    opus_short_8:
      _target_: lungpress.codecs.packets.OpusPackets
      kbps: 8
  peers:
    recordings: 0
    rate_allowance: 0.03
    choices:
      opus:
        application:
        - audio
        - voip
        - lowdelay
        vbr:
        - 'on'
        - 'off'
      opus_short:
        application:
        - audio
        - voip
        - lowdelay
        frame_ms:
        - 20
        - 40
        - 60
        vbr:
        - 'on'
        - 'off'
panel:
  recordings: null
  leave_out:
  - cs
  - cs_dct
  disease: true
listen:
  recordings: 2
  seconds: 10.0
reconstruct:
  examples_per_class: 1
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
confounds:
  logistic:
    c: 0.01
  repeats: 1
adaptive_dct:
  site: Tc
  high_pass_hz: 100.0
  experiments:
    training_share: 0.5
    panel_subjects: 5
    seed: 0
clean:
  sample_rate: 4000
  outlier_deviations: 4.0
  smoothing_samples: 11
  smoothing_order: 3
  loudness_lufs: -23.0
augment:
  seed: 0
  clip_seconds: 7.0
  plain_and_pairs:
  - Healthy
  pairs_only:
  - Pneumonia
  min_stretch_rate: 0.85
  max_stretch_rate: 1.15
  max_pitch_semitones: 2.0
  min_noise_snr_db: 20.0
  max_noise_snr_db: 40.0
  max_shift_fraction: 0.5
transform:
  stft:
    _target_: lungpress.codecs.framework.stft.Stft
    name: stft
    window_samples: 256
    hop_samples: 128
  morlet:
    _target_: lungpress.codecs.framework.morlet.Morlet
    name: morlet
    backend: fourier
    scales: 17
    min_hz: 20.0
    max_hz: 1800.0
    bandwidth: 1.5
    centre: 1.0
  fft:
    _target_: lungpress.codecs.framework.fft.Fft
    name: fft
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
embed: {}
classify:
  seed: 0
  folds: 5
  repeats: 2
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
      trees: 20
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
cnn:
  front_end:
    common_rate: 4000
    sample_rate: 22050
    seconds: 5.0
    fft_samples: 512
    hop_samples: 256
    mel_filters: 26
    coefficients: 13
    max_stretch: 0.1
  test_share: 0.2
  validation_share: 0.15
  networks: {}
shipping: null
others: {}
examination: {}
diagnosis:
  tasks:
    pneumonia:
    - Pneumonia
    - Control
    asthma:
    - Asthma
    - Pneumonia
  folds:
    fewest_patients: 10
    folds: 5
    repeats: 5
    seed: 0
  sets:
    log_mel:
      _target_: lungpress.models.features.log_mel.LogMel
    normalised:
      _target_: lungpress.models.features.normalised.Normalised
    rhythm:
      _target_: lungpress.models.features.rhythm.Rhythm
    events:
      _target_: lungpress.models.features.events.Events
    background:
      _target_: lungpress.models.features.background.Background
  models:
    with_findings:
    - ridges:
      - 0.3
      - 1.0
      - 3.0
      - 10.0
      copies:
      - []
      - - augmented
    - candidates:
      - - findings
      ridges:
      - 0.1
      - 0.3
      - 1.0
      blended: 3
    default_model:
    - {}
    findings:
    - candidates:
      - - findings
      ridges:
      - 0.1
      - 0.3
      - 1.0
      blended: 3
    background:
    - candidates:
      - - background
      ridges:
      - 0.1
      - 0.3
      - 1.0
      - 3.0
      - 10.0
      blended: 3
  paper:
    method:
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
    features:
    - imag_U
    - real_S
    forest:
      trees: 280
      max_depth: 500
      backend: compiled
  coded:
    patients: 40
    recordings: 3
  lung:
    lung_0.5:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 0.5
    lung_1:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 1
    lung_2:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 2
    lung_4:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 4
    lung_8:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 8
    lung_16:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 16
    lung_waveform_0.5:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 0.5
      tune: waveform
    lung_waveform_1:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 1
      tune: waveform
    lung_waveform_2:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 2
      tune: waveform
    lung_waveform_4:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 4
      tune: waveform
    lung_waveform_8:
      _target_: lungpress.codecs.lung_codec.LungCodec
      kbps: 8
      tune: waveform
  peers:
    searched:
    - opus_6
    - opus_8
    - opus_16
    - mp3_8
    - mp3_16
    - aac_8
    - aac_16
    - adct_1
    - adct_2
    - adct_4
    - adct_8
    - adct_16
    others:
      adct_0.5:
        _target_: lungpress.codecs.adaptive_dct.codec.AdaptiveDct
        kbps: 0.5
      cs_0.5:
        _target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing
        kbps: 0.5
      cs_2:
        _target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing
        kbps: 2
      cs_8:
        _target_: lungpress.codecs.compressed_sensing.codec.CompressedSensing
        kbps: 8
      speex_2:
        _target_: lungpress.codecs.speech.Speex
        kbps: 2
      speex_8:
        _target_: lungpress.codecs.speech.Speex
        kbps: 8
      codec2_1.2:
        _target_: lungpress.codecs.speech.Codec2
        kbps: 1.2
track:
  recordings: 0
external:
  dataset:
    _target_: lungpress.datasets.demo.Demo
    seed: 1
    recordings_per_copd_patient: 1
  watch: data/README.md
dataset:
  _target_: lungpress.datasets.demo.Demo
  seed: 0
  copd_patients: 16
  healthy_patients: 9
  pneumonia_patients: 6
  recordings_per_copd_patient: 2
  seconds: 9.0
tasks:
  two_class:
  - COPD
  - Healthy
  three_class:
  - COPD
  - Healthy
  - Pneumonia
composed:
  conf: sha256:2ebadb94690c9f17
  settings: sha256:6fea5ded92a3c5c3
  overrides: []
