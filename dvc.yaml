# One data set, the demo by default. results/ runs the same stages on the real ones, for the published figures.
#
# In `deps`, write the artifacts that a stage reads. `make deps` adds the code that it imports, and that which
# `meta.loads` names. An output that holds sound has `push: false`, since recordings may not be passed on.
stages:
  configure:
    cmd: stages/run configure
    deps: [conf]
    outs:
      - params.yaml: {cache: false, persist: true}

  # The recordings. These three alone read audio and labels.

  download:
    cmd: stages/run recordings download
    deps: ["${download.watch}"]
    params: [dataset]
    outs: [data/download/manifest, data/download/copy.txt, {data/download/audio: {push: false}}]
    meta: {loads: [lungpress.datasets]}

  clean:
    cmd: stages/run recordings clean
    deps: [data/download/manifest, data/download/audio]
    params: [clean, track.recordings]
    outs:
      - data/clean/resampled: {push: false}
      - data/clean/cleaned: {push: false}
      - data/clean/original: {push: false}

  download_external:
    cmd: stages/run recordings download_external
    deps: ["${external.watch}"]
    params: [external.dataset, clean.sample_rate]
    outs: [{data/external: {push: false}}]
    meta: {loads: [lungpress.datasets]}

  # The two papers of Albiges et al.

  augment:
    cmd: stages/run framework augment
    deps: [data/download/manifest, data/clean/cleaned]
    params: [augment, tasks, clean.sample_rate]
    outs: [data/results/augment, {data/augment/clips: {push: false}}]

  transform:
    foreach: ${transform}
    do:
      cmd: stages/run framework transform ${key}
      deps: [data/augment/clips]
      params: ["transform.${key}", clean.sample_rate]
      outs: [{"data/transform/${key}": {push: false}}]
      meta: {loads: [lungpress.codecs.framework.fft, lungpress.codecs.framework.morlet, lungpress.codecs.framework.stft]}

  compress:
    foreach: ${compress}
    do:
      cmd: stages/run framework compress ${key}
      deps: ["data/transform/${item.transform.name}"]
      params: ["compress.${key}", clean.sample_rate, augment.clip_seconds]
      outs: ["data/compress/${key}/features", {"data/compress/${key}/payloads": {push: false}}]
      meta: {loads: [lungpress.codecs.framework]}

  reconstruct:
    foreach: ${compress}
    do:
      cmd: stages/run framework reconstruct ${key}
      deps: [data/augment/clips, data/results/augment, "data/compress/${key}/payloads", "data/compress/${key}/features"]
      params: [reconstruct]
      outs: ["data/results/reconstruct/${key}"]

  classify:
    cmd: stages/run disease classify
    deps: [data/download/manifest, data/results/augment, "data/compress/${classify.method}/features"]
    params: [tasks, classify.seed, classify.folds, classify.feature_sets, classify.models]
    outs: [data/results/classify]

  tune:
    cmd: stages/run disease tune
    deps: [data/download/manifest, data/results/augment, "data/compress/${classify.method}/features"]
    params: [grid, tasks, classify.seed, classify.folds, classify.feature_sets, classify.models]
    outs: [data/results/tune]

  papers:
    cmd: stages/run papers
    deps: [data/download/manifest, data/download/copy.txt, data/results/reconstruct, data/results/classify, data/results/tune]
    params: [tasks, compress, classify.method, classify.folds, classify.feature_sets, classify.models,
      classify.paper_features, grid]
    outs:
      - metrics/papers.md
      - metrics/papers.html
      - plots/papers_images
      - metrics/papers_tables: {cache: false}
      - plots/papers: {cache: false}
    metrics:
      - metrics/papers: {cache: false}

  # What a disease score is worth

  control:
    cmd: stages/run disease control
    deps: [data/download/manifest, data/clean/cleaned, data/results/augment, "data/compress/${classify.method}/features"]
    params: [augment, tasks, clean.sample_rate, "compress.${classify.method}", classify.seed, classify.folds,
      classify.feature_sets, classify.models, classify.paper_features]
    outs: [data/results/control]
    meta: {loads: [lungpress.codecs.framework]}

  features:
    cmd: stages/run disease features
    deps: [data/download/manifest, data/clean/resampled, data/augment/clips]
    params: [features, tasks, clean.sample_rate]
    outs: [data/features]
    meta: {loads: [lungpress.models.features]}

  embed:
    cmd: stages/run disease embed
    deps: [data/download/manifest, data/clean/resampled]
    params: [embed, tasks, clean.sample_rate]
    outs: [data/embed]
    meta: {loads: [lungpress.models.features.encoder]}

  default_model:
    cmd: stages/run disease default_model
    deps: [data/download/manifest, data/results/augment, data/features, data/embed]
    params: [tasks, classify.seed, classify.folds, classify.repeats, classify.default_model]
    outs: [data/results/default_model]

  confounds:
    cmd: stages/run disease confounds
    deps: [data/download/manifest, data/results/augment, "data/compress/${classify.method}/features", data/features, data/embed]
    params: [confounds, classify, tasks]
    outs: [data/results/confounds]

  external:
    cmd: stages/run disease external
    deps: [data/download/manifest, data/download/copy.txt, data/external, data/features, data/embed]
    params: [features, embed, tasks, clean.sample_rate, classify.default_model, classify.seed, confounds.logistic]
    outs: [data/results/external]
    meta: {loads: [lungpress.models.features]}

  # The other two papers, and the detectors

  adaptive_dct:
    cmd: stages/run adaptive_dct adaptive_dct
    deps: [data/download/manifest, data/clean/resampled]
    params: [adaptive_dct, clean.sample_rate]
    outs: [data/results/adaptive_dct]

  cnn:
    cmd: stages/run mfcc_cnn cnn
    deps: [data/download/manifest, data/clean/resampled]
    params: [cnn, clean.sample_rate]
    outs: [data/results/cnn]

  detect:
    cmd: stages/run detector detect
    deps: [data/download/manifest, data/clean/resampled]
    params: [detect, clean.sample_rate]
    outs: [data/results/detect]

  shipping:
    cmd: stages/run shipping shipping
    deps: [data/download/manifest, data/download/copy.txt, data/clean/resampled, data/external]
    params: [shipping, clean.sample_rate]
    outs: [data/results/shipping]

  # The codecs. Each judge has a stage for the peers and one for .lung, so a change to .lung runs no peer again.

  lineup:
    cmd: stages/run codec_quality lineup
    deps: [data/download/manifest]
    params: [codecs.entries, codecs.judges, live.codecs]
    outs: [data/lineup/lung, data/lineup/peers, data/lineup/judges]
    meta: {reads: [src/lungpress/codecs, src/lungpress/bench]} # to notice an edit to a plug-in

  search:
    cmd: stages/run codec_quality search
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/detect]
    params: [peers, codecs.source, live.peers, live.loss_percents, clean.sample_rate]
    outs: [data/results/search]
    meta:
      loads:
        - &peers [lungpress.codecs.adaptive_dct.codec, lungpress.codecs.compressed_sensing.codec,
          lungpress.codecs.framework, lungpress.codecs.speech, lungpress.codecs.standard]
        - lungpress.codecs.packets

  codecs_peers:
    cmd: stages/run codec_quality codecs_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/lineup/judges, data/results/search]
    params: [codecs.source, codecs.max_recordings, codecs.seed, codecs.few, clean.sample_rate]
    outs: [data/results/codecs_peers]
    meta: {loads: [*peers]}

  codecs:
    cmd: stages/run codec_quality codecs
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/lineup/judges, data/results/codecs_peers]
    params: [codecs.source, codecs.max_recordings, codecs.seed, codecs.few, clean.sample_rate]
    outs: [data/results/codecs]
    meta: {loads: [&lung [lungpress.codecs.lung_codec, lungpress.codecs.lung_packets]]}

  added_peers:
    cmd: stages/run survival added_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search]
    params: [added, codecs.source, codecs.few, clean.sample_rate]
    outs: [data/results/added_peers]
    meta: {loads: [*peers]}

  added:
    cmd: stages/run survival added
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/added_peers]
    params: [added, codecs.source, codecs.few, clean.sample_rate]
    outs: [data/results/added]
    meta: {loads: [*lung]}

  integrity_peers:
    cmd: stages/run survival integrity_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search, data/results/detect]
    params: [panel, codecs.few, tasks, features.sets, embed, classify.seed, classify.folds, classify.default_model,
      clean.sample_rate]
    outs: [data/results/integrity_peers]
    meta:
      loads:
        - *peers
        - &plain_features [lungpress.models.features.background, lungpress.models.features.encoder,
          lungpress.models.features.events, lungpress.models.features.log_mel, lungpress.models.features.normalised,
          lungpress.models.features.rhythm]

  integrity:
    cmd: stages/run survival integrity
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/integrity_peers, data/results/detect]
    params: [panel, codecs.few, tasks, features.sets, embed, classify.seed, classify.folds, classify.default_model,
      clean.sample_rate]
    outs: [data/results/integrity]
    meta: {loads: [*lung, *plain_features]}

  live_peers:
    cmd: stages/run live live_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search]
    params: [live.recordings, live.loss_percents, live.burst_seconds, live.draws, codecs.source, clean.sample_rate]
    outs: [data/results/live_peers]
    meta: {loads: [lungpress.codecs.packets]}

  live:
    cmd: stages/run live live
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/live_peers]
    params: [live.recordings, live.loss_percents, live.burst_seconds, live.draws, codecs.source, clean.sample_rate]
    outs: [data/results/live]
    meta: {loads: [*lung]}

  diagnose:
    cmd: stages/run diagnosis diagnose
    deps: [data/download/manifest, data/clean/resampled, data/clean/cleaned]
    params: [diagnosis.tasks, diagnosis.folds, diagnosis.sets, diagnosis.models, diagnosis.paper, diagnosis.coded,
      augment, clean.sample_rate]
    outs: [data/results/diagnose]
    meta: {loads: [*plain_features, lungpress.codecs.framework.methods, lungpress.codecs.framework.morlet]}

  diagnose_peers:
    cmd: stages/run diagnosis diagnose_peers
    deps: [data/download/manifest, data/clean/resampled, data/results/diagnose, data/lineup/peers, data/results/search]
    params: [diagnosis.sets, diagnosis.peers, clean.sample_rate]
    outs: [data/results/diagnose_peers]
    meta: {loads: [*peers, *plain_features]}

  diagnose_lung:
    cmd: stages/run diagnosis diagnose_lung
    deps: [data/download/manifest, data/clean/resampled, data/results/diagnose]
    params: [diagnosis.sets, diagnosis.lung, clean.sample_rate]
    outs: [data/results/diagnose_lung]
    meta: {loads: [*lung, *plain_features]}

  track:
    cmd: stages/run compression_track track
    deps: [data/download/manifest, data/clean/original]
    params: [track]
    outs: [data/results/track]

  listen:
    cmd: stages/run codec_quality listen metrics/listen.html
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/lineup/peers]
    params: [listen, codecs.source, clean.sample_rate]
    outs: [{metrics/listen.html: {push: false}}]
    meta: {loads: [*peers, *lung]}

  report:
    cmd: stages/run report
    deps: [data/download/manifest, data/download/copy.txt, data/results]
    params: [tasks, compress, classify, grid, features.codec]
    outs:
      - metrics/report.html
      - metrics/report.md
      - plots/images
      - metrics/summary.json: {cache: false}
      - metrics/tables: {cache: false}
      - plots/data: {cache: false}
    metrics:
      - metrics/headline.json: {cache: false}
    meta: {loads: [lungpress.studies.*.section]}

plots: # the templates are in .dvc/plots
  - Rate and SNR:
      template: log_curves
      x: kbps
      y: {plots/data/rate_distortion.csv: snr_db}
      x_label: kbit/s
      y_label: SNR in dB
  - Rate and mel distance:
      template: log_curves
      x: kbps
      y: {plots/data/rate_distortion.csv: mel_db}
      x_label: kbit/s
      y_label: Mel distance in dB
  - Sounds kept:
      template: log_curves
      x: kbps
      y: {plots/data/sounds_kept.csv: kept}
      x_label: kbit/s
      y_label: Share kept
  - Disease:
      template: matrices
      x: answer
      y: {plots/data/confusion_disease.csv: truth}
      x_label: Answer
      y_label: Diagnosis
  - Detector:
      template: matrices
      x: answer
      y: {plots/data/confusion_detector.csv: truth}
      x_label: Answer
      y_label: Annotation
  - CNN:
      template: matrices
      x: answer
      y: {plots/data/confusion_cnn.csv: truth}
      x_label: Answer
      y_label: Annotation
  - CNN training:
      template: curves
      x: epoch
      y: {plots/data/training.csv: train_accuracy}
      x_label: Epoch
      y_label: Training accuracy
  - CNN validation:
      template: curves
      x: epoch
      y: {plots/data/training.csv: validation_score}
      x_label: Epoch
      y_label: ICBHI score
  - Forest grid:
      template: curves
      x: trees
      y: {plots/data/grid_forest.csv: score}
      x_label: Trees
      y_label: Score of the inner folds
  - SVC grid:
      template: log_curves
      x: c
      y: {plots/data/grid_svc.csv: score}
      x_label: C
      y_label: Score of the inner folds
  - The papers - confusion matrices:
      template: matrices
      x: answer
      y: {plots/papers/confusion.csv: truth}
      x_label: Answer
      y_label: Diagnosis
  - The papers - ROC curves:
      template: roc
      x: false_positive_rate
      y: {plots/papers/roc.csv: true_positive_rate}
      x_label: False positive rate
      y_label: True positive rate
  - The papers - ROC curves by class:
      template: roc
      x: false_positive_rate
      y: {plots/papers/roc_classes.csv: true_positive_rate}
      x_label: False positive rate
      y_label: True positive rate
  - plots/images/sounds
