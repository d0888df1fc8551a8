# The Python files under `deps` follow each stage's imports. After changing an import, run `make deps`.
stages:
  download:
    cmd: stages/run download
    deps:
      - ${download.watch}
      - src/lungpress/datasets
      - src/lungpress/arrays.py
      - src/lungpress/audio/libraries.py
      - src/lungpress/audio/read.py
      - src/lungpress/audio/resample.py
      - src/lungpress/audio/stream.py
      - src/lungpress/audio/wav.py
      - src/lungpress/cluster.py
      - src/lungpress/errors.py
      - src/lungpress/files.py
      - src/lungpress/parallel.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - stages/common.py
      - stages/download.py
    params: [dataset]
    outs:
      - data/download/audio
      - data/download/manifest

  clean:
    cmd: stages/run clean
    deps:
      - data/download/audio
      - data/download/manifest
      - src/lungpress/arrays.py
      - src/lungpress/audio/clean.py
      - src/lungpress/audio/libraries.py
      - src/lungpress/audio/read.py
      - src/lungpress/audio/resample.py
      - src/lungpress/audio/stream.py
      - src/lungpress/audio/wav.py
      - src/lungpress/cluster.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/errors.py
      - src/lungpress/files.py
      - src/lungpress/parallel.py
      - src/lungpress/settings.py
      - stages/clean.py
      - stages/common.py
    params: [clean]
    outs:
      - data/clean/resampled
      - data/clean/cleaned

  augment:
    cmd: stages/run augment
    deps:
      - data/download/manifest
      - data/clean/cleaned
      - src/lungpress/arrays.py
      - src/lungpress/audio/augment.py
      - src/lungpress/audio/clean.py
      - src/lungpress/audio/resample.py
      - src/lungpress/classify/examples.py
      - src/lungpress/classify/feature_files.py
      - src/lungpress/cluster.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/datasets/tasks.py
      - src/lungpress/errors.py
      - src/lungpress/parallel.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - stages/augment.py
      - stages/common.py
      - stages/tasks.py
    params: [augment, tasks, clean.sample_rate]
    outs:
      - data/augment/clips
      - data/augment/clips.csv
      - data/augment/notes.json

  transform:
    foreach: ${transform}
    do:
      cmd: stages/run transform ${key}
      deps:
        - data/augment/clips
        - src/lungpress/transforms/${key}.py
        - src/lungpress/arrays.py
        - src/lungpress/cluster.py
        - src/lungpress/errors.py
        - src/lungpress/parallel.py
        - src/lungpress/settings.py
        - src/lungpress/transforms/base.py
        - stages/common.py
        - stages/transform.py
      params: ["transform.${key}", clean.sample_rate]
      outs:
        - data/transform/${key}

  compress:
    foreach: ${compress}
    do:
      cmd: stages/run compress ${key}
      deps:
        - data/transform/${item.transform.name}
        - src/lungpress/arrays.py
        - src/lungpress/classify/feature_files.py
        - src/lungpress/cluster.py
        - src/lungpress/codecs/framework/methods.py
        - src/lungpress/codecs/framework/payload.py
        - src/lungpress/errors.py
        - src/lungpress/parallel.py
        - src/lungpress/settings.py
        - src/lungpress/transforms/base.py
        - src/lungpress/transforms/dictionary.py
        - src/lungpress/transforms/fft.py
        - src/lungpress/transforms/morlet.py
        - src/lungpress/transforms/stft.py
        - src/lungpress/transforms/svd.py
        - stages/common.py
        - stages/compress.py
      params: ["compress.${key}", clean.sample_rate, augment.clip_seconds]
      outs:
        - data/compress/${key}/payloads
        - data/compress/${key}/features.npz
        - data/compress/${key}/about.json

  reconstruct:
    foreach: ${compress}
    do:
      cmd: stages/run reconstruct ${key}
      deps:
        - data/augment/clips
        - data/augment/clips.csv
        - data/compress/${key}/payloads
        - data/compress/${key}/about.json
        - src/lungpress/arrays.py
        - src/lungpress/audio/stream.py
        - src/lungpress/audio/write.py
        - src/lungpress/cluster.py
        - src/lungpress/codecs/framework/payload.py
        - src/lungpress/datasets/manifest.py
        - src/lungpress/errors.py
        - src/lungpress/evaluate/reconstruction.py
        - src/lungpress/files.py
        - src/lungpress/parallel.py
        - src/lungpress/settings.py
        - src/lungpress/transforms/base.py
        - src/lungpress/transforms/fft.py
        - src/lungpress/transforms/morlet.py
        - src/lungpress/transforms/stft.py
        - stages/common.py
        - stages/reconstruct.py
      params: [reconstruct]
      outs:
        - data/reconstruct/${key}

  codecs:
    cmd: stages/run codecs
    deps:
      - data/download/manifest
      - data/clean/resampled
      - src/lungpress/codecs
      - src/lungpress/arrays.py
      - src/lungpress/audio/libraries.py
      - src/lungpress/audio/read.py
      - src/lungpress/audio/resample.py
      - src/lungpress/audio/stream.py
      - src/lungpress/audio/wav.py
      - src/lungpress/cluster.py
      - src/lungpress/compiled.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/errors.py
      - src/lungpress/evaluate/codecs.py
      - src/lungpress/evaluate/fidelity.py
      - src/lungpress/files.py
      - src/lungpress/parallel.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - src/lungpress/transforms/base.py
      - src/lungpress/transforms/dictionary.py
      - src/lungpress/transforms/fft.py
      - src/lungpress/transforms/mdct.py
      - src/lungpress/transforms/morlet.py
      - src/lungpress/transforms/stft.py
      - src/lungpress/transforms/svd.py
      - stages/codecs.py
      - stages/common.py
      - stages/resampled.py
    params: [codecs, clean.sample_rate]
    outs:
      - data/codecs

  adaptive_dct:
    cmd: stages/run adaptive_dct
    deps:
      - data/download/manifest
      - data/clean/resampled
      - src/lungpress/arrays.py
      - src/lungpress/audio/resample.py
      - src/lungpress/cluster.py
      - src/lungpress/codecs/adaptive_dct/allocation.py
      - src/lungpress/codecs/adaptive_dct/bitstream.py
      - src/lungpress/codecs/adaptive_dct/frames.py
      - src/lungpress/codecs/adaptive_dct/lloyd.py
      - src/lungpress/codecs/adaptive_dct/tables.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/errors.py
      - src/lungpress/evaluate/adaptive_dct.py
      - src/lungpress/evaluate/fidelity.py
      - src/lungpress/parallel.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - stages/adaptive_dct.py
      - stages/common.py
      - stages/resampled.py
    params: [adaptive_dct, clean.sample_rate]
    outs:
      - data/adaptive_dct

  features:
    cmd: stages/run features
    deps:
      - data/download/manifest
      - data/clean/resampled
      - data/augment/clips
      - src/lungpress/classify/features
      - src/lungpress/codecs/lung
      - src/lungpress/arrays.py
      - src/lungpress/audio/resample.py
      - src/lungpress/audio/stethoscope.py
      - src/lungpress/classify/examples.py
      - src/lungpress/classify/extraction.py
      - src/lungpress/classify/feature_files.py
      - src/lungpress/cluster.py
      - src/lungpress/codecs/base.py
      - src/lungpress/compiled.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/datasets/tasks.py
      - src/lungpress/errors.py
      - src/lungpress/parallel.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - src/lungpress/transforms/mdct.py
      - stages/common.py
      - stages/features.py
      - stages/resampled.py
      - stages/tasks.py
    params: [features, tasks, clean.sample_rate]
    outs:
      - data/features/recordings
      - data/features/clips.npz

  embed:
    cmd: stages/run embed
    deps:
      - data/download/manifest
      - data/clean/resampled
      - src/lungpress/arrays.py
      - src/lungpress/audio/resample.py
      - src/lungpress/classify/feature_files.py
      - src/lungpress/classify/features/base.py
      - src/lungpress/classify/features/encoder.py
      - src/lungpress/cluster.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/datasets/tasks.py
      - src/lungpress/errors.py
      - src/lungpress/parallel.py
      - src/lungpress/settings.py
      - stages/common.py
      - stages/embed.py
      - stages/resampled.py
      - stages/tasks.py
    params: [embed, tasks, clean.sample_rate]
    outs:
      - data/embed/features.npz

  classify:
    cmd: stages/run classify
    deps:
      - data/download/manifest
      - data/augment/clips.csv
      - data/compress/${classify.method}/features.npz
      - data/features/recordings
      - data/features/clips.npz
      - data/embed/features.npz
      - src/lungpress/arrays.py
      - src/lungpress/classify/baselines.py
      - src/lungpress/classify/default_model.py
      - src/lungpress/classify/examples.py
      - src/lungpress/classify/feature_files.py
      - src/lungpress/classify/forest.py
      - src/lungpress/classify/learner.py
      - src/lungpress/classify/linear.py
      - src/lungpress/classify/models.py
      - src/lungpress/classify/splits.py
      - src/lungpress/cluster.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/datasets/tasks.py
      - src/lungpress/errors.py
      - src/lungpress/evaluate/cross_validation.py
      - src/lungpress/evaluate/disease.py
      - src/lungpress/parallel.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - stages/classify.py
      - stages/common.py
      - stages/material.py
      - stages/tasks.py
    params: [classify, tasks]
    outs:
      - data/classify

  tune:
    cmd: stages/run tune
    deps:
      - data/download/manifest
      - data/augment/clips.csv
      - data/compress/${classify.method}/features.npz
      - src/lungpress/arrays.py
      - src/lungpress/classify/baselines.py
      - src/lungpress/classify/default_model.py
      - src/lungpress/classify/examples.py
      - src/lungpress/classify/feature_files.py
      - src/lungpress/classify/forest.py
      - src/lungpress/classify/learner.py
      - src/lungpress/classify/linear.py
      - src/lungpress/classify/models.py
      - src/lungpress/classify/search.py
      - src/lungpress/classify/splits.py
      - src/lungpress/cluster.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/datasets/tasks.py
      - src/lungpress/errors.py
      - src/lungpress/evaluate/cross_validation.py
      - src/lungpress/evaluate/disease.py
      - src/lungpress/parallel.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - stages/common.py
      - stages/material.py
      - stages/tasks.py
      - stages/tune.py
    params: [grid, tasks, classify.seed, classify.folds, classify.method, classify.feature_sets, classify.models]
    outs:
      - data/tune

  confounds:
    cmd: stages/run confounds
    deps:
      - data/download/manifest
      - data/augment/clips.csv
      - data/compress/${classify.method}/features.npz
      - data/features/recordings
      - data/features/clips.npz
      - data/embed/features.npz
      - src/lungpress/arrays.py
      - src/lungpress/classify/baselines.py
      - src/lungpress/classify/default_model.py
      - src/lungpress/classify/examples.py
      - src/lungpress/classify/feature_files.py
      - src/lungpress/classify/forest.py
      - src/lungpress/classify/learner.py
      - src/lungpress/classify/linear.py
      - src/lungpress/classify/models.py
      - src/lungpress/classify/splits.py
      - src/lungpress/cluster.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/datasets/tasks.py
      - src/lungpress/errors.py
      - src/lungpress/evaluate/confounds.py
      - src/lungpress/evaluate/cross_validation.py
      - src/lungpress/evaluate/disease.py
      - src/lungpress/evaluate/intervals.py
      - src/lungpress/evaluate/scores.py
      - src/lungpress/parallel.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - stages/common.py
      - stages/confounds.py
      - stages/material.py
      - stages/tasks.py
    params: [confounds, classify, tasks]
    outs:
      - data/confounds

  external:
    cmd: stages/run external
    deps:
      - ${external.watch}
      - data/download/manifest
      - data/features/recordings
      - data/embed/features.npz
      - src/lungpress/classify/features
      - src/lungpress/codecs/lung
      - src/lungpress/datasets
      - src/lungpress/arrays.py
      - src/lungpress/audio/libraries.py
      - src/lungpress/audio/read.py
      - src/lungpress/audio/resample.py
      - src/lungpress/audio/stethoscope.py
      - src/lungpress/audio/stream.py
      - src/lungpress/audio/wav.py
      - src/lungpress/classify/baselines.py
      - src/lungpress/classify/default_model.py
      - src/lungpress/classify/examples.py
      - src/lungpress/classify/extraction.py
      - src/lungpress/classify/feature_files.py
      - src/lungpress/classify/forest.py
      - src/lungpress/classify/learner.py
      - src/lungpress/classify/linear.py
      - src/lungpress/classify/models.py
      - src/lungpress/classify/splits.py
      - src/lungpress/cluster.py
      - src/lungpress/codecs/base.py
      - src/lungpress/compiled.py
      - src/lungpress/errors.py
      - src/lungpress/evaluate/cross_validation.py
      - src/lungpress/evaluate/disease.py
      - src/lungpress/evaluate/external.py
      - src/lungpress/evaluate/intervals.py
      - src/lungpress/evaluate/scores.py
      - src/lungpress/files.py
      - src/lungpress/parallel.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - src/lungpress/transforms/mdct.py
      - stages/common.py
      - stages/external.py
      - stages/material.py
      - stages/tasks.py
    params: [external, features, embed, tasks, classify.default_model, classify.seed, confounds.logistic]
    outs:
      - data/external

  detect:
    cmd: stages/run detect
    deps:
      - data/download/manifest
      - data/clean/resampled
      - src/lungpress/arrays.py
      - src/lungpress/audio/resample.py
      - src/lungpress/classify/cycles/detector.py
      - src/lungpress/classify/cycles/features.py
      - src/lungpress/classify/cycles/labels.py
      - src/lungpress/classify/cycles/marks.py
      - src/lungpress/classify/cycles/model.py
      - src/lungpress/classify/cycles/tracks.py
      - src/lungpress/classify/cycles/training.py
      - src/lungpress/classify/disease_model.py
      - src/lungpress/classify/features/base.py
      - src/lungpress/classify/features/spectra.py
      - src/lungpress/classify/linear.py
      - src/lungpress/classify/model_file.py
      - src/lungpress/classify/provenance.py
      - src/lungpress/cluster.py
      - src/lungpress/datasets/halves.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/errors.py
      - src/lungpress/evaluate/cycle_scores.py
      - src/lungpress/evaluate/detector.py
      - src/lungpress/evaluate/intervals.py
      - src/lungpress/files.py
      - src/lungpress/parallel.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - stages/common.py
      - stages/detect.py
      - stages/resampled.py
    params: [detect, clean.sample_rate]
    outs:
      - data/detect

  cnn:
    cmd: stages/run cnn
    deps:
      - data/download/audio
      - data/download/manifest
      - src/lungpress/arrays.py
      - src/lungpress/audio/libraries.py
      - src/lungpress/audio/read.py
      - src/lungpress/audio/resample.py
      - src/lungpress/audio/stream.py
      - src/lungpress/audio/wav.py
      - src/lungpress/classify/cnn/inputs.py
      - src/lungpress/classify/cnn/network.py
      - src/lungpress/classify/cnn/protocols.py
      - src/lungpress/classify/cnn/settings.py
      - src/lungpress/classify/cnn/training.py
      - src/lungpress/classify/cycles/labels.py
      - src/lungpress/cluster.py
      - src/lungpress/datasets/halves.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/errors.py
      - src/lungpress/evaluate/cnn.py
      - src/lungpress/files.py
      - src/lungpress/parallel.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - stages/cnn.py
      - stages/common.py
    params: [cnn]
    outs:
      - data/cnn

  integrity:
    cmd: stages/run integrity
    deps:
      - data/download/manifest
      - data/clean/resampled
      - data/detect
      - data/features/recordings
      - data/embed/features.npz
      - src/lungpress/classify/features
      - src/lungpress/codecs
      - src/lungpress/arrays.py
      - src/lungpress/audio/libraries.py
      - src/lungpress/audio/read.py
      - src/lungpress/audio/resample.py
      - src/lungpress/audio/stream.py
      - src/lungpress/audio/wav.py
      - src/lungpress/classify/baselines.py
      - src/lungpress/classify/cycles/detector.py
      - src/lungpress/classify/cycles/features.py
      - src/lungpress/classify/cycles/labels.py
      - src/lungpress/classify/cycles/marks.py
      - src/lungpress/classify/cycles/model.py
      - src/lungpress/classify/cycles/tracks.py
      - src/lungpress/classify/default_model.py
      - src/lungpress/classify/disease_model.py
      - src/lungpress/classify/examples.py
      - src/lungpress/classify/feature_files.py
      - src/lungpress/classify/forest.py
      - src/lungpress/classify/learner.py
      - src/lungpress/classify/linear.py
      - src/lungpress/classify/model_file.py
      - src/lungpress/classify/models.py
      - src/lungpress/classify/provenance.py
      - src/lungpress/classify/splits.py
      - src/lungpress/cluster.py
      - src/lungpress/compiled.py
      - src/lungpress/datasets/halves.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/datasets/tasks.py
      - src/lungpress/errors.py
      - src/lungpress/evaluate/codecs.py
      - src/lungpress/evaluate/cross_validation.py
      - src/lungpress/evaluate/disease.py
      - src/lungpress/evaluate/fidelity.py
      - src/lungpress/evaluate/integrity.py
      - src/lungpress/files.py
      - src/lungpress/parallel.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - src/lungpress/transforms/base.py
      - src/lungpress/transforms/dictionary.py
      - src/lungpress/transforms/fft.py
      - src/lungpress/transforms/mdct.py
      - src/lungpress/transforms/morlet.py
      - src/lungpress/transforms/stft.py
      - src/lungpress/transforms/svd.py
      - stages/common.py
      - stages/integrity.py
      - stages/material.py
      - stages/resampled.py
      - stages/tasks.py
    params: [codecs.entries, features.sets, embed, tasks, clean.sample_rate, classify.default_model, classify.folds, 
          classify.seed]
    outs:
      - data/integrity

  listen:
    cmd: stages/run listen
    deps:
      - data/download/manifest
      - data/clean/resampled
      - src/lungpress/codecs
      - src/lungpress/report/assets
      - src/lungpress/arrays.py
      - src/lungpress/audio/libraries.py
      - src/lungpress/audio/read.py
      - src/lungpress/audio/resample.py
      - src/lungpress/audio/stream.py
      - src/lungpress/audio/wav.py
      - src/lungpress/classify/cycles/detector.py
      - src/lungpress/classify/cycles/features.py
      - src/lungpress/classify/cycles/labels.py
      - src/lungpress/classify/cycles/marks.py
      - src/lungpress/classify/cycles/tracks.py
      - src/lungpress/classify/features/base.py
      - src/lungpress/classify/features/spectra.py
      - src/lungpress/cluster.py
      - src/lungpress/compiled.py
      - src/lungpress/datasets/halves.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/errors.py
      - src/lungpress/evaluate/codecs.py
      - src/lungpress/evaluate/fidelity.py
      - src/lungpress/files.py
      - src/lungpress/parallel.py
      - src/lungpress/report/figures.py
      - src/lungpress/report/html.py
      - src/lungpress/report/markdown.py
      - src/lungpress/report/panel.py
      - src/lungpress/report/spectrogram.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - src/lungpress/transforms/base.py
      - src/lungpress/transforms/dictionary.py
      - src/lungpress/transforms/fft.py
      - src/lungpress/transforms/mdct.py
      - src/lungpress/transforms/morlet.py
      - src/lungpress/transforms/stft.py
      - src/lungpress/transforms/svd.py
      - stages/codecs.py
      - stages/common.py
      - stages/listen.py
      - stages/resampled.py
    params: [listen, codecs.entries, codecs.source, clean.sample_rate]
    outs:
      - data/listen

  report:
    cmd: stages/run report
    deps:
      - data/download/manifest
      - data/augment/notes.json
      - data/reconstruct
      - data/codecs
      - data/adaptive_dct
      - data/classify
      - data/tune
      - data/confounds
      - data/external
      - data/detect
      - data/cnn
      - data/integrity
      - data/listen
      - src/lungpress/report/assets
      - src/lungpress/arrays.py
      - src/lungpress/audio/libraries.py
      - src/lungpress/audio/read.py
      - src/lungpress/audio/resample.py
      - src/lungpress/audio/stream.py
      - src/lungpress/audio/wav.py
      - src/lungpress/classify/baselines.py
      - src/lungpress/classify/cycles/detector.py
      - src/lungpress/classify/cycles/features.py
      - src/lungpress/classify/cycles/labels.py
      - src/lungpress/classify/cycles/marks.py
      - src/lungpress/classify/cycles/model.py
      - src/lungpress/classify/cycles/tracks.py
      - src/lungpress/classify/cycles/training.py
      - src/lungpress/classify/default_model.py
      - src/lungpress/classify/examples.py
      - src/lungpress/classify/feature_files.py
      - src/lungpress/classify/features/base.py
      - src/lungpress/classify/features/spectra.py
      - src/lungpress/classify/forest.py
      - src/lungpress/classify/learner.py
      - src/lungpress/classify/linear.py
      - src/lungpress/classify/models.py
      - src/lungpress/classify/provenance.py
      - src/lungpress/classify/splits.py
      - src/lungpress/cluster.py
      - src/lungpress/codecs/adaptive_dct/allocation.py
      - src/lungpress/codecs/adaptive_dct/bitstream.py
      - src/lungpress/codecs/adaptive_dct/frames.py
      - src/lungpress/codecs/adaptive_dct/lloyd.py
      - src/lungpress/codecs/adaptive_dct/tables.py
      - src/lungpress/codecs/base.py
      - src/lungpress/datasets/manifest.py
      - src/lungpress/datasets/tasks.py
      - src/lungpress/errors.py
      - src/lungpress/evaluate/adaptive_dct.py
      - src/lungpress/evaluate/codecs.py
      - src/lungpress/evaluate/confounds.py
      - src/lungpress/evaluate/cross_validation.py
      - src/lungpress/evaluate/cycle_scores.py
      - src/lungpress/evaluate/detector.py
      - src/lungpress/evaluate/disease.py
      - src/lungpress/evaluate/fidelity.py
      - src/lungpress/evaluate/integrity.py
      - src/lungpress/evaluate/integrity_scores.py
      - src/lungpress/evaluate/intervals.py
      - src/lungpress/evaluate/scores.py
      - src/lungpress/files.py
      - src/lungpress/parallel.py
      - src/lungpress/report/adaptive_dct.py
      - src/lungpress/report/codecs.py
      - src/lungpress/report/cycles.py
      - src/lungpress/report/disease.py
      - src/lungpress/report/disease_figures.py
      - src/lungpress/report/figures.py
      - src/lungpress/report/headline.py
      - src/lungpress/report/html.py
      - src/lungpress/report/integrity.py
      - src/lungpress/report/markdown.py
      - src/lungpress/report/page.py
      - src/lungpress/report/papers.py
      - src/lungpress/report/reconstruction.py
      - src/lungpress/report/results.py
      - src/lungpress/report/summary.py
      - src/lungpress/seeds.py
      - src/lungpress/settings.py
      - stages/common.py
      - stages/report.py
      - stages/tasks.py
    params: [tasks, compress, classify, features.codec]
    outs:
      - metrics/report.html # holds audio, so git ignores it
      - metrics/report.md:
          cache: false
      - metrics/tables:
          cache: false
      - plots:
          cache: false
    metrics:
      - metrics/summary.json:
          cache: false

plots:
  - plots
