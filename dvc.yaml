# A stage runs a function of its name in its study's run.py. It depends on that study's folder, on the shared
# packages that the study imports, and on the pinned versions; tests/stages/test_layout.py checks that.
stages:
  configure:
    cmd: stages/run configure
    deps: [conf]
    outs:
      - params.yaml: {cache: false, persist: true}

  download:
    cmd: stages/run recordings download
    deps: ["${download.watch}", requirements.txt, stages, src/lungpress/base, src/lungpress/audio,
      src/lungpress/datasets, src/lungpress/workspace, src/lungpress/studies/recordings]
    params: [dataset]
    outs: [data/download/audio, data/download/manifest]

  clean:
    cmd: stages/run recordings clean
    deps: [data/download/audio, data/download/manifest, requirements.txt, stages, src/lungpress/base,
      src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/studies/recordings]
    params: [clean]
    outs: [data/clean/resampled, data/clean/cleaned]

  augment:
    cmd: stages/run framework augment
    deps: [data/download/manifest, data/clean/cleaned, requirements.txt, stages, src/lungpress/base,
      src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/codecs/framework,
      src/lungpress/studies/framework]
    params: [augment, tasks, clean.sample_rate]
    outs: [data/augment/clips, data/augment/clips.csv, data/results/augment]

  transform:
    foreach: ${transform}
    do:
      cmd: stages/run framework transform ${key}
      deps: [data/augment/clips, requirements.txt, stages, src/lungpress/base, src/lungpress/audio,
        src/lungpress/datasets, src/lungpress/workspace, src/lungpress/codecs/framework,
        src/lungpress/studies/framework]
      params: ["transform.${key}", clean.sample_rate]
      outs: ["data/transform/${key}"]

  compress:
    foreach: ${compress}
    do:
      cmd: stages/run framework compress ${key}
      deps: ["data/transform/${item.transform.name}", requirements.txt, stages, src/lungpress/base, src/lungpress/audio,
        src/lungpress/datasets, src/lungpress/workspace, src/lungpress/codecs/framework,
        src/lungpress/studies/framework]
      params: ["compress.${key}", clean.sample_rate, augment.clip_seconds]
      outs: ["data/compress/${key}/payloads", "data/compress/${key}/features.npz", "data/compress/${key}/about.json"]

  reconstruct:
    foreach: ${compress}
    do:
      cmd: stages/run framework reconstruct ${key}
      deps: [data/augment/clips, data/augment/clips.csv, "data/compress/${key}/payloads",
        "data/compress/${key}/about.json", requirements.txt, stages, src/lungpress/base, src/lungpress/audio,
        src/lungpress/datasets, src/lungpress/workspace, src/lungpress/codecs/framework,
        src/lungpress/studies/framework]
      params: [reconstruct]
      outs: ["data/results/reconstruct/${key}"]

  classify:
    cmd: stages/run disease classify
    deps: [data/download/manifest, data/augment/clips.csv, "data/compress/${classify.method}/features.npz",
      requirements.txt, stages, src/lungpress/base, src/lungpress/audio, src/lungpress/datasets,
      src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs, src/lungpress/models, src/lungpress/scoring,
      src/lungpress/studies/disease]
    params: [tasks, classify.seed, classify.folds, classify.feature_sets, classify.models]
    outs: [data/results/classify]

  tune:
    cmd: stages/run disease tune
    deps: [data/download/manifest, data/augment/clips.csv, "data/compress/${classify.method}/features.npz",
      requirements.txt, stages, src/lungpress/base, src/lungpress/audio, src/lungpress/datasets,
      src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs, src/lungpress/models, src/lungpress/scoring,
      src/lungpress/studies/disease]
    params: [grid, tasks, classify.seed, classify.folds, classify.feature_sets, classify.models]
    outs: [data/results/tune]

  features:
    cmd: stages/run disease features
    deps: [data/download/manifest, data/clean/resampled, data/augment/clips, requirements.txt, stages,
      src/lungpress/base, src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs, src/lungpress/models, src/lungpress/scoring, src/lungpress/studies/disease]
    params: [features, tasks, clean.sample_rate]
    outs: [data/features/recordings, data/features/clips.npz]

  embed:
    cmd: stages/run disease embed
    deps: [data/download/manifest, data/clean/resampled, requirements.txt, requirements-torch.txt, stages,
      src/lungpress/base, src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs, src/lungpress/models, src/lungpress/scoring, src/lungpress/studies/disease]
    params: [embed, tasks, clean.sample_rate]
    outs: [data/embed/features.npz]

  default_model:
    cmd: stages/run disease default_model
    deps: [data/download/manifest, data/augment/clips.csv, data/features/clips.npz, data/features/recordings,
      data/embed/features.npz, requirements.txt, stages, src/lungpress/base, src/lungpress/audio,
      src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs, src/lungpress/models,
      src/lungpress/scoring, src/lungpress/studies/disease]
    params: [tasks, classify.seed, classify.folds, classify.repeats, classify.default_model]
    outs: [data/results/default_model]

  confounds:
    cmd: stages/run disease confounds
    deps: [data/download/manifest, data/augment/clips.csv, "data/compress/${classify.method}/features.npz",
      data/features/recordings, data/embed/features.npz, requirements.txt, stages, src/lungpress/base,
      src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs,
      src/lungpress/models, src/lungpress/scoring, src/lungpress/studies/disease]
    params: [confounds, classify, tasks]
    outs: [data/results/confounds]

  control:
    cmd: stages/run disease control
    deps: [data/download/manifest, data/clean/cleaned, data/augment/clips.csv,
      "data/compress/${classify.method}/features.npz", requirements.txt, stages, src/lungpress/base,
      src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs,
      src/lungpress/models, src/lungpress/scoring, src/lungpress/studies/disease]
    params: [augment, tasks, clean.sample_rate, "compress.${classify.method}", classify.seed, classify.folds,
      classify.feature_sets, classify.models, classify.paper_features]
    outs: [data/results/control]

  external:
    cmd: stages/run disease external
    deps: ["${external.watch}", data/download/manifest, data/features/recordings, data/embed/features.npz,
      requirements.txt, requirements-torch.txt, stages, src/lungpress/base, src/lungpress/audio, src/lungpress/datasets,
      src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs, src/lungpress/models, src/lungpress/scoring,
      src/lungpress/studies/disease]
    params: [external, features, embed, tasks, classify.default_model, classify.seed, confounds.logistic]
    outs: [data/results/external]

  codecs:
    cmd: stages/run codec_quality codecs
    deps: [data/download/manifest, data/clean/resampled, requirements.txt, stages, src/lungpress/base,
      src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs,
      src/lungpress/models, src/lungpress/scoring, src/lungpress/studies/codec_quality]
    params: [codecs, peers, clean.sample_rate]
    outs: [data/results/codecs]

  adaptive_dct:
    cmd: stages/run adaptive_dct adaptive_dct
    deps: [data/download/manifest, data/clean/resampled, requirements.txt, stages, src/lungpress/base,
      src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs,
      src/lungpress/models, src/lungpress/scoring, src/lungpress/studies/adaptive_dct]
    params: [adaptive_dct, clean.sample_rate]
    outs: [data/results/adaptive_dct]

  detect:
    cmd: stages/run detector detect
    deps: [data/download/manifest, data/clean/resampled, requirements.txt, stages, src/lungpress/base,
      src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs,
      src/lungpress/models, src/lungpress/scoring, src/lungpress/shipped, src/lungpress/studies/detector]
    params: [detect, clean.sample_rate]
    outs: [data/results/detect]

  cnn:
    cmd: stages/run mfcc_cnn cnn
    deps: [data/download/audio, data/download/manifest, requirements.txt, requirements-torch.txt, stages,
      src/lungpress/base, src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs, src/lungpress/models, src/lungpress/scoring, src/lungpress/studies/mfcc_cnn]
    params: [cnn]
    outs: [data/results/cnn]

  shipping:
    cmd: stages/run shipping shipping
    deps: ["${external.watch}", data/download/audio, data/download/manifest, requirements-torch.txt,
      requirements.txt, stages, src/lungpress/base,
      src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs,
      src/lungpress/models, src/lungpress/scoring, src/lungpress/studies/shipping]
    params: [shipping, external]
    outs: [data/results/shipping]

  added:
    cmd: stages/run survival added
    deps: [data/download/manifest, data/clean/resampled, requirements.txt, stages, src/lungpress/base,
      src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs,
      src/lungpress/models, src/lungpress/scoring, src/lungpress/shipped, src/lungpress/studies/survival]
    params: [added, peers, codecs.entries, codecs.source, clean.sample_rate]
    outs: [data/results/added]

  live:
    cmd: stages/run live live
    deps: [data/download/manifest, data/clean/resampled, requirements.txt, stages, src/lungpress/base,
      src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs, src/lungpress/models, src/lungpress/scoring, src/lungpress/studies/live]
    params: [live, codecs.source, clean.sample_rate]
    outs: [data/results/live]

  integrity:
    cmd: stages/run survival integrity
    deps: [data/download/manifest, data/clean/resampled, data/results/detect, data/features/recordings,
      data/embed/features.npz, requirements.txt, stages, src/lungpress/base, src/lungpress/audio,
      src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs, src/lungpress/models,
      src/lungpress/scoring, src/lungpress/shipped, src/lungpress/studies/survival]
    params: [codecs.entries, panel, peers, features.sets, embed, clean.sample_rate, tasks, classify.seed, classify.folds,
      classify.default_model]
    outs: [data/results/integrity]

  report:
    cmd: stages/run report
    deps: [data/download/manifest, data/clean/resampled, data/results, requirements.txt, stages, src/lungpress/base,
      src/lungpress/audio, src/lungpress/datasets, src/lungpress/workspace, src/lungpress/lung, core/src,
      core/include, src/lungpress/codecs,
      src/lungpress/models, src/lungpress/scoring, src/lungpress/shipped, src/lungpress/report, src/lungpress/studies]
    params: [tasks, clean.sample_rate, compress, classify, grid, features.codec, codecs, listen]
    # It also writes metrics/report.html. That names the commit, so its hash would change dvc.lock every time.
    outs:
      - metrics/report.md
      - plots/images
      - metrics/summary.json: {cache: false, persist: true} # persist keeps the run cache from skipping the HTML
      - metrics/tables: {cache: false}
      - plots/data: {cache: false}
    metrics:
      - metrics/headline.json: {cache: false}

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
  - plots/images/sounds
