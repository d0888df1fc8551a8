# Written by `make deps` and `make results`. Edit results/runs.yaml, conf/ or dvc.yaml instead.
stages:
  configure:
    cmd: make --no-print-directory -C .. deps
    deps: [runs.yaml, ../sweeps, ../conf/augment, ../conf/classify, ../conf/clean, ../conf/cnn, ../conf/codecs, ../conf/compress,
      ../conf/config.yaml, ../conf/dataset, ../conf/diagnosis, ../conf/examination, ../conf/external, ../conf/features,
      ../conf/grid, ../conf/method, ../conf/model, ../conf/shipping, ../conf/track, ../conf/transform]
    outs:
    - icbhi-filtered/params.yaml: {cache: false, persist: true}
    - icbhi-unfiltered/params.yaml: {cache: false, persist: true}
    - sprsound/params.yaml: {cache: false, persist: true}
    - kauh/params.yaml: {cache: false, persist: true}
    - icbhi-to-kauh/params.yaml: {cache: false, persist: true}
    - examination/params.yaml: {cache: false, persist: true}
    - method-b-sweep/params.yaml: {cache: false, persist: true}

  icbhi-filtered-download:
    wdir: icbhi-filtered
    cmd: ../../stages/run recordings download
    deps: [../recordings/icbhi-filtered, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/annotations.py,
      ../../src/lungpress/datasets/archive.py, ../../src/lungpress/datasets/assemble.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/checkout.py, ../../src/lungpress/datasets/demo.py, ../../src/lungpress/datasets/details.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/fetch.py, ../../src/lungpress/datasets/folder.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/icbhi.py, ../../src/lungpress/datasets/kauh.py,
      ../../src/lungpress/datasets/label_files.py, ../../src/lungpress/datasets/label_tables.py, ../../src/lungpress/datasets/label_words.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/matching.py, ../../src/lungpress/datasets/not_lungs.py,
      ../../src/lungpress/datasets/recognise.py, ../../src/lungpress/datasets/sprsound.py, ../../src/lungpress/datasets/sprsound_diagnoses.py,
      ../../src/lungpress/datasets/synthesis.py, ../../src/lungpress/datasets/tables.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/datasets/text.py, ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [dataset]
    outs:
    - data/download/manifest
    - data/download/copy.txt
    - data/download/audio: {push: false}

  icbhi-filtered-clean:
    wdir: icbhi-filtered
    cmd: ../../stages/run recordings clean
    deps: [data/download/manifest, data/download/audio, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [clean, track.recordings]
    outs:
    - data/clean/resampled: {push: false}
    - data/clean/cleaned: {push: false}
    - data/clean/original: {push: false}

  icbhi-filtered-augment:
    wdir: icbhi-filtered
    cmd: ../../stages/run framework augment
    deps: [data/download/manifest, data/clean/cleaned, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/augment.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/studies/framework/augment.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [augment, tasks, clean.sample_rate]
    outs:
    - data/results/augment
    - data/augment/clips: {push: false}

  icbhi-filtered-transform-stft:
    wdir: icbhi-filtered
    cmd: ../../stages/run framework transform stft
    deps: [data/augment/clips, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/transform.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [transform.stft, clean.sample_rate]
    outs:
    - data/transform/stft: {push: false}

  icbhi-filtered-transform-morlet:
    wdir: icbhi-filtered
    cmd: ../../stages/run framework transform morlet
    deps: [data/augment/clips, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/transform.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [transform.morlet, clean.sample_rate]
    outs:
    - data/transform/morlet: {push: false}

  icbhi-filtered-transform-fft:
    wdir: icbhi-filtered
    cmd: ../../stages/run framework transform fft
    deps: [data/augment/clips, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/transform.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [transform.fft, clean.sample_rate]
    outs:
    - data/transform/fft: {push: false}

  icbhi-filtered-compress-A:
    wdir: icbhi-filtered
    cmd: ../../stages/run framework compress A
    deps: [data/transform/stft, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py,
      ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/compress.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [compress.A, clean.sample_rate, augment.clip_seconds]
    outs:
    - data/compress/A/features
    - data/compress/A/payloads: {push: false}

  icbhi-filtered-compress-B:
    wdir: icbhi-filtered
    cmd: ../../stages/run framework compress B
    deps: [data/transform/morlet, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py,
      ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/compress.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [compress.B, clean.sample_rate, augment.clip_seconds]
    outs:
    - data/compress/B/features
    - data/compress/B/payloads: {push: false}

  icbhi-filtered-compress-C:
    wdir: icbhi-filtered
    cmd: ../../stages/run framework compress C
    deps: [data/transform/fft, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py,
      ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/compress.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [compress.C, clean.sample_rate, augment.clip_seconds]
    outs:
    - data/compress/C/features
    - data/compress/C/payloads: {push: false}

  icbhi-filtered-compress-D:
    wdir: icbhi-filtered
    cmd: ../../stages/run framework compress D
    deps: [data/transform/morlet, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py,
      ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/compress.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [compress.D, clean.sample_rate, augment.clip_seconds]
    outs:
    - data/compress/D/features
    - data/compress/D/payloads: {push: false}

  icbhi-filtered-reconstruct-A:
    wdir: icbhi-filtered
    cmd: ../../stages/run framework reconstruct A
    deps: [data/augment/clips, data/results/augment, data/compress/A/payloads, data/compress/A/features, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/outlines.py, ../../src/lungpress/studies/framework/reconstruct.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [reconstruct]
    outs: [data/results/reconstruct/A]

  icbhi-filtered-reconstruct-B:
    wdir: icbhi-filtered
    cmd: ../../stages/run framework reconstruct B
    deps: [data/augment/clips, data/results/augment, data/compress/B/payloads, data/compress/B/features, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/outlines.py, ../../src/lungpress/studies/framework/reconstruct.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [reconstruct]
    outs: [data/results/reconstruct/B]

  icbhi-filtered-reconstruct-C:
    wdir: icbhi-filtered
    cmd: ../../stages/run framework reconstruct C
    deps: [data/augment/clips, data/results/augment, data/compress/C/payloads, data/compress/C/features, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/outlines.py, ../../src/lungpress/studies/framework/reconstruct.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [reconstruct]
    outs: [data/results/reconstruct/C]

  icbhi-filtered-reconstruct-D:
    wdir: icbhi-filtered
    cmd: ../../stages/run framework reconstruct D
    deps: [data/augment/clips, data/results/augment, data/compress/D/payloads, data/compress/D/features, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/outlines.py, ../../src/lungpress/studies/framework/reconstruct.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [reconstruct]
    outs: [data/results/reconstruct/D]

  icbhi-filtered-classify:
    wdir: icbhi-filtered
    cmd: ../../stages/run disease classify
    deps: [data/download/manifest, data/results/augment, data/compress/B/features, ../../requirements.txt, ../../stages/run,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/baselines.py,
      ../../src/lungpress/models/classifiers.py, ../../src/lungpress/models/default_model.py, ../../src/lungpress/models/forest.py,
      ../../src/lungpress/models/learner.py, ../../src/lungpress/models/linear.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/cross_validation.py, ../../src/lungpress/studies/disease/artifacts.py, ../../src/lungpress/studies/disease/classification.py,
      ../../src/lungpress/studies/disease/classify.py, ../../src/lungpress/studies/disease/trials.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [tasks, classify.seed, classify.folds, classify.feature_sets, classify.models]
    outs: [data/results/classify]

  icbhi-filtered-tune:
    wdir: icbhi-filtered
    cmd: ../../stages/run disease tune
    deps: [data/download/manifest, data/results/augment, data/compress/B/features, ../../requirements.txt, ../../stages/run,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/classifiers.py,
      ../../src/lungpress/models/default_model.py, ../../src/lungpress/models/forest.py, ../../src/lungpress/models/learner.py,
      ../../src/lungpress/models/linear.py, ../../src/lungpress/models/splits.py, ../../src/lungpress/scoring/cross_validation.py,
      ../../src/lungpress/studies/disease/artifacts.py, ../../src/lungpress/studies/disease/classification.py, ../../src/lungpress/studies/disease/search.py,
      ../../src/lungpress/studies/disease/tune.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [grid, tasks, classify.seed, classify.folds, classify.feature_sets, classify.models]
    outs: [data/results/tune]

  icbhi-filtered-control:
    wdir: icbhi-filtered
    cmd: ../../stages/run disease control
    deps: [data/download/manifest, data/clean/cleaned, data/results/augment, data/compress/B/features, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/augment.py, ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/classifiers.py,
      ../../src/lungpress/models/default_model.py, ../../src/lungpress/models/forest.py, ../../src/lungpress/models/learner.py,
      ../../src/lungpress/models/linear.py, ../../src/lungpress/models/splits.py, ../../src/lungpress/scoring/cross_validation.py,
      ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/scores.py, ../../src/lungpress/studies/disease/artifacts.py,
      ../../src/lungpress/studies/disease/classification.py, ../../src/lungpress/studies/disease/control.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [augment, tasks, clean.sample_rate, compress.B, classify.seed, classify.folds, classify.feature_sets, classify.models,
      classify.paper_features]
    outs: [data/results/control]

  icbhi-filtered-features:
    wdir: icbhi-filtered
    cmd: ../../stages/run disease features
    deps: [data/download/manifest, data/clean/resampled, data/augment/clips, ../../requirements.txt, ../../stages/run,
      ../../core/include, ../../core/src, ../../requirements-torch.txt, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/audio/stethoscope.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/coefficients.py,
      ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py, ../../src/lungpress/lung/decoding.py,
      ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py, ../../src/lungpress/lung/faults.py,
      ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py,
      ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py,
      ../../src/lungpress/models/extraction.py, ../../src/lungpress/models/features/background.py, ../../src/lungpress/models/features/base.py,
      ../../src/lungpress/models/features/encoder.py, ../../src/lungpress/models/features/events.py, ../../src/lungpress/models/features/log_mel.py,
      ../../src/lungpress/models/features/lung_file.py, ../../src/lungpress/models/features/normalised.py, ../../src/lungpress/models/features/rhythm.py,
      ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/studies/disease/features.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py, ../../tools/build_core.py]
    params: [features, tasks, clean.sample_rate]
    outs: [data/features]

  icbhi-filtered-embed:
    wdir: icbhi-filtered
    cmd: ../../stages/run disease embed
    deps: [data/download/manifest, data/clean/resampled, ../../requirements.txt, ../../stages/run, ../../requirements-torch.txt,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/features/base.py,
      ../../src/lungpress/models/features/encoder.py, ../../src/lungpress/studies/disease/embed.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [embed, tasks, clean.sample_rate]
    outs: [data/embed]

  icbhi-filtered-default_model:
    wdir: icbhi-filtered
    cmd: ../../stages/run disease default_model
    deps: [data/download/manifest, data/results/augment, data/features, data/embed, ../../requirements.txt, ../../stages/run,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/baselines.py,
      ../../src/lungpress/models/classifiers.py, ../../src/lungpress/models/default_model.py, ../../src/lungpress/models/forest.py,
      ../../src/lungpress/models/learner.py, ../../src/lungpress/models/linear.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/cross_validation.py, ../../src/lungpress/studies/disease/artifacts.py, ../../src/lungpress/studies/disease/classification.py,
      ../../src/lungpress/studies/disease/default_model.py, ../../src/lungpress/studies/disease/trials.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [tasks, classify.seed, classify.folds, classify.repeats, classify.default_model]
    outs: [data/results/default_model]

  icbhi-filtered-confounds:
    wdir: icbhi-filtered
    cmd: ../../stages/run disease confounds
    deps: [data/download/manifest, data/results/augment, data/compress/B/features, data/features, data/embed, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/models/baselines.py, ../../src/lungpress/models/classifiers.py, ../../src/lungpress/models/default_model.py,
      ../../src/lungpress/models/forest.py, ../../src/lungpress/models/learner.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/splits.py, ../../src/lungpress/scoring/cross_validation.py, ../../src/lungpress/scoring/intervals.py,
      ../../src/lungpress/scoring/scores.py, ../../src/lungpress/studies/disease/artifacts.py, ../../src/lungpress/studies/disease/classification.py,
      ../../src/lungpress/studies/disease/confounds.py, ../../src/lungpress/studies/disease/keys.py, ../../src/lungpress/studies/disease/trials.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [confounds, classify, tasks]
    outs: [data/results/confounds]

  icbhi-filtered-detect:
    wdir: icbhi-filtered
    cmd: ../../stages/run detector detect
    deps: [data/download/manifest, data/clean/resampled, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py, ../../src/lungpress/models/disease_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py,
      ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/cycle_scores.py, ../../src/lungpress/scoring/detector.py, ../../src/lungpress/scoring/intervals.py,
      ../../src/lungpress/scoring/network.py, ../../src/lungpress/shipped/__init__.py, ../../src/lungpress/shipped/detector.json,
      ../../src/lungpress/studies/detector/protocols.py, ../../src/lungpress/studies/detector/run.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [detect, clean.sample_rate]
    outs: [data/results/detect]

  icbhi-filtered-lineup:
    wdir: icbhi-filtered
    cmd: ../../stages/run codec_quality lineup
    deps: [data/download/manifest, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/command.py, ../../src/lungpress/bench/comparison.py, ../../src/lungpress/bench/floors.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/judges.py, ../../src/lungpress/bench/lineup.py,
      ../../src/lungpress/bench/links.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/search.py, ../../src/lungpress/bench/trees.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py,
      ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py,
      ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/framing.py,
      ../../src/lungpress/codecs/lung_codec.py, ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/codecs/packets.py,
      ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py, ../../src/lungpress/datasets/halves.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/scoring/codecs.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/codec_quality/lineup.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [codecs.entries, codecs.judges, live.codecs]
    outs: [data/lineup/lung, data/lineup/peers, data/lineup/judges]

  icbhi-filtered-search:
    wdir: icbhi-filtered
    cmd: ../../stages/run codec_quality search
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/detect, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/judges.py, ../../src/lungpress/bench/lineup.py,
      ../../src/lungpress/bench/links.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/search.py, ../../src/lungpress/bench/trees.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py,
      ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py,
      ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/framing.py,
      ../../src/lungpress/codecs/packets.py, ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py, ../../src/lungpress/models/disease_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py,
      ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/shipped/__init__.py,
      ../../src/lungpress/shipped/detector.json, ../../src/lungpress/studies/codec_quality/search.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [peers, codecs.source, live.peers, live.loss_percents, clean.sample_rate]
    outs: [data/results/search]

  icbhi-filtered-added_peers:
    wdir: icbhi-filtered
    cmd: ../../stages/run survival added_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/floors.py, ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/lineup.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py,
      ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py,
      ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/framing.py,
      ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py, ../../src/lungpress/datasets/halves.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/labels.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/detections.py,
      ../../src/lungpress/scoring/energy.py, ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py,
      ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/survival/added_peers.py,
      ../../src/lungpress/studies/survival/keys.py, ../../src/lungpress/studies/survival/settings.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [added, codecs.source, codecs.few, clean.sample_rate]
    outs: [data/results/added_peers]

  icbhi-filtered-added:
    wdir: icbhi-filtered
    cmd: ../../stages/run survival added
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/added_peers, ../../requirements.txt,
      ../../stages/run, ../../core/include, ../../core/src, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/floors.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py,
      ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py,
      ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/live_decoder.py, ../../src/lungpress/lung/live_encoder.py,
      ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py,
      ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py,
      ../../src/lungpress/scoring/detections.py, ../../src/lungpress/scoring/energy.py, ../../src/lungpress/scoring/fidelity.py,
      ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/peers.py,
      ../../src/lungpress/studies/survival/added.py, ../../src/lungpress/studies/survival/added_peers.py, ../../src/lungpress/studies/survival/keys.py,
      ../../src/lungpress/studies/survival/settings.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py, ../../tools/build_core.py]
    params: [added, codecs.source, codecs.few, clean.sample_rate]
    outs: [data/results/added]

  icbhi-filtered-integrity_peers:
    wdir: icbhi-filtered
    cmd: ../../stages/run survival integrity_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search, data/results/detect,
      ../../requirements.txt, ../../stages/run, ../../requirements-torch.txt, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/floors.py, ../../src/lungpress/bench/isolation.py,
      ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/trees.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py, ../../src/lungpress/codecs/adaptive_dct/bitstream.py,
      ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py, ../../src/lungpress/codecs/adaptive_dct/lloyd.py,
      ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/compressed_sensing/atoms.npz,
      ../../src/lungpress/codecs/compressed_sensing/codec.py, ../../src/lungpress/codecs/compressed_sensing/measurements.py,
      ../../src/lungpress/codecs/compressed_sensing/rans.py, ../../src/lungpress/codecs/compressed_sensing/recovery.py,
      ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py,
      ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py,
      ../../src/lungpress/codecs/framing.py, ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py, ../../src/lungpress/models/default_model.py,
      ../../src/lungpress/models/disease_model.py, ../../src/lungpress/models/features/background.py, ../../src/lungpress/models/features/base.py,
      ../../src/lungpress/models/features/encoder.py, ../../src/lungpress/models/features/events.py, ../../src/lungpress/models/features/log_mel.py,
      ../../src/lungpress/models/features/normalised.py, ../../src/lungpress/models/features/rhythm.py, ../../src/lungpress/models/features/spectra.py,
      ../../src/lungpress/models/learner.py, ../../src/lungpress/models/linear.py, ../../src/lungpress/models/model_file.py,
      ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py, ../../src/lungpress/models/network/model.py,
      ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py,
      ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py, ../../src/lungpress/scoring/added_sounds.py,
      ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/detections.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/paired.py,
      ../../src/lungpress/scoring/peers.py, ../../src/lungpress/shipped/__init__.py, ../../src/lungpress/shipped/detector.json,
      ../../src/lungpress/studies/survival/answers.py, ../../src/lungpress/studies/survival/integrity_peers.py, ../../src/lungpress/studies/survival/keys.py,
      ../../src/lungpress/studies/survival/settings.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [panel, codecs.few, tasks, features.sets, embed, classify.seed, classify.folds, classify.default_model,
      clean.sample_rate]
    outs: [data/results/integrity_peers]

  icbhi-filtered-integrity:
    wdir: icbhi-filtered
    cmd: ../../stages/run survival integrity
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/integrity_peers, data/results/detect,
      ../../requirements.txt, ../../stages/run, ../../core/include, ../../core/src, ../../requirements-torch.txt, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/floors.py, ../../src/lungpress/bench/isolation.py,
      ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/trees.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/core.py,
      ../../src/lungpress/lung/declarations.py, ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py,
      ../../src/lungpress/lung/encoding.py, ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/live_decoder.py,
      ../../src/lungpress/lung/live_encoder.py, ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py,
      ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py, ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py,
      ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py, ../../src/lungpress/models/cycles/detector.py,
      ../../src/lungpress/models/cycles/features.py, ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py,
      ../../src/lungpress/models/cycles/model.py, ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py,
      ../../src/lungpress/models/default_model.py, ../../src/lungpress/models/disease_model.py, ../../src/lungpress/models/features/background.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/encoder.py, ../../src/lungpress/models/features/events.py,
      ../../src/lungpress/models/features/log_mel.py, ../../src/lungpress/models/features/normalised.py, ../../src/lungpress/models/features/rhythm.py,
      ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/learner.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py,
      ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/detections.py,
      ../../src/lungpress/scoring/energy.py, ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py,
      ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/shipped/__init__.py,
      ../../src/lungpress/shipped/detector.json, ../../src/lungpress/studies/survival/answers.py, ../../src/lungpress/studies/survival/integrity.py,
      ../../src/lungpress/studies/survival/integrity_peers.py, ../../src/lungpress/studies/survival/keys.py, ../../src/lungpress/studies/survival/settings.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py,
      ../../tools/build_core.py]
    params: [panel, codecs.few, tasks, features.sets, embed, classify.seed, classify.folds, classify.default_model,
      clean.sample_rate]
    outs: [data/results/integrity]

  icbhi-filtered:
    wdir: icbhi-filtered
    cmd: ../../stages/run publish ../../docs/results/icbhi-filtered
    deps: [data/download/manifest, data/download/copy.txt, data/results, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stethoscope.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/examination/rate.py,
      ../../src/lungpress/examination/stretches.py, ../../src/lungpress/examination/thresholds.py, ../../src/lungpress/models/baselines.py,
      ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py, ../../src/lungpress/models/cycles/labels.py,
      ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/default_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/learner.py,
      ../../src/lungpress/models/linear.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py,
      ../../src/lungpress/models/splits.py, ../../src/lungpress/report/assets/page.css, ../../src/lungpress/report/bench.py,
      ../../src/lungpress/report/codecs.py, ../../src/lungpress/report/confusions.py, ../../src/lungpress/report/cycles.py,
      ../../src/lungpress/report/figures.py, ../../src/lungpress/report/html.py, ../../src/lungpress/report/layout.py,
      ../../src/lungpress/report/markdown.py, ../../src/lungpress/report/names.py, ../../src/lungpress/report/page.py,
      ../../src/lungpress/report/peers.py, ../../src/lungpress/report/render.py, ../../src/lungpress/report/terms.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/cross_validation.py,
      ../../src/lungpress/scoring/cycle_scores.py, ../../src/lungpress/scoring/detections.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/network.py,
      ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/scores.py, ../../src/lungpress/studies/__init__.py,
      ../../src/lungpress/studies/adaptive_dct/figures.py, ../../src/lungpress/studies/adaptive_dct/section.py, ../../src/lungpress/studies/codec_quality/figures.py,
      ../../src/lungpress/studies/codec_quality/keys.py, ../../src/lungpress/studies/codec_quality/section.py, ../../src/lungpress/studies/compression_track/published.py,
      ../../src/lungpress/studies/compression_track/section.py, ../../src/lungpress/studies/detector/protocols.py, ../../src/lungpress/studies/detector/section.py,
      ../../src/lungpress/studies/diagnosis/figures.py, ../../src/lungpress/studies/diagnosis/names.py, ../../src/lungpress/studies/diagnosis/section.py,
      ../../src/lungpress/studies/diagnosis/tables.py, ../../src/lungpress/studies/disease/figures.py, ../../src/lungpress/studies/disease/gathered.py,
      ../../src/lungpress/studies/disease/keys.py, ../../src/lungpress/studies/disease/own_section.py, ../../src/lungpress/studies/disease/paper.py,
      ../../src/lungpress/studies/disease/paper_section.py, ../../src/lungpress/studies/disease/paper_tables.py, ../../src/lungpress/studies/disease/roc.py,
      ../../src/lungpress/studies/disease/section.py, ../../src/lungpress/studies/disease/summary.py, ../../src/lungpress/studies/disease/tables.py,
      ../../src/lungpress/studies/examination/figures.py, ../../src/lungpress/studies/examination/keeping.py, ../../src/lungpress/studies/examination/keys.py,
      ../../src/lungpress/studies/examination/section.py, ../../src/lungpress/studies/examination/shares.py, ../../src/lungpress/studies/examination/targets.py,
      ../../src/lungpress/studies/framework/figures.py, ../../src/lungpress/studies/framework/paper.py, ../../src/lungpress/studies/framework/section.py,
      ../../src/lungpress/studies/live/figures.py, ../../src/lungpress/studies/live/section.py, ../../src/lungpress/studies/mfcc_cnn/section.py,
      ../../src/lungpress/studies/recordings/section.py, ../../src/lungpress/studies/shipping/adventitious.py, ../../src/lungpress/studies/shipping/disturbances.py,
      ../../src/lungpress/studies/shipping/noises.py, ../../src/lungpress/studies/shipping/random_signals.py, ../../src/lungpress/studies/shipping/section.py,
      ../../src/lungpress/studies/shipping/settings.py, ../../src/lungpress/studies/shipping/variation.py, ../../src/lungpress/studies/shipping/voices.py,
      ../../src/lungpress/studies/survival/agreement.py, ../../src/lungpress/studies/survival/figures.py, ../../src/lungpress/studies/survival/kept.py,
      ../../src/lungpress/studies/survival/keys.py, ../../src/lungpress/studies/survival/question.py, ../../src/lungpress/studies/survival/rates.py,
      ../../src/lungpress/studies/survival/section.py, ../../src/lungpress/studies/survival/tables.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py, ../../stages/pages.py, ../../stages/publish.py,
      ../../stages/report.py]
    params: [tasks, compress, classify, grid, features.codec]
    outs:
    - ../../docs/results/icbhi-filtered: {cache: false}

  icbhi-unfiltered-download:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run recordings download
    deps: [../recordings/icbhi-unfiltered, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/annotations.py,
      ../../src/lungpress/datasets/archive.py, ../../src/lungpress/datasets/assemble.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/checkout.py, ../../src/lungpress/datasets/demo.py, ../../src/lungpress/datasets/details.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/fetch.py, ../../src/lungpress/datasets/folder.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/icbhi.py, ../../src/lungpress/datasets/kauh.py,
      ../../src/lungpress/datasets/label_files.py, ../../src/lungpress/datasets/label_tables.py, ../../src/lungpress/datasets/label_words.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/matching.py, ../../src/lungpress/datasets/not_lungs.py,
      ../../src/lungpress/datasets/recognise.py, ../../src/lungpress/datasets/sprsound.py, ../../src/lungpress/datasets/sprsound_diagnoses.py,
      ../../src/lungpress/datasets/synthesis.py, ../../src/lungpress/datasets/tables.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/datasets/text.py, ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [dataset]
    outs:
    - data/download/manifest
    - data/download/copy.txt
    - data/download/audio: {push: false}

  icbhi-unfiltered-clean:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run recordings clean
    deps: [data/download/manifest, data/download/audio, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [clean, track.recordings]
    outs:
    - data/clean/resampled: {push: false}
    - data/clean/cleaned: {push: false}
    - data/clean/original: {push: false}

  icbhi-unfiltered-augment:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run framework augment
    deps: [data/download/manifest, data/clean/cleaned, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/augment.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/studies/framework/augment.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [augment, tasks, clean.sample_rate]
    outs:
    - data/results/augment
    - data/augment/clips: {push: false}

  icbhi-unfiltered-transform-stft:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run framework transform stft
    deps: [data/augment/clips, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/transform.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [transform.stft, clean.sample_rate]
    outs:
    - data/transform/stft: {push: false}

  icbhi-unfiltered-transform-morlet:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run framework transform morlet
    deps: [data/augment/clips, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/transform.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [transform.morlet, clean.sample_rate]
    outs:
    - data/transform/morlet: {push: false}

  icbhi-unfiltered-transform-fft:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run framework transform fft
    deps: [data/augment/clips, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/transform.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [transform.fft, clean.sample_rate]
    outs:
    - data/transform/fft: {push: false}

  icbhi-unfiltered-compress-A:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run framework compress A
    deps: [data/transform/stft, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py,
      ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/compress.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [compress.A, clean.sample_rate, augment.clip_seconds]
    outs:
    - data/compress/A/features
    - data/compress/A/payloads: {push: false}

  icbhi-unfiltered-compress-B:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run framework compress B
    deps: [data/transform/morlet, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py,
      ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/compress.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [compress.B, clean.sample_rate, augment.clip_seconds]
    outs:
    - data/compress/B/features
    - data/compress/B/payloads: {push: false}

  icbhi-unfiltered-compress-C:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run framework compress C
    deps: [data/transform/fft, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py,
      ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/compress.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [compress.C, clean.sample_rate, augment.clip_seconds]
    outs:
    - data/compress/C/features
    - data/compress/C/payloads: {push: false}

  icbhi-unfiltered-compress-D:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run framework compress D
    deps: [data/transform/morlet, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py,
      ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/compress.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [compress.D, clean.sample_rate, augment.clip_seconds]
    outs:
    - data/compress/D/features
    - data/compress/D/payloads: {push: false}

  icbhi-unfiltered-reconstruct-A:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run framework reconstruct A
    deps: [data/augment/clips, data/results/augment, data/compress/A/payloads, data/compress/A/features, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/outlines.py, ../../src/lungpress/studies/framework/reconstruct.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [reconstruct]
    outs: [data/results/reconstruct/A]

  icbhi-unfiltered-reconstruct-B:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run framework reconstruct B
    deps: [data/augment/clips, data/results/augment, data/compress/B/payloads, data/compress/B/features, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/outlines.py, ../../src/lungpress/studies/framework/reconstruct.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [reconstruct]
    outs: [data/results/reconstruct/B]

  icbhi-unfiltered-reconstruct-C:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run framework reconstruct C
    deps: [data/augment/clips, data/results/augment, data/compress/C/payloads, data/compress/C/features, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/outlines.py, ../../src/lungpress/studies/framework/reconstruct.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [reconstruct]
    outs: [data/results/reconstruct/C]

  icbhi-unfiltered-reconstruct-D:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run framework reconstruct D
    deps: [data/augment/clips, data/results/augment, data/compress/D/payloads, data/compress/D/features, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/framework/outlines.py, ../../src/lungpress/studies/framework/reconstruct.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [reconstruct]
    outs: [data/results/reconstruct/D]

  icbhi-unfiltered-adaptive_dct:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run adaptive_dct adaptive_dct
    deps: [data/download/manifest, data/clean/resampled, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/adaptive_dct/allocation.py, ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/studies/adaptive_dct/experiments.py,
      ../../src/lungpress/studies/adaptive_dct/run.py, ../../src/lungpress/studies/adaptive_dct/settings.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [adaptive_dct, clean.sample_rate]
    outs: [data/results/adaptive_dct]

  icbhi-unfiltered-detect:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run detector detect
    deps: [data/download/manifest, data/clean/resampled, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py, ../../src/lungpress/models/disease_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py,
      ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/cycle_scores.py, ../../src/lungpress/scoring/detector.py, ../../src/lungpress/scoring/intervals.py,
      ../../src/lungpress/scoring/network.py, ../../src/lungpress/shipped/__init__.py, ../../src/lungpress/shipped/detector.json,
      ../../src/lungpress/studies/detector/protocols.py, ../../src/lungpress/studies/detector/run.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [detect, clean.sample_rate]
    outs: [data/results/detect]

  icbhi-unfiltered-lineup:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run codec_quality lineup
    deps: [data/download/manifest, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/command.py, ../../src/lungpress/bench/comparison.py, ../../src/lungpress/bench/floors.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/judges.py, ../../src/lungpress/bench/lineup.py,
      ../../src/lungpress/bench/links.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/search.py, ../../src/lungpress/bench/trees.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py,
      ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py,
      ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/framing.py,
      ../../src/lungpress/codecs/lung_codec.py, ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/codecs/packets.py,
      ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py, ../../src/lungpress/datasets/halves.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/scoring/codecs.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/codec_quality/lineup.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [codecs.entries, codecs.judges, live.codecs]
    outs: [data/lineup/lung, data/lineup/peers, data/lineup/judges]

  icbhi-unfiltered-search:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run codec_quality search
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/detect, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/judges.py, ../../src/lungpress/bench/lineup.py,
      ../../src/lungpress/bench/links.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/search.py, ../../src/lungpress/bench/trees.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py,
      ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py,
      ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/framing.py,
      ../../src/lungpress/codecs/packets.py, ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py, ../../src/lungpress/models/disease_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py,
      ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/shipped/__init__.py,
      ../../src/lungpress/shipped/detector.json, ../../src/lungpress/studies/codec_quality/search.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [peers, codecs.source, live.peers, live.loss_percents, clean.sample_rate]
    outs: [data/results/search]

  icbhi-unfiltered-codecs_peers:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run codec_quality codecs_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/lineup/judges, data/results/search,
      ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/floors.py, ../../src/lungpress/bench/isolation.py,
      ../../src/lungpress/bench/judges.py, ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py, ../../src/lungpress/codecs/adaptive_dct/bitstream.py,
      ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py, ../../src/lungpress/codecs/adaptive_dct/lloyd.py,
      ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/compressed_sensing/atoms.npz,
      ../../src/lungpress/codecs/compressed_sensing/codec.py, ../../src/lungpress/codecs/compressed_sensing/measurements.py,
      ../../src/lungpress/codecs/compressed_sensing/rans.py, ../../src/lungpress/codecs/compressed_sensing/recovery.py,
      ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py,
      ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py,
      ../../src/lungpress/codecs/framing.py, ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/codec_quality/codecs_peers.py,
      ../../src/lungpress/studies/codec_quality/crackles.py, ../../src/lungpress/studies/codec_quality/keys.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [codecs.source, codecs.max_recordings, codecs.seed, codecs.few, clean.sample_rate]
    outs: [data/results/codecs_peers]

  icbhi-unfiltered-codecs:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run codec_quality codecs
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/lineup/judges, data/results/codecs_peers,
      ../../requirements.txt, ../../stages/run, ../../core/include, ../../core/src, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/floors.py, ../../src/lungpress/bench/isolation.py,
      ../../src/lungpress/bench/judges.py, ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py,
      ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py,
      ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/live_decoder.py, ../../src/lungpress/lung/live_encoder.py,
      ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py,
      ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/codec_quality/codecs.py,
      ../../src/lungpress/studies/codec_quality/codecs_peers.py, ../../src/lungpress/studies/codec_quality/crackles.py,
      ../../src/lungpress/studies/codec_quality/keys.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py, ../../tools/build_core.py]
    params: [codecs.source, codecs.max_recordings, codecs.seed, codecs.few, clean.sample_rate]
    outs: [data/results/codecs]

  icbhi-unfiltered-live_peers:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run live live_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/links.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/packets.py,
      ../../src/lungpress/codecs/standard.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py,
      ../../src/lungpress/scoring/energy.py, ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py,
      ../../src/lungpress/studies/live/live_peers.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [live.recordings, live.loss_percents, live.burst_seconds, live.draws, codecs.source, clean.sample_rate]
    outs: [data/results/live_peers]

  icbhi-unfiltered-live:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run live live
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/live_peers, ../../requirements.txt,
      ../../stages/run, ../../core/include, ../../core/src, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/isolation.py,
      ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/links.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py,
      ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py,
      ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/live_decoder.py, ../../src/lungpress/lung/live_encoder.py,
      ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py,
      ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/live/live.py,
      ../../src/lungpress/studies/live/live_peers.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py, ../../tools/build_core.py]
    params: [live.recordings, live.loss_percents, live.burst_seconds, live.draws, codecs.source, clean.sample_rate]
    outs: [data/results/live]

  icbhi-unfiltered:
    wdir: icbhi-unfiltered
    cmd: ../../stages/run publish ../../docs/results/icbhi-unfiltered framework adaptive_dct codec_quality live
    deps: [data/download/manifest, data/download/copy.txt, data/results, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stethoscope.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/examination/rate.py,
      ../../src/lungpress/examination/stretches.py, ../../src/lungpress/examination/thresholds.py, ../../src/lungpress/models/baselines.py,
      ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py, ../../src/lungpress/models/cycles/labels.py,
      ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/default_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/learner.py,
      ../../src/lungpress/models/linear.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py,
      ../../src/lungpress/models/splits.py, ../../src/lungpress/report/assets/page.css, ../../src/lungpress/report/bench.py,
      ../../src/lungpress/report/codecs.py, ../../src/lungpress/report/confusions.py, ../../src/lungpress/report/cycles.py,
      ../../src/lungpress/report/figures.py, ../../src/lungpress/report/html.py, ../../src/lungpress/report/layout.py,
      ../../src/lungpress/report/markdown.py, ../../src/lungpress/report/names.py, ../../src/lungpress/report/page.py,
      ../../src/lungpress/report/peers.py, ../../src/lungpress/report/render.py, ../../src/lungpress/report/terms.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/cross_validation.py,
      ../../src/lungpress/scoring/cycle_scores.py, ../../src/lungpress/scoring/detections.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/network.py,
      ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/scores.py, ../../src/lungpress/studies/__init__.py,
      ../../src/lungpress/studies/adaptive_dct/figures.py, ../../src/lungpress/studies/adaptive_dct/section.py, ../../src/lungpress/studies/codec_quality/figures.py,
      ../../src/lungpress/studies/codec_quality/keys.py, ../../src/lungpress/studies/codec_quality/section.py, ../../src/lungpress/studies/compression_track/published.py,
      ../../src/lungpress/studies/compression_track/section.py, ../../src/lungpress/studies/detector/protocols.py, ../../src/lungpress/studies/detector/section.py,
      ../../src/lungpress/studies/diagnosis/figures.py, ../../src/lungpress/studies/diagnosis/names.py, ../../src/lungpress/studies/diagnosis/section.py,
      ../../src/lungpress/studies/diagnosis/tables.py, ../../src/lungpress/studies/disease/figures.py, ../../src/lungpress/studies/disease/gathered.py,
      ../../src/lungpress/studies/disease/keys.py, ../../src/lungpress/studies/disease/own_section.py, ../../src/lungpress/studies/disease/paper.py,
      ../../src/lungpress/studies/disease/paper_section.py, ../../src/lungpress/studies/disease/paper_tables.py, ../../src/lungpress/studies/disease/roc.py,
      ../../src/lungpress/studies/disease/section.py, ../../src/lungpress/studies/disease/summary.py, ../../src/lungpress/studies/disease/tables.py,
      ../../src/lungpress/studies/examination/figures.py, ../../src/lungpress/studies/examination/keeping.py, ../../src/lungpress/studies/examination/keys.py,
      ../../src/lungpress/studies/examination/section.py, ../../src/lungpress/studies/examination/shares.py, ../../src/lungpress/studies/examination/targets.py,
      ../../src/lungpress/studies/framework/figures.py, ../../src/lungpress/studies/framework/paper.py, ../../src/lungpress/studies/framework/section.py,
      ../../src/lungpress/studies/live/figures.py, ../../src/lungpress/studies/live/section.py, ../../src/lungpress/studies/mfcc_cnn/section.py,
      ../../src/lungpress/studies/recordings/section.py, ../../src/lungpress/studies/shipping/adventitious.py, ../../src/lungpress/studies/shipping/disturbances.py,
      ../../src/lungpress/studies/shipping/noises.py, ../../src/lungpress/studies/shipping/random_signals.py, ../../src/lungpress/studies/shipping/section.py,
      ../../src/lungpress/studies/shipping/settings.py, ../../src/lungpress/studies/shipping/variation.py, ../../src/lungpress/studies/shipping/voices.py,
      ../../src/lungpress/studies/survival/agreement.py, ../../src/lungpress/studies/survival/figures.py, ../../src/lungpress/studies/survival/kept.py,
      ../../src/lungpress/studies/survival/keys.py, ../../src/lungpress/studies/survival/question.py, ../../src/lungpress/studies/survival/rates.py,
      ../../src/lungpress/studies/survival/section.py, ../../src/lungpress/studies/survival/tables.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py, ../../stages/pages.py, ../../stages/publish.py,
      ../../stages/report.py]
    params: [tasks, compress, classify, grid, features.codec]
    outs:
    - ../../docs/results/icbhi-unfiltered: {cache: false}

  sprsound-download:
    wdir: sprsound
    cmd: ../../stages/run recordings download
    deps: [../recordings/sprsound, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/annotations.py,
      ../../src/lungpress/datasets/archive.py, ../../src/lungpress/datasets/assemble.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/checkout.py, ../../src/lungpress/datasets/demo.py, ../../src/lungpress/datasets/details.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/fetch.py, ../../src/lungpress/datasets/folder.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/icbhi.py, ../../src/lungpress/datasets/kauh.py,
      ../../src/lungpress/datasets/label_files.py, ../../src/lungpress/datasets/label_tables.py, ../../src/lungpress/datasets/label_words.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/matching.py, ../../src/lungpress/datasets/not_lungs.py,
      ../../src/lungpress/datasets/recognise.py, ../../src/lungpress/datasets/sprsound.py, ../../src/lungpress/datasets/sprsound_diagnoses.py,
      ../../src/lungpress/datasets/synthesis.py, ../../src/lungpress/datasets/tables.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/datasets/text.py, ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [dataset]
    outs:
    - data/download/manifest
    - data/download/copy.txt
    - data/download/audio: {push: false}

  sprsound-clean:
    wdir: sprsound
    cmd: ../../stages/run recordings clean
    deps: [data/download/manifest, data/download/audio, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [clean, track.recordings]
    outs:
    - data/clean/resampled: {push: false}
    - data/clean/cleaned: {push: false}
    - data/clean/original: {push: false}

  sprsound-detect:
    wdir: sprsound
    cmd: ../../stages/run detector detect
    deps: [data/download/manifest, data/clean/resampled, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py, ../../src/lungpress/models/disease_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py,
      ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/cycle_scores.py, ../../src/lungpress/scoring/detector.py, ../../src/lungpress/scoring/intervals.py,
      ../../src/lungpress/scoring/network.py, ../../src/lungpress/shipped/__init__.py, ../../src/lungpress/shipped/detector.json,
      ../../src/lungpress/studies/detector/protocols.py, ../../src/lungpress/studies/detector/run.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [detect, clean.sample_rate]
    outs: [data/results/detect]

  sprsound-lineup:
    wdir: sprsound
    cmd: ../../stages/run codec_quality lineup
    deps: [data/download/manifest, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/command.py, ../../src/lungpress/bench/comparison.py, ../../src/lungpress/bench/floors.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/judges.py, ../../src/lungpress/bench/lineup.py,
      ../../src/lungpress/bench/links.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/search.py, ../../src/lungpress/bench/trees.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py,
      ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py,
      ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/framing.py,
      ../../src/lungpress/codecs/lung_codec.py, ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/codecs/packets.py,
      ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py, ../../src/lungpress/datasets/halves.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/scoring/codecs.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/codec_quality/lineup.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [codecs.entries, codecs.judges, live.codecs]
    outs: [data/lineup/lung, data/lineup/peers, data/lineup/judges]

  sprsound-search:
    wdir: sprsound
    cmd: ../../stages/run codec_quality search
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/detect, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/judges.py, ../../src/lungpress/bench/lineup.py,
      ../../src/lungpress/bench/links.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/search.py, ../../src/lungpress/bench/trees.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py,
      ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py,
      ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/framing.py,
      ../../src/lungpress/codecs/packets.py, ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py, ../../src/lungpress/models/disease_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py,
      ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/shipped/__init__.py,
      ../../src/lungpress/shipped/detector.json, ../../src/lungpress/studies/codec_quality/search.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [peers, codecs.source, live.peers, live.loss_percents, clean.sample_rate]
    outs: [data/results/search]

  sprsound-codecs_peers:
    wdir: sprsound
    cmd: ../../stages/run codec_quality codecs_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/lineup/judges, data/results/search,
      ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/floors.py, ../../src/lungpress/bench/isolation.py,
      ../../src/lungpress/bench/judges.py, ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py, ../../src/lungpress/codecs/adaptive_dct/bitstream.py,
      ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py, ../../src/lungpress/codecs/adaptive_dct/lloyd.py,
      ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/compressed_sensing/atoms.npz,
      ../../src/lungpress/codecs/compressed_sensing/codec.py, ../../src/lungpress/codecs/compressed_sensing/measurements.py,
      ../../src/lungpress/codecs/compressed_sensing/rans.py, ../../src/lungpress/codecs/compressed_sensing/recovery.py,
      ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py,
      ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py,
      ../../src/lungpress/codecs/framing.py, ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/codec_quality/codecs_peers.py,
      ../../src/lungpress/studies/codec_quality/crackles.py, ../../src/lungpress/studies/codec_quality/keys.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [codecs.source, codecs.max_recordings, codecs.seed, codecs.few, clean.sample_rate]
    outs: [data/results/codecs_peers]

  sprsound-codecs:
    wdir: sprsound
    cmd: ../../stages/run codec_quality codecs
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/lineup/judges, data/results/codecs_peers,
      ../../requirements.txt, ../../stages/run, ../../core/include, ../../core/src, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/floors.py, ../../src/lungpress/bench/isolation.py,
      ../../src/lungpress/bench/judges.py, ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py,
      ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py,
      ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/live_decoder.py, ../../src/lungpress/lung/live_encoder.py,
      ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py,
      ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/codec_quality/codecs.py,
      ../../src/lungpress/studies/codec_quality/codecs_peers.py, ../../src/lungpress/studies/codec_quality/crackles.py,
      ../../src/lungpress/studies/codec_quality/keys.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py, ../../tools/build_core.py]
    params: [codecs.source, codecs.max_recordings, codecs.seed, codecs.few, clean.sample_rate]
    outs: [data/results/codecs]

  sprsound-added_peers:
    wdir: sprsound
    cmd: ../../stages/run survival added_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/floors.py, ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/lineup.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py,
      ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py,
      ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/framing.py,
      ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py, ../../src/lungpress/datasets/halves.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/labels.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/detections.py,
      ../../src/lungpress/scoring/energy.py, ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py,
      ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/survival/added_peers.py,
      ../../src/lungpress/studies/survival/keys.py, ../../src/lungpress/studies/survival/settings.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [added, codecs.source, codecs.few, clean.sample_rate]
    outs: [data/results/added_peers]

  sprsound-added:
    wdir: sprsound
    cmd: ../../stages/run survival added
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/added_peers, ../../requirements.txt,
      ../../stages/run, ../../core/include, ../../core/src, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/floors.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py,
      ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py,
      ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/live_decoder.py, ../../src/lungpress/lung/live_encoder.py,
      ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py,
      ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py,
      ../../src/lungpress/scoring/detections.py, ../../src/lungpress/scoring/energy.py, ../../src/lungpress/scoring/fidelity.py,
      ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/peers.py,
      ../../src/lungpress/studies/survival/added.py, ../../src/lungpress/studies/survival/added_peers.py, ../../src/lungpress/studies/survival/keys.py,
      ../../src/lungpress/studies/survival/settings.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py, ../../tools/build_core.py]
    params: [added, codecs.source, codecs.few, clean.sample_rate]
    outs: [data/results/added]

  sprsound-integrity_peers:
    wdir: sprsound
    cmd: ../../stages/run survival integrity_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search, data/results/detect,
      ../../requirements.txt, ../../stages/run, ../../requirements-torch.txt, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/floors.py, ../../src/lungpress/bench/isolation.py,
      ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/trees.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py, ../../src/lungpress/codecs/adaptive_dct/bitstream.py,
      ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py, ../../src/lungpress/codecs/adaptive_dct/lloyd.py,
      ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/compressed_sensing/atoms.npz,
      ../../src/lungpress/codecs/compressed_sensing/codec.py, ../../src/lungpress/codecs/compressed_sensing/measurements.py,
      ../../src/lungpress/codecs/compressed_sensing/rans.py, ../../src/lungpress/codecs/compressed_sensing/recovery.py,
      ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py,
      ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py,
      ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py,
      ../../src/lungpress/codecs/framing.py, ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py, ../../src/lungpress/models/default_model.py,
      ../../src/lungpress/models/disease_model.py, ../../src/lungpress/models/features/background.py, ../../src/lungpress/models/features/base.py,
      ../../src/lungpress/models/features/encoder.py, ../../src/lungpress/models/features/events.py, ../../src/lungpress/models/features/log_mel.py,
      ../../src/lungpress/models/features/normalised.py, ../../src/lungpress/models/features/rhythm.py, ../../src/lungpress/models/features/spectra.py,
      ../../src/lungpress/models/learner.py, ../../src/lungpress/models/linear.py, ../../src/lungpress/models/model_file.py,
      ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py, ../../src/lungpress/models/network/model.py,
      ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py,
      ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py, ../../src/lungpress/scoring/added_sounds.py,
      ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/detections.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/paired.py,
      ../../src/lungpress/scoring/peers.py, ../../src/lungpress/shipped/__init__.py, ../../src/lungpress/shipped/detector.json,
      ../../src/lungpress/studies/survival/answers.py, ../../src/lungpress/studies/survival/integrity_peers.py, ../../src/lungpress/studies/survival/keys.py,
      ../../src/lungpress/studies/survival/settings.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [panel, codecs.few, tasks, features.sets, embed, classify.seed, classify.folds, classify.default_model,
      clean.sample_rate]
    outs: [data/results/integrity_peers]

  sprsound-integrity:
    wdir: sprsound
    cmd: ../../stages/run survival integrity
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/integrity_peers, data/results/detect,
      ../../requirements.txt, ../../stages/run, ../../core/include, ../../core/src, ../../requirements-torch.txt, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/floors.py, ../../src/lungpress/bench/isolation.py,
      ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/trees.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/core.py,
      ../../src/lungpress/lung/declarations.py, ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py,
      ../../src/lungpress/lung/encoding.py, ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/live_decoder.py,
      ../../src/lungpress/lung/live_encoder.py, ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py,
      ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py, ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py,
      ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py, ../../src/lungpress/models/cycles/detector.py,
      ../../src/lungpress/models/cycles/features.py, ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py,
      ../../src/lungpress/models/cycles/model.py, ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py,
      ../../src/lungpress/models/default_model.py, ../../src/lungpress/models/disease_model.py, ../../src/lungpress/models/features/background.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/encoder.py, ../../src/lungpress/models/features/events.py,
      ../../src/lungpress/models/features/log_mel.py, ../../src/lungpress/models/features/normalised.py, ../../src/lungpress/models/features/rhythm.py,
      ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/learner.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py,
      ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/detections.py,
      ../../src/lungpress/scoring/energy.py, ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py,
      ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/shipped/__init__.py,
      ../../src/lungpress/shipped/detector.json, ../../src/lungpress/studies/survival/answers.py, ../../src/lungpress/studies/survival/integrity.py,
      ../../src/lungpress/studies/survival/integrity_peers.py, ../../src/lungpress/studies/survival/keys.py, ../../src/lungpress/studies/survival/settings.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py,
      ../../tools/build_core.py]
    params: [panel, codecs.few, tasks, features.sets, embed, classify.seed, classify.folds, classify.default_model,
      clean.sample_rate]
    outs: [data/results/integrity]

  sprsound-live_peers:
    wdir: sprsound
    cmd: ../../stages/run live live_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/links.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/packets.py,
      ../../src/lungpress/codecs/standard.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py,
      ../../src/lungpress/scoring/energy.py, ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py,
      ../../src/lungpress/studies/live/live_peers.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [live.recordings, live.loss_percents, live.burst_seconds, live.draws, codecs.source, clean.sample_rate]
    outs: [data/results/live_peers]

  sprsound-live:
    wdir: sprsound
    cmd: ../../stages/run live live
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/live_peers, ../../requirements.txt,
      ../../stages/run, ../../core/include, ../../core/src, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/isolation.py,
      ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/links.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py,
      ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py,
      ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/live_decoder.py, ../../src/lungpress/lung/live_encoder.py,
      ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py,
      ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/live/live.py,
      ../../src/lungpress/studies/live/live_peers.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py, ../../tools/build_core.py]
    params: [live.recordings, live.loss_percents, live.burst_seconds, live.draws, codecs.source, clean.sample_rate]
    outs: [data/results/live]

  sprsound-diagnose:
    wdir: sprsound
    cmd: ../../stages/run diagnosis diagnose
    deps: [data/download/manifest, data/clean/resampled, data/clean/cleaned, ../../requirements.txt, ../../stages/run,
      ../../requirements-torch.txt, ../../src/lungpress/audio/augment.py, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/clean.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/framework/alternation.py, ../../src/lungpress/codecs/framework/dictionary.py,
      ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py, ../../src/lungpress/codecs/framework/morlet.py,
      ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py, ../../src/lungpress/codecs/framework/svd.py,
      ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/baselines.py, ../../src/lungpress/models/classifiers.py,
      ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py, ../../src/lungpress/models/cycles/labels.py,
      ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py, ../../src/lungpress/models/cycles/tracks.py,
      ../../src/lungpress/models/default_model.py, ../../src/lungpress/models/disease_model.py, ../../src/lungpress/models/features/background.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/encoder.py, ../../src/lungpress/models/features/events.py,
      ../../src/lungpress/models/features/log_mel.py, ../../src/lungpress/models/features/normalised.py, ../../src/lungpress/models/features/rhythm.py,
      ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/forest.py, ../../src/lungpress/models/learner.py,
      ../../src/lungpress/models/linear.py, ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py,
      ../../src/lungpress/models/network/layers.py, ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py,
      ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py,
      ../../src/lungpress/models/splits.py, ../../src/lungpress/scoring/cross_validation.py, ../../src/lungpress/scoring/fidelity.py,
      ../../src/lungpress/shipped/__init__.py, ../../src/lungpress/shipped/detector.json, ../../src/lungpress/studies/diagnosis/diagnose.py,
      ../../src/lungpress/studies/diagnosis/findings.py, ../../src/lungpress/studies/diagnosis/model.py, ../../src/lungpress/studies/diagnosis/names.py,
      ../../src/lungpress/studies/diagnosis/patients.py, ../../src/lungpress/studies/diagnosis/settings.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [diagnosis.tasks, diagnosis.folds, diagnosis.sets, diagnosis.models, diagnosis.paper, diagnosis.coded, augment,
      clean.sample_rate]
    outs: [data/results/diagnose]

  sprsound-diagnose_peers:
    wdir: sprsound
    cmd: ../../stages/run diagnosis diagnose_peers
    deps: [data/download/manifest, data/clean/resampled, data/results/diagnose, data/lineup/peers, data/results/search,
      ../../requirements.txt, ../../stages/run, ../../requirements-torch.txt, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/floors.py, ../../src/lungpress/bench/isolation.py,
      ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py,
      ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py,
      ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/framing.py,
      ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/models/classifiers.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/default_model.py, ../../src/lungpress/models/disease_model.py,
      ../../src/lungpress/models/features/background.py, ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/encoder.py,
      ../../src/lungpress/models/features/events.py, ../../src/lungpress/models/features/log_mel.py, ../../src/lungpress/models/features/normalised.py,
      ../../src/lungpress/models/features/rhythm.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/forest.py,
      ../../src/lungpress/models/learner.py, ../../src/lungpress/models/linear.py, ../../src/lungpress/models/model_file.py,
      ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py, ../../src/lungpress/models/network/model.py,
      ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py,
      ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py, ../../src/lungpress/scoring/codecs.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/shipped/__init__.py,
      ../../src/lungpress/shipped/detector.json, ../../src/lungpress/studies/diagnosis/coded.py, ../../src/lungpress/studies/diagnosis/diagnose_peers.py,
      ../../src/lungpress/studies/diagnosis/findings.py, ../../src/lungpress/studies/diagnosis/model.py, ../../src/lungpress/studies/diagnosis/names.py,
      ../../src/lungpress/studies/diagnosis/patients.py, ../../src/lungpress/studies/diagnosis/settings.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [diagnosis.sets, diagnosis.peers, clean.sample_rate]
    outs: [data/results/diagnose_peers]

  sprsound-diagnose_lung:
    wdir: sprsound
    cmd: ../../stages/run diagnosis diagnose_lung
    deps: [data/download/manifest, data/clean/resampled, data/results/diagnose, ../../requirements.txt, ../../stages/run,
      ../../core/include, ../../core/src, ../../requirements-torch.txt, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py,
      ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py,
      ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/live_decoder.py, ../../src/lungpress/lung/live_encoder.py,
      ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py,
      ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py,
      ../../src/lungpress/models/classifiers.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/default_model.py, ../../src/lungpress/models/disease_model.py,
      ../../src/lungpress/models/features/background.py, ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/encoder.py,
      ../../src/lungpress/models/features/events.py, ../../src/lungpress/models/features/log_mel.py, ../../src/lungpress/models/features/normalised.py,
      ../../src/lungpress/models/features/rhythm.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/forest.py,
      ../../src/lungpress/models/learner.py, ../../src/lungpress/models/linear.py, ../../src/lungpress/models/model_file.py,
      ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py, ../../src/lungpress/models/network/model.py,
      ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py,
      ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py, ../../src/lungpress/scoring/fidelity.py,
      ../../src/lungpress/shipped/__init__.py, ../../src/lungpress/shipped/detector.json, ../../src/lungpress/studies/diagnosis/coded.py,
      ../../src/lungpress/studies/diagnosis/diagnose_lung.py, ../../src/lungpress/studies/diagnosis/findings.py, ../../src/lungpress/studies/diagnosis/model.py,
      ../../src/lungpress/studies/diagnosis/names.py, ../../src/lungpress/studies/diagnosis/patients.py, ../../src/lungpress/studies/diagnosis/settings.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py,
      ../../tools/build_core.py]
    params: [diagnosis.sets, diagnosis.lung, clean.sample_rate]
    outs: [data/results/diagnose_lung]

  sprsound-track:
    wdir: sprsound
    cmd: ../../stages/run compression_track track
    deps: [data/download/manifest, data/clean/original, ../../requirements.txt, ../../stages/run, ../../core/include,
      ../../core/src, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py,
      ../../src/lungpress/codecs/adaptive_dct/allocation.py, ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py,
      ../../src/lungpress/codecs/adaptive_dct/frames.py, ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py,
      ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framing.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py, ../../src/lungpress/datasets/halves.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/core.py,
      ../../src/lungpress/lung/declarations.py, ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py,
      ../../src/lungpress/lung/encoding.py, ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/options.py,
      ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py, ../../src/lungpress/lung/tags.py,
      ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py, ../../src/lungpress/scoring/fidelity.py,
      ../../src/lungpress/studies/compression_track/entries.py, ../../src/lungpress/studies/compression_track/published.py,
      ../../src/lungpress/studies/compression_track/run.py, ../../src/lungpress/studies/compression_track/settings.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py,
      ../../tools/build_core.py]
    params: [track]
    outs: [data/results/track]

  sprsound:
    wdir: sprsound
    cmd: ../../stages/run publish ../../docs/results/sprsound
    deps: [data/download/manifest, data/download/copy.txt, data/results, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stethoscope.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/examination/rate.py,
      ../../src/lungpress/examination/stretches.py, ../../src/lungpress/examination/thresholds.py, ../../src/lungpress/models/baselines.py,
      ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py, ../../src/lungpress/models/cycles/labels.py,
      ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/default_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/learner.py,
      ../../src/lungpress/models/linear.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py,
      ../../src/lungpress/models/splits.py, ../../src/lungpress/report/assets/page.css, ../../src/lungpress/report/bench.py,
      ../../src/lungpress/report/codecs.py, ../../src/lungpress/report/confusions.py, ../../src/lungpress/report/cycles.py,
      ../../src/lungpress/report/figures.py, ../../src/lungpress/report/html.py, ../../src/lungpress/report/layout.py,
      ../../src/lungpress/report/markdown.py, ../../src/lungpress/report/names.py, ../../src/lungpress/report/page.py,
      ../../src/lungpress/report/peers.py, ../../src/lungpress/report/render.py, ../../src/lungpress/report/terms.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/cross_validation.py,
      ../../src/lungpress/scoring/cycle_scores.py, ../../src/lungpress/scoring/detections.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/network.py,
      ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/scores.py, ../../src/lungpress/studies/__init__.py,
      ../../src/lungpress/studies/adaptive_dct/figures.py, ../../src/lungpress/studies/adaptive_dct/section.py, ../../src/lungpress/studies/codec_quality/figures.py,
      ../../src/lungpress/studies/codec_quality/keys.py, ../../src/lungpress/studies/codec_quality/section.py, ../../src/lungpress/studies/compression_track/published.py,
      ../../src/lungpress/studies/compression_track/section.py, ../../src/lungpress/studies/detector/protocols.py, ../../src/lungpress/studies/detector/section.py,
      ../../src/lungpress/studies/diagnosis/figures.py, ../../src/lungpress/studies/diagnosis/names.py, ../../src/lungpress/studies/diagnosis/section.py,
      ../../src/lungpress/studies/diagnosis/tables.py, ../../src/lungpress/studies/disease/figures.py, ../../src/lungpress/studies/disease/gathered.py,
      ../../src/lungpress/studies/disease/keys.py, ../../src/lungpress/studies/disease/own_section.py, ../../src/lungpress/studies/disease/paper.py,
      ../../src/lungpress/studies/disease/paper_section.py, ../../src/lungpress/studies/disease/paper_tables.py, ../../src/lungpress/studies/disease/roc.py,
      ../../src/lungpress/studies/disease/section.py, ../../src/lungpress/studies/disease/summary.py, ../../src/lungpress/studies/disease/tables.py,
      ../../src/lungpress/studies/examination/figures.py, ../../src/lungpress/studies/examination/keeping.py, ../../src/lungpress/studies/examination/keys.py,
      ../../src/lungpress/studies/examination/section.py, ../../src/lungpress/studies/examination/shares.py, ../../src/lungpress/studies/examination/targets.py,
      ../../src/lungpress/studies/framework/figures.py, ../../src/lungpress/studies/framework/paper.py, ../../src/lungpress/studies/framework/section.py,
      ../../src/lungpress/studies/live/figures.py, ../../src/lungpress/studies/live/section.py, ../../src/lungpress/studies/mfcc_cnn/section.py,
      ../../src/lungpress/studies/recordings/section.py, ../../src/lungpress/studies/shipping/adventitious.py, ../../src/lungpress/studies/shipping/disturbances.py,
      ../../src/lungpress/studies/shipping/noises.py, ../../src/lungpress/studies/shipping/random_signals.py, ../../src/lungpress/studies/shipping/section.py,
      ../../src/lungpress/studies/shipping/settings.py, ../../src/lungpress/studies/shipping/variation.py, ../../src/lungpress/studies/shipping/voices.py,
      ../../src/lungpress/studies/survival/agreement.py, ../../src/lungpress/studies/survival/figures.py, ../../src/lungpress/studies/survival/kept.py,
      ../../src/lungpress/studies/survival/keys.py, ../../src/lungpress/studies/survival/question.py, ../../src/lungpress/studies/survival/rates.py,
      ../../src/lungpress/studies/survival/section.py, ../../src/lungpress/studies/survival/tables.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py, ../../stages/pages.py, ../../stages/publish.py,
      ../../stages/report.py]
    params: [tasks, compress, classify, grid, features.codec]
    outs:
    - ../../docs/results/sprsound: {cache: false}

  kauh-download:
    wdir: kauh
    cmd: ../../stages/run recordings download
    deps: [../recordings/kauh, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/clean.py,
      ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py, ../../src/lungpress/audio/formats/chunked.py,
      ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py, ../../src/lungpress/audio/formats/extent.py,
      ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py, ../../src/lungpress/audio/formats/joined.py,
      ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py, ../../src/lungpress/audio/formats/mp4.py,
      ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py, ../../src/lungpress/audio/formats/packets.py,
      ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py, ../../src/lungpress/audio/formats/wav_chunks.py,
      ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/datasets/annotations.py, ../../src/lungpress/datasets/archive.py, ../../src/lungpress/datasets/assemble.py,
      ../../src/lungpress/datasets/base.py, ../../src/lungpress/datasets/checkout.py, ../../src/lungpress/datasets/demo.py,
      ../../src/lungpress/datasets/details.py, ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/fetch.py,
      ../../src/lungpress/datasets/folder.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/icbhi.py,
      ../../src/lungpress/datasets/kauh.py, ../../src/lungpress/datasets/label_files.py, ../../src/lungpress/datasets/label_tables.py,
      ../../src/lungpress/datasets/label_words.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/matching.py,
      ../../src/lungpress/datasets/not_lungs.py, ../../src/lungpress/datasets/recognise.py, ../../src/lungpress/datasets/sprsound.py,
      ../../src/lungpress/datasets/sprsound_diagnoses.py, ../../src/lungpress/datasets/synthesis.py, ../../src/lungpress/datasets/tables.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/datasets/text.py, ../../src/lungpress/studies/recordings/run.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [dataset]
    outs:
    - data/download/manifest
    - data/download/copy.txt
    - data/download/audio: {push: false}

  kauh-clean:
    wdir: kauh
    cmd: ../../stages/run recordings clean
    deps: [data/download/manifest, data/download/audio, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [clean, track.recordings]
    outs:
    - data/clean/resampled: {push: false}
    - data/clean/cleaned: {push: false}
    - data/clean/original: {push: false}

  kauh-detect:
    wdir: kauh
    cmd: ../../stages/run detector detect
    deps: [data/download/manifest, data/clean/resampled, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py, ../../src/lungpress/models/disease_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py,
      ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/cycle_scores.py, ../../src/lungpress/scoring/detector.py, ../../src/lungpress/scoring/intervals.py,
      ../../src/lungpress/scoring/network.py, ../../src/lungpress/shipped/__init__.py, ../../src/lungpress/shipped/detector.json,
      ../../src/lungpress/studies/detector/protocols.py, ../../src/lungpress/studies/detector/run.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [detect, clean.sample_rate]
    outs: [data/results/detect]

  kauh-lineup:
    wdir: kauh
    cmd: ../../stages/run codec_quality lineup
    deps: [data/download/manifest, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/command.py, ../../src/lungpress/bench/comparison.py, ../../src/lungpress/bench/floors.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/judges.py, ../../src/lungpress/bench/lineup.py,
      ../../src/lungpress/bench/links.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/search.py, ../../src/lungpress/bench/trees.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py,
      ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py,
      ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/framing.py,
      ../../src/lungpress/codecs/lung_codec.py, ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/codecs/packets.py,
      ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py, ../../src/lungpress/datasets/halves.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/scoring/codecs.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/codec_quality/lineup.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [codecs.entries, codecs.judges, live.codecs]
    outs: [data/lineup/lung, data/lineup/peers, data/lineup/judges]

  kauh-search:
    wdir: kauh
    cmd: ../../stages/run codec_quality search
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/detect, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/judges.py, ../../src/lungpress/bench/lineup.py,
      ../../src/lungpress/bench/links.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/search.py, ../../src/lungpress/bench/trees.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py,
      ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py,
      ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/framing.py,
      ../../src/lungpress/codecs/packets.py, ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py, ../../src/lungpress/models/disease_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py,
      ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/shipped/__init__.py,
      ../../src/lungpress/shipped/detector.json, ../../src/lungpress/studies/codec_quality/search.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [peers, codecs.source, live.peers, live.loss_percents, clean.sample_rate]
    outs: [data/results/search]

  kauh-added_peers:
    wdir: kauh
    cmd: ../../stages/run survival added_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/floors.py, ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/lineup.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/adaptive_dct/allocation.py,
      ../../src/lungpress/codecs/adaptive_dct/bitstream.py, ../../src/lungpress/codecs/adaptive_dct/codec.py, ../../src/lungpress/codecs/adaptive_dct/frames.py,
      ../../src/lungpress/codecs/adaptive_dct/lloyd.py, ../../src/lungpress/codecs/adaptive_dct/tables.py, ../../src/lungpress/codecs/base.py,
      ../../src/lungpress/codecs/compressed_sensing/atoms.npz, ../../src/lungpress/codecs/compressed_sensing/codec.py,
      ../../src/lungpress/codecs/compressed_sensing/measurements.py, ../../src/lungpress/codecs/compressed_sensing/rans.py,
      ../../src/lungpress/codecs/compressed_sensing/recovery.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/codecs/framing.py,
      ../../src/lungpress/codecs/speech.py, ../../src/lungpress/codecs/standard.py, ../../src/lungpress/datasets/halves.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/cycles/labels.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/detections.py,
      ../../src/lungpress/scoring/energy.py, ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py,
      ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/survival/added_peers.py,
      ../../src/lungpress/studies/survival/keys.py, ../../src/lungpress/studies/survival/settings.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [added, codecs.source, codecs.few, clean.sample_rate]
    outs: [data/results/added_peers]

  kauh-added:
    wdir: kauh
    cmd: ../../stages/run survival added
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/added_peers, ../../requirements.txt,
      ../../stages/run, ../../core/include, ../../core/src, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/floors.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py,
      ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py,
      ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/live_decoder.py, ../../src/lungpress/lung/live_encoder.py,
      ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py,
      ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py,
      ../../src/lungpress/scoring/detections.py, ../../src/lungpress/scoring/energy.py, ../../src/lungpress/scoring/fidelity.py,
      ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/peers.py,
      ../../src/lungpress/studies/survival/added.py, ../../src/lungpress/studies/survival/added_peers.py, ../../src/lungpress/studies/survival/keys.py,
      ../../src/lungpress/studies/survival/settings.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py, ../../tools/build_core.py]
    params: [added, codecs.source, codecs.few, clean.sample_rate]
    outs: [data/results/added]

  kauh-live_peers:
    wdir: kauh
    cmd: ../../stages/run live live_peers
    deps: [data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/links.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/packets.py,
      ../../src/lungpress/codecs/standard.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py,
      ../../src/lungpress/scoring/energy.py, ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py,
      ../../src/lungpress/studies/live/live_peers.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [live.recordings, live.loss_percents, live.burst_seconds, live.draws, codecs.source, clean.sample_rate]
    outs: [data/results/live_peers]

  kauh-live:
    wdir: kauh
    cmd: ../../stages/run live live
    deps: [data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/live_peers, ../../requirements.txt,
      ../../stages/run, ../../core/include, ../../core/src, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/bench/added.py, ../../src/lungpress/bench/alignment.py, ../../src/lungpress/bench/isolation.py,
      ../../src/lungpress/bench/lineup.py, ../../src/lungpress/bench/links.py, ../../src/lungpress/bench/trials.py,
      ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/codecs/lung_packets.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py,
      ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py,
      ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/live_decoder.py, ../../src/lungpress/lung/live_encoder.py,
      ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py,
      ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/peers.py, ../../src/lungpress/studies/live/live.py,
      ../../src/lungpress/studies/live/live_peers.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py, ../../tools/build_core.py]
    params: [live.recordings, live.loss_percents, live.burst_seconds, live.draws, codecs.source, clean.sample_rate]
    outs: [data/results/live]

  kauh:
    wdir: kauh
    cmd: ../../stages/run publish ../../docs/results/kauh survival live
    deps: [data/download/manifest, data/download/copy.txt, data/results, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stethoscope.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/examination/rate.py,
      ../../src/lungpress/examination/stretches.py, ../../src/lungpress/examination/thresholds.py, ../../src/lungpress/models/baselines.py,
      ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py, ../../src/lungpress/models/cycles/labels.py,
      ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/default_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/learner.py,
      ../../src/lungpress/models/linear.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py,
      ../../src/lungpress/models/splits.py, ../../src/lungpress/report/assets/page.css, ../../src/lungpress/report/bench.py,
      ../../src/lungpress/report/codecs.py, ../../src/lungpress/report/confusions.py, ../../src/lungpress/report/cycles.py,
      ../../src/lungpress/report/figures.py, ../../src/lungpress/report/html.py, ../../src/lungpress/report/layout.py,
      ../../src/lungpress/report/markdown.py, ../../src/lungpress/report/names.py, ../../src/lungpress/report/page.py,
      ../../src/lungpress/report/peers.py, ../../src/lungpress/report/render.py, ../../src/lungpress/report/terms.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/cross_validation.py,
      ../../src/lungpress/scoring/cycle_scores.py, ../../src/lungpress/scoring/detections.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/network.py,
      ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/scores.py, ../../src/lungpress/studies/__init__.py,
      ../../src/lungpress/studies/adaptive_dct/figures.py, ../../src/lungpress/studies/adaptive_dct/section.py, ../../src/lungpress/studies/codec_quality/figures.py,
      ../../src/lungpress/studies/codec_quality/keys.py, ../../src/lungpress/studies/codec_quality/section.py, ../../src/lungpress/studies/compression_track/published.py,
      ../../src/lungpress/studies/compression_track/section.py, ../../src/lungpress/studies/detector/protocols.py, ../../src/lungpress/studies/detector/section.py,
      ../../src/lungpress/studies/diagnosis/figures.py, ../../src/lungpress/studies/diagnosis/names.py, ../../src/lungpress/studies/diagnosis/section.py,
      ../../src/lungpress/studies/diagnosis/tables.py, ../../src/lungpress/studies/disease/figures.py, ../../src/lungpress/studies/disease/gathered.py,
      ../../src/lungpress/studies/disease/keys.py, ../../src/lungpress/studies/disease/own_section.py, ../../src/lungpress/studies/disease/paper.py,
      ../../src/lungpress/studies/disease/paper_section.py, ../../src/lungpress/studies/disease/paper_tables.py, ../../src/lungpress/studies/disease/roc.py,
      ../../src/lungpress/studies/disease/section.py, ../../src/lungpress/studies/disease/summary.py, ../../src/lungpress/studies/disease/tables.py,
      ../../src/lungpress/studies/examination/figures.py, ../../src/lungpress/studies/examination/keeping.py, ../../src/lungpress/studies/examination/keys.py,
      ../../src/lungpress/studies/examination/section.py, ../../src/lungpress/studies/examination/shares.py, ../../src/lungpress/studies/examination/targets.py,
      ../../src/lungpress/studies/framework/figures.py, ../../src/lungpress/studies/framework/paper.py, ../../src/lungpress/studies/framework/section.py,
      ../../src/lungpress/studies/live/figures.py, ../../src/lungpress/studies/live/section.py, ../../src/lungpress/studies/mfcc_cnn/section.py,
      ../../src/lungpress/studies/recordings/section.py, ../../src/lungpress/studies/shipping/adventitious.py, ../../src/lungpress/studies/shipping/disturbances.py,
      ../../src/lungpress/studies/shipping/noises.py, ../../src/lungpress/studies/shipping/random_signals.py, ../../src/lungpress/studies/shipping/section.py,
      ../../src/lungpress/studies/shipping/settings.py, ../../src/lungpress/studies/shipping/variation.py, ../../src/lungpress/studies/shipping/voices.py,
      ../../src/lungpress/studies/survival/agreement.py, ../../src/lungpress/studies/survival/figures.py, ../../src/lungpress/studies/survival/kept.py,
      ../../src/lungpress/studies/survival/keys.py, ../../src/lungpress/studies/survival/question.py, ../../src/lungpress/studies/survival/rates.py,
      ../../src/lungpress/studies/survival/section.py, ../../src/lungpress/studies/survival/tables.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py, ../../stages/pages.py, ../../stages/publish.py,
      ../../stages/report.py]
    params: [tasks, compress, classify, grid, features.codec]
    outs:
    - ../../docs/results/kauh: {cache: false}

  icbhi-to-kauh-download:
    wdir: icbhi-to-kauh
    cmd: ../../stages/run recordings download
    deps: [../recordings/icbhi-filtered, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/annotations.py,
      ../../src/lungpress/datasets/archive.py, ../../src/lungpress/datasets/assemble.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/checkout.py, ../../src/lungpress/datasets/demo.py, ../../src/lungpress/datasets/details.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/fetch.py, ../../src/lungpress/datasets/folder.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/icbhi.py, ../../src/lungpress/datasets/kauh.py,
      ../../src/lungpress/datasets/label_files.py, ../../src/lungpress/datasets/label_tables.py, ../../src/lungpress/datasets/label_words.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/matching.py, ../../src/lungpress/datasets/not_lungs.py,
      ../../src/lungpress/datasets/recognise.py, ../../src/lungpress/datasets/sprsound.py, ../../src/lungpress/datasets/sprsound_diagnoses.py,
      ../../src/lungpress/datasets/synthesis.py, ../../src/lungpress/datasets/tables.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/datasets/text.py, ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [dataset]
    outs:
    - data/download/manifest
    - data/download/copy.txt
    - data/download/audio: {push: false}

  icbhi-to-kauh-clean:
    wdir: icbhi-to-kauh
    cmd: ../../stages/run recordings clean
    deps: [data/download/manifest, data/download/audio, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [clean, track.recordings]
    outs:
    - data/clean/resampled: {push: false}
    - data/clean/cleaned: {push: false}
    - data/clean/original: {push: false}

  icbhi-to-kauh-download_external:
    wdir: icbhi-to-kauh
    cmd: ../../stages/run recordings download_external
    deps: [../recordings/kauh, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/clean.py,
      ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py, ../../src/lungpress/audio/formats/chunked.py,
      ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py, ../../src/lungpress/audio/formats/extent.py,
      ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py, ../../src/lungpress/audio/formats/joined.py,
      ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py, ../../src/lungpress/audio/formats/mp4.py,
      ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py, ../../src/lungpress/audio/formats/packets.py,
      ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py, ../../src/lungpress/audio/formats/wav_chunks.py,
      ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/datasets/annotations.py, ../../src/lungpress/datasets/archive.py, ../../src/lungpress/datasets/assemble.py,
      ../../src/lungpress/datasets/base.py, ../../src/lungpress/datasets/checkout.py, ../../src/lungpress/datasets/demo.py,
      ../../src/lungpress/datasets/details.py, ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/fetch.py,
      ../../src/lungpress/datasets/folder.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/icbhi.py,
      ../../src/lungpress/datasets/kauh.py, ../../src/lungpress/datasets/label_files.py, ../../src/lungpress/datasets/label_tables.py,
      ../../src/lungpress/datasets/label_words.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/matching.py,
      ../../src/lungpress/datasets/not_lungs.py, ../../src/lungpress/datasets/recognise.py, ../../src/lungpress/datasets/sprsound.py,
      ../../src/lungpress/datasets/sprsound_diagnoses.py, ../../src/lungpress/datasets/synthesis.py, ../../src/lungpress/datasets/tables.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/datasets/text.py, ../../src/lungpress/studies/recordings/run.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [external.dataset, clean.sample_rate]
    outs:
    - data/external: {push: false}

  icbhi-to-kauh-augment:
    wdir: icbhi-to-kauh
    cmd: ../../stages/run framework augment
    deps: [data/download/manifest, data/clean/cleaned, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/augment.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/studies/framework/augment.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [augment, tasks, clean.sample_rate]
    outs:
    - data/results/augment
    - data/augment/clips: {push: false}

  icbhi-to-kauh-features:
    wdir: icbhi-to-kauh
    cmd: ../../stages/run disease features
    deps: [data/download/manifest, data/clean/resampled, data/augment/clips, ../../requirements.txt, ../../stages/run,
      ../../core/include, ../../core/src, ../../requirements-torch.txt, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/audio/stethoscope.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/lung/coefficients.py,
      ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py, ../../src/lungpress/lung/decoding.py,
      ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py, ../../src/lungpress/lung/faults.py,
      ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py, ../../src/lungpress/lung/source.py,
      ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py, ../../src/lungpress/lung/writer.py,
      ../../src/lungpress/models/extraction.py, ../../src/lungpress/models/features/background.py, ../../src/lungpress/models/features/base.py,
      ../../src/lungpress/models/features/encoder.py, ../../src/lungpress/models/features/events.py, ../../src/lungpress/models/features/log_mel.py,
      ../../src/lungpress/models/features/lung_file.py, ../../src/lungpress/models/features/normalised.py, ../../src/lungpress/models/features/rhythm.py,
      ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/studies/disease/features.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py, ../../tools/build_core.py]
    params: [features, tasks, clean.sample_rate]
    outs: [data/features]

  icbhi-to-kauh-embed:
    wdir: icbhi-to-kauh
    cmd: ../../stages/run disease embed
    deps: [data/download/manifest, data/clean/resampled, ../../requirements.txt, ../../stages/run, ../../requirements-torch.txt,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/models/features/base.py,
      ../../src/lungpress/models/features/encoder.py, ../../src/lungpress/studies/disease/embed.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [embed, tasks, clean.sample_rate]
    outs: [data/embed]

  icbhi-to-kauh-external:
    wdir: icbhi-to-kauh
    cmd: ../../stages/run disease external
    deps: [data/download/manifest, data/download/copy.txt, data/external, data/features, data/embed, ../../requirements.txt,
      ../../stages/run, ../../core/include, ../../core/src, ../../requirements-torch.txt, ../../src/lungpress/audio/mel.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stethoscope.py, ../../src/lungpress/base/arrays.py,
      ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py,
      ../../src/lungpress/base/settings.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/codecs/lung_codec.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/lung/coefficients.py, ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py,
      ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py,
      ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py,
      ../../src/lungpress/lung/source.py, ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py,
      ../../src/lungpress/lung/writer.py, ../../src/lungpress/models/baselines.py, ../../src/lungpress/models/classifiers.py,
      ../../src/lungpress/models/default_model.py, ../../src/lungpress/models/extraction.py, ../../src/lungpress/models/features/background.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/encoder.py, ../../src/lungpress/models/features/events.py,
      ../../src/lungpress/models/features/log_mel.py, ../../src/lungpress/models/features/lung_file.py, ../../src/lungpress/models/features/normalised.py,
      ../../src/lungpress/models/features/rhythm.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/forest.py,
      ../../src/lungpress/models/learner.py, ../../src/lungpress/models/linear.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/cross_validation.py, ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/scores.py,
      ../../src/lungpress/studies/disease/artifacts.py, ../../src/lungpress/studies/disease/classification.py, ../../src/lungpress/studies/disease/external.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py,
      ../../tools/build_core.py]
    params: [features, embed, tasks, clean.sample_rate, classify.default_model, classify.seed, confounds.logistic]
    outs: [data/results/external]

  icbhi-to-kauh:
    wdir: icbhi-to-kauh
    cmd: ../../stages/run publish ../../docs/results/icbhi-to-kauh disease.external
    deps: [data/download/manifest, data/download/copy.txt, data/results, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stethoscope.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/examination/rate.py,
      ../../src/lungpress/examination/stretches.py, ../../src/lungpress/examination/thresholds.py, ../../src/lungpress/models/baselines.py,
      ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py, ../../src/lungpress/models/cycles/labels.py,
      ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/default_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/learner.py,
      ../../src/lungpress/models/linear.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py,
      ../../src/lungpress/models/splits.py, ../../src/lungpress/report/assets/page.css, ../../src/lungpress/report/bench.py,
      ../../src/lungpress/report/codecs.py, ../../src/lungpress/report/confusions.py, ../../src/lungpress/report/cycles.py,
      ../../src/lungpress/report/figures.py, ../../src/lungpress/report/html.py, ../../src/lungpress/report/layout.py,
      ../../src/lungpress/report/markdown.py, ../../src/lungpress/report/names.py, ../../src/lungpress/report/page.py,
      ../../src/lungpress/report/peers.py, ../../src/lungpress/report/render.py, ../../src/lungpress/report/terms.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/cross_validation.py,
      ../../src/lungpress/scoring/cycle_scores.py, ../../src/lungpress/scoring/detections.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/network.py,
      ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/scores.py, ../../src/lungpress/studies/__init__.py,
      ../../src/lungpress/studies/adaptive_dct/figures.py, ../../src/lungpress/studies/adaptive_dct/section.py, ../../src/lungpress/studies/codec_quality/figures.py,
      ../../src/lungpress/studies/codec_quality/keys.py, ../../src/lungpress/studies/codec_quality/section.py, ../../src/lungpress/studies/compression_track/published.py,
      ../../src/lungpress/studies/compression_track/section.py, ../../src/lungpress/studies/detector/protocols.py, ../../src/lungpress/studies/detector/section.py,
      ../../src/lungpress/studies/diagnosis/figures.py, ../../src/lungpress/studies/diagnosis/names.py, ../../src/lungpress/studies/diagnosis/section.py,
      ../../src/lungpress/studies/diagnosis/tables.py, ../../src/lungpress/studies/disease/figures.py, ../../src/lungpress/studies/disease/gathered.py,
      ../../src/lungpress/studies/disease/keys.py, ../../src/lungpress/studies/disease/own_section.py, ../../src/lungpress/studies/disease/paper.py,
      ../../src/lungpress/studies/disease/paper_section.py, ../../src/lungpress/studies/disease/paper_tables.py, ../../src/lungpress/studies/disease/roc.py,
      ../../src/lungpress/studies/disease/section.py, ../../src/lungpress/studies/disease/summary.py, ../../src/lungpress/studies/disease/tables.py,
      ../../src/lungpress/studies/examination/figures.py, ../../src/lungpress/studies/examination/keeping.py, ../../src/lungpress/studies/examination/keys.py,
      ../../src/lungpress/studies/examination/section.py, ../../src/lungpress/studies/examination/shares.py, ../../src/lungpress/studies/examination/targets.py,
      ../../src/lungpress/studies/framework/figures.py, ../../src/lungpress/studies/framework/paper.py, ../../src/lungpress/studies/framework/section.py,
      ../../src/lungpress/studies/live/figures.py, ../../src/lungpress/studies/live/section.py, ../../src/lungpress/studies/mfcc_cnn/section.py,
      ../../src/lungpress/studies/recordings/section.py, ../../src/lungpress/studies/shipping/adventitious.py, ../../src/lungpress/studies/shipping/disturbances.py,
      ../../src/lungpress/studies/shipping/noises.py, ../../src/lungpress/studies/shipping/random_signals.py, ../../src/lungpress/studies/shipping/section.py,
      ../../src/lungpress/studies/shipping/settings.py, ../../src/lungpress/studies/shipping/variation.py, ../../src/lungpress/studies/shipping/voices.py,
      ../../src/lungpress/studies/survival/agreement.py, ../../src/lungpress/studies/survival/figures.py, ../../src/lungpress/studies/survival/kept.py,
      ../../src/lungpress/studies/survival/keys.py, ../../src/lungpress/studies/survival/question.py, ../../src/lungpress/studies/survival/rates.py,
      ../../src/lungpress/studies/survival/section.py, ../../src/lungpress/studies/survival/tables.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py, ../../stages/pages.py, ../../stages/publish.py,
      ../../stages/report.py]
    params: [tasks, compress, classify, grid, features.codec]
    outs:
    - ../../docs/results/icbhi-to-kauh: {cache: false}

  examination-download:
    wdir: examination
    cmd: ../../stages/run recordings download
    deps: [../recordings/sprsound, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/annotations.py,
      ../../src/lungpress/datasets/archive.py, ../../src/lungpress/datasets/assemble.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/checkout.py, ../../src/lungpress/datasets/demo.py, ../../src/lungpress/datasets/details.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/fetch.py, ../../src/lungpress/datasets/folder.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/icbhi.py, ../../src/lungpress/datasets/kauh.py,
      ../../src/lungpress/datasets/label_files.py, ../../src/lungpress/datasets/label_tables.py, ../../src/lungpress/datasets/label_words.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/matching.py, ../../src/lungpress/datasets/not_lungs.py,
      ../../src/lungpress/datasets/recognise.py, ../../src/lungpress/datasets/sprsound.py, ../../src/lungpress/datasets/sprsound_diagnoses.py,
      ../../src/lungpress/datasets/synthesis.py, ../../src/lungpress/datasets/tables.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/datasets/text.py, ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [dataset]
    outs:
    - data/download/manifest
    - data/download/copy.txt
    - data/download/audio: {push: false}

  examination-clean:
    wdir: examination
    cmd: ../../stages/run recordings clean
    deps: [data/download/manifest, data/download/audio, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [clean, track.recordings]
    outs:
    - data/clean/resampled: {push: false}
    - data/clean/cleaned: {push: false}
    - data/clean/original: {push: false}

  examination-download_external:
    wdir: examination
    cmd: ../../stages/run recordings download_external
    deps: [../recordings/icbhi-filtered, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/annotations.py,
      ../../src/lungpress/datasets/archive.py, ../../src/lungpress/datasets/assemble.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/checkout.py, ../../src/lungpress/datasets/demo.py, ../../src/lungpress/datasets/details.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/fetch.py, ../../src/lungpress/datasets/folder.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/icbhi.py, ../../src/lungpress/datasets/kauh.py,
      ../../src/lungpress/datasets/label_files.py, ../../src/lungpress/datasets/label_tables.py, ../../src/lungpress/datasets/label_words.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/matching.py, ../../src/lungpress/datasets/not_lungs.py,
      ../../src/lungpress/datasets/recognise.py, ../../src/lungpress/datasets/sprsound.py, ../../src/lungpress/datasets/sprsound_diagnoses.py,
      ../../src/lungpress/datasets/synthesis.py, ../../src/lungpress/datasets/tables.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/datasets/text.py, ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [external.dataset, clean.sample_rate]
    outs:
    - data/external: {push: false}

  examination-download_other-kauh:
    wdir: examination
    cmd: ../../stages/run recordings download_other kauh
    deps: [../recordings/kauh, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/clean.py,
      ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py, ../../src/lungpress/audio/formats/chunked.py,
      ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py, ../../src/lungpress/audio/formats/extent.py,
      ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py, ../../src/lungpress/audio/formats/joined.py,
      ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py, ../../src/lungpress/audio/formats/mp4.py,
      ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py, ../../src/lungpress/audio/formats/packets.py,
      ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py, ../../src/lungpress/audio/formats/wav_chunks.py,
      ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py, ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py,
      ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py, ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py,
      ../../src/lungpress/datasets/annotations.py, ../../src/lungpress/datasets/archive.py, ../../src/lungpress/datasets/assemble.py,
      ../../src/lungpress/datasets/base.py, ../../src/lungpress/datasets/checkout.py, ../../src/lungpress/datasets/demo.py,
      ../../src/lungpress/datasets/details.py, ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/fetch.py,
      ../../src/lungpress/datasets/folder.py, ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/icbhi.py,
      ../../src/lungpress/datasets/kauh.py, ../../src/lungpress/datasets/label_files.py, ../../src/lungpress/datasets/label_tables.py,
      ../../src/lungpress/datasets/label_words.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/matching.py,
      ../../src/lungpress/datasets/not_lungs.py, ../../src/lungpress/datasets/recognise.py, ../../src/lungpress/datasets/sprsound.py,
      ../../src/lungpress/datasets/sprsound_diagnoses.py, ../../src/lungpress/datasets/synthesis.py, ../../src/lungpress/datasets/tables.py,
      ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/datasets/text.py, ../../src/lungpress/studies/recordings/run.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [others.kauh.dataset, clean.sample_rate]
    outs:
    - data/others/kauh: {push: false}

  examination-download_other-not_lungs:
    wdir: examination
    cmd: ../../stages/run recordings download_other not_lungs
    deps: [../recordings/not-lungs, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/annotations.py,
      ../../src/lungpress/datasets/archive.py, ../../src/lungpress/datasets/assemble.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/checkout.py, ../../src/lungpress/datasets/demo.py, ../../src/lungpress/datasets/details.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/fetch.py, ../../src/lungpress/datasets/folder.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/icbhi.py, ../../src/lungpress/datasets/kauh.py,
      ../../src/lungpress/datasets/label_files.py, ../../src/lungpress/datasets/label_tables.py, ../../src/lungpress/datasets/label_words.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/matching.py, ../../src/lungpress/datasets/not_lungs.py,
      ../../src/lungpress/datasets/recognise.py, ../../src/lungpress/datasets/sprsound.py, ../../src/lungpress/datasets/sprsound_diagnoses.py,
      ../../src/lungpress/datasets/synthesis.py, ../../src/lungpress/datasets/tables.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/datasets/text.py, ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [others.not_lungs.dataset, clean.sample_rate]
    outs:
    - data/others/not_lungs: {push: false}

  examination-thresholds-shipped:
    wdir: examination
    cmd: ../../stages/run examination thresholds shipped
    deps: [data/download/manifest, data/clean/resampled, data/external, data/others/not_lungs, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/halves.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/examination/breaths.py,
      ../../src/lungpress/examination/clipping.py, ../../src/lungpress/examination/findings.py, ../../src/lungpress/examination/hearing.py,
      ../../src/lungpress/examination/hum.py, ../../src/lungpress/examination/rate.py, ../../src/lungpress/examination/results.py,
      ../../src/lungpress/examination/stretches.py, ../../src/lungpress/examination/thresholds.py, ../../src/lungpress/examination/usability.py,
      ../../src/lungpress/examination/verdict.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/disease_model.py, ../../src/lungpress/models/features/base.py,
      ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/linear.py, ../../src/lungpress/models/model_file.py,
      ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py, ../../src/lungpress/models/network/model.py,
      ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py,
      ../../src/lungpress/models/provenance.py, ../../src/lungpress/shipped/__init__.py, ../../src/lungpress/shipped/detector.json,
      ../../src/lungpress/studies/examination/answers.py, ../../src/lungpress/studies/examination/cases.py, ../../src/lungpress/studies/examination/fitting.py,
      ../../src/lungpress/studies/examination/keys.py, ../../src/lungpress/studies/examination/settings.py, ../../src/lungpress/studies/examination/synthetic.py,
      ../../src/lungpress/studies/examination/thresholds.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [examination.shipped.thresholds, clean.sample_rate]
    outs: [data/results/thresholds]

  examination-examination-shipped:
    wdir: examination
    cmd: ../../stages/run examination examination shipped
    deps: [data/download/manifest, data/clean/resampled, data/external, data/others/kauh, data/others/not_lungs, ../../requirements.txt,
      ../../stages/run, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/halves.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/examination/breaths.py,
      ../../src/lungpress/examination/clipping.py, ../../src/lungpress/examination/findings.py, ../../src/lungpress/examination/hearing.py,
      ../../src/lungpress/examination/hum.py, ../../src/lungpress/examination/rate.py, ../../src/lungpress/examination/results.py,
      ../../src/lungpress/examination/stored.py, ../../src/lungpress/examination/stretches.py, ../../src/lungpress/examination/thresholds.json,
      ../../src/lungpress/examination/thresholds.py, ../../src/lungpress/examination/usability.py, ../../src/lungpress/examination/verdict.py,
      ../../src/lungpress/examination/whole.py, ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/source.py,
      ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py, ../../src/lungpress/models/cycles/labels.py,
      ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py, ../../src/lungpress/models/cycles/tracks.py,
      ../../src/lungpress/models/disease_model.py, ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py,
      ../../src/lungpress/models/linear.py, ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py,
      ../../src/lungpress/models/network/layers.py, ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py,
      ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py,
      ../../src/lungpress/scoring/network.py, ../../src/lungpress/shipped/__init__.py, ../../src/lungpress/shipped/detector.json,
      ../../src/lungpress/studies/examination/answers.py, ../../src/lungpress/studies/examination/cases.py, ../../src/lungpress/studies/examination/examination.py,
      ../../src/lungpress/studies/examination/keys.py, ../../src/lungpress/studies/examination/settings.py, ../../src/lungpress/studies/examination/synthetic.py,
      ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [examination.shipped.test, clean.sample_rate]
    outs: [data/results/examination]

  examination-keep_findings-shipped:
    wdir: examination
    cmd: ../../stages/run examination keep_findings shipped
    deps: [data/download/manifest, data/clean/resampled, ../../requirements.txt, ../../stages/run, ../../core/include,
      ../../core/src, ../../src/lungpress/audio/channels.py, ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/bench/alignment.py,
      ../../src/lungpress/bench/isolation.py, ../../src/lungpress/bench/panel.py, ../../src/lungpress/bench/trees.py,
      ../../src/lungpress/bench/trials.py, ../../src/lungpress/bench/trip.py, ../../src/lungpress/codecs/base.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/examination/breaths.py, ../../src/lungpress/examination/clipping.py, ../../src/lungpress/examination/findings.py,
      ../../src/lungpress/examination/hearing.py, ../../src/lungpress/examination/hum.py, ../../src/lungpress/examination/keep_findings.py,
      ../../src/lungpress/examination/rate.py, ../../src/lungpress/examination/record.py, ../../src/lungpress/examination/results.py,
      ../../src/lungpress/examination/stored.py, ../../src/lungpress/examination/stretches.py, ../../src/lungpress/examination/thresholds.json,
      ../../src/lungpress/examination/thresholds.py, ../../src/lungpress/examination/usability.py, ../../src/lungpress/examination/verdict.py,
      ../../src/lungpress/examination/whole.py, ../../src/lungpress/lung/core.py, ../../src/lungpress/lung/declarations.py,
      ../../src/lungpress/lung/decoding.py, ../../src/lungpress/lung/description.py, ../../src/lungpress/lung/encoding.py,
      ../../src/lungpress/lung/faults.py, ../../src/lungpress/lung/options.py, ../../src/lungpress/lung/origin.py, ../../src/lungpress/lung/reader.py,
      ../../src/lungpress/lung/source.py, ../../src/lungpress/lung/tags.py, ../../src/lungpress/lung/whole.py, ../../src/lungpress/lung/wrapper.py,
      ../../src/lungpress/lung/writer.py, ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py,
      ../../src/lungpress/models/cycles/labels.py, ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/model.py,
      ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/cycles/training.py, ../../src/lungpress/models/disease_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/model_file.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/model.py, ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py,
      ../../src/lungpress/models/network/tracks.py, ../../src/lungpress/models/provenance.py, ../../src/lungpress/models/splits.py,
      ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/detections.py, ../../src/lungpress/scoring/fidelity.py,
      ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/paired.py, ../../src/lungpress/shipped/__init__.py,
      ../../src/lungpress/shipped/detector.json, ../../src/lungpress/studies/examination/keep_findings.py, ../../src/lungpress/studies/examination/keys.py,
      ../../src/lungpress/studies/examination/settings.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py, ../../tools/build_core.py]
    params: [examination.shipped.keep_findings, detect, clean.sample_rate]
    outs: [data/results/keep_findings]

  examination:
    wdir: examination
    cmd: ../../stages/run publish ../../docs/results/examination examination
    deps: [data/download/manifest, data/download/copy.txt, data/results, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/mel.py, ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stethoscope.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py, ../../src/lungpress/examination/rate.py,
      ../../src/lungpress/examination/stretches.py, ../../src/lungpress/examination/thresholds.py, ../../src/lungpress/models/baselines.py,
      ../../src/lungpress/models/cycles/detector.py, ../../src/lungpress/models/cycles/features.py, ../../src/lungpress/models/cycles/labels.py,
      ../../src/lungpress/models/cycles/marks.py, ../../src/lungpress/models/cycles/tracks.py, ../../src/lungpress/models/default_model.py,
      ../../src/lungpress/models/features/base.py, ../../src/lungpress/models/features/spectra.py, ../../src/lungpress/models/learner.py,
      ../../src/lungpress/models/linear.py, ../../src/lungpress/models/network/ensemble.py, ../../src/lungpress/models/network/layers.py,
      ../../src/lungpress/models/network/packing.py, ../../src/lungpress/models/network/spectrograms.py, ../../src/lungpress/models/network/tracks.py,
      ../../src/lungpress/models/splits.py, ../../src/lungpress/report/assets/page.css, ../../src/lungpress/report/bench.py,
      ../../src/lungpress/report/codecs.py, ../../src/lungpress/report/confusions.py, ../../src/lungpress/report/cycles.py,
      ../../src/lungpress/report/figures.py, ../../src/lungpress/report/html.py, ../../src/lungpress/report/layout.py,
      ../../src/lungpress/report/markdown.py, ../../src/lungpress/report/names.py, ../../src/lungpress/report/page.py,
      ../../src/lungpress/report/peers.py, ../../src/lungpress/report/render.py, ../../src/lungpress/report/terms.py,
      ../../src/lungpress/scoring/added_sounds.py, ../../src/lungpress/scoring/codecs.py, ../../src/lungpress/scoring/cross_validation.py,
      ../../src/lungpress/scoring/cycle_scores.py, ../../src/lungpress/scoring/detections.py, ../../src/lungpress/scoring/energy.py,
      ../../src/lungpress/scoring/fidelity.py, ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/network.py,
      ../../src/lungpress/scoring/paired.py, ../../src/lungpress/scoring/scores.py, ../../src/lungpress/studies/__init__.py,
      ../../src/lungpress/studies/adaptive_dct/figures.py, ../../src/lungpress/studies/adaptive_dct/section.py, ../../src/lungpress/studies/codec_quality/figures.py,
      ../../src/lungpress/studies/codec_quality/keys.py, ../../src/lungpress/studies/codec_quality/section.py, ../../src/lungpress/studies/compression_track/published.py,
      ../../src/lungpress/studies/compression_track/section.py, ../../src/lungpress/studies/detector/protocols.py, ../../src/lungpress/studies/detector/section.py,
      ../../src/lungpress/studies/diagnosis/figures.py, ../../src/lungpress/studies/diagnosis/names.py, ../../src/lungpress/studies/diagnosis/section.py,
      ../../src/lungpress/studies/diagnosis/tables.py, ../../src/lungpress/studies/disease/figures.py, ../../src/lungpress/studies/disease/gathered.py,
      ../../src/lungpress/studies/disease/keys.py, ../../src/lungpress/studies/disease/own_section.py, ../../src/lungpress/studies/disease/paper.py,
      ../../src/lungpress/studies/disease/paper_section.py, ../../src/lungpress/studies/disease/paper_tables.py, ../../src/lungpress/studies/disease/roc.py,
      ../../src/lungpress/studies/disease/section.py, ../../src/lungpress/studies/disease/summary.py, ../../src/lungpress/studies/disease/tables.py,
      ../../src/lungpress/studies/examination/figures.py, ../../src/lungpress/studies/examination/keeping.py, ../../src/lungpress/studies/examination/keys.py,
      ../../src/lungpress/studies/examination/section.py, ../../src/lungpress/studies/examination/shares.py, ../../src/lungpress/studies/examination/targets.py,
      ../../src/lungpress/studies/framework/figures.py, ../../src/lungpress/studies/framework/paper.py, ../../src/lungpress/studies/framework/section.py,
      ../../src/lungpress/studies/live/figures.py, ../../src/lungpress/studies/live/section.py, ../../src/lungpress/studies/mfcc_cnn/section.py,
      ../../src/lungpress/studies/recordings/section.py, ../../src/lungpress/studies/shipping/adventitious.py, ../../src/lungpress/studies/shipping/disturbances.py,
      ../../src/lungpress/studies/shipping/noises.py, ../../src/lungpress/studies/shipping/random_signals.py, ../../src/lungpress/studies/shipping/section.py,
      ../../src/lungpress/studies/shipping/settings.py, ../../src/lungpress/studies/shipping/variation.py, ../../src/lungpress/studies/shipping/voices.py,
      ../../src/lungpress/studies/survival/agreement.py, ../../src/lungpress/studies/survival/figures.py, ../../src/lungpress/studies/survival/kept.py,
      ../../src/lungpress/studies/survival/keys.py, ../../src/lungpress/studies/survival/question.py, ../../src/lungpress/studies/survival/rates.py,
      ../../src/lungpress/studies/survival/section.py, ../../src/lungpress/studies/survival/tables.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py, ../../stages/pages.py, ../../stages/publish.py,
      ../../stages/report.py]
    params: [tasks, compress, classify, grid, features.codec]
    outs:
    - ../../docs/results/examination: {cache: false}

  method-b-sweep-download:
    wdir: method-b-sweep
    cmd: ../../stages/run recordings download
    deps: [../recordings/icbhi-unfiltered, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/annotations.py,
      ../../src/lungpress/datasets/archive.py, ../../src/lungpress/datasets/assemble.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/checkout.py, ../../src/lungpress/datasets/demo.py, ../../src/lungpress/datasets/details.py,
      ../../src/lungpress/datasets/examples.py, ../../src/lungpress/datasets/fetch.py, ../../src/lungpress/datasets/folder.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/icbhi.py, ../../src/lungpress/datasets/kauh.py,
      ../../src/lungpress/datasets/label_files.py, ../../src/lungpress/datasets/label_tables.py, ../../src/lungpress/datasets/label_words.py,
      ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/matching.py, ../../src/lungpress/datasets/not_lungs.py,
      ../../src/lungpress/datasets/recognise.py, ../../src/lungpress/datasets/sprsound.py, ../../src/lungpress/datasets/sprsound_diagnoses.py,
      ../../src/lungpress/datasets/synthesis.py, ../../src/lungpress/datasets/tables.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/datasets/text.py, ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py]
    params: [dataset]
    outs:
    - data/download/manifest
    - data/download/copy.txt
    - data/download/audio: {push: false}

  method-b-sweep-clean:
    wdir: method-b-sweep
    cmd: ../../stages/run recordings clean
    deps: [data/download/manifest, data/download/audio, ../../requirements.txt, ../../stages/run, ../../src/lungpress/audio/channels.py,
      ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/formats/access.py, ../../src/lungpress/audio/formats/choose.py,
      ../../src/lungpress/audio/formats/chunked.py, ../../src/lungpress/audio/formats/clock.py, ../../src/lungpress/audio/formats/crc.py,
      ../../src/lungpress/audio/formats/extent.py, ../../src/lungpress/audio/formats/ffmpeg.py, ../../src/lungpress/audio/formats/flac.py,
      ../../src/lungpress/audio/formats/joined.py, ../../src/lungpress/audio/formats/libsndfile.py, ../../src/lungpress/audio/formats/matroska.py,
      ../../src/lungpress/audio/formats/mp4.py, ../../src/lungpress/audio/formats/mpeg.py, ../../src/lungpress/audio/formats/ogg.py,
      ../../src/lungpress/audio/formats/packets.py, ../../src/lungpress/audio/formats/survey.py, ../../src/lungpress/audio/formats/wav.py,
      ../../src/lungpress/audio/formats/wav_chunks.py, ../../src/lungpress/audio/formats/wav_samples.py, ../../src/lungpress/audio/read.py,
      ../../src/lungpress/audio/resample.py, ../../src/lungpress/audio/stream.py, ../../src/lungpress/audio/tags.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/datasets/base.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/studies/recordings/run.py, ../../src/lungpress/workspace/artifacts.py, ../../src/lungpress/workspace/packs.py,
      ../../src/lungpress/workspace/parameters.py]
    params: [clean, track.recordings]
    outs:
    - data/clean/resampled: {push: false}
    - data/clean/cleaned: {push: false}
    - data/clean/original: {push: false}

  method-b-sweep:
    wdir: method-b-sweep
    cmd: ../../stages/run sweep ../../docs/results/method-b-sweep
    deps: [data/download/manifest, data/download/copy.txt, data/clean/cleaned, ../../requirements.txt, ../../stages/run,
      ../../src/lungpress/audio/augment.py, ../../src/lungpress/audio/clean.py, ../../src/lungpress/audio/resample.py,
      ../../src/lungpress/base/arrays.py, ../../src/lungpress/base/errors.py, ../../src/lungpress/base/files.py, ../../src/lungpress/base/parallel.py,
      ../../src/lungpress/base/seeds.py, ../../src/lungpress/base/settings.py, ../../src/lungpress/codecs/framework/alternation.py,
      ../../src/lungpress/codecs/framework/dictionary.py, ../../src/lungpress/codecs/framework/fft.py, ../../src/lungpress/codecs/framework/methods.py,
      ../../src/lungpress/codecs/framework/morlet.py, ../../src/lungpress/codecs/framework/payload.py, ../../src/lungpress/codecs/framework/stft.py,
      ../../src/lungpress/codecs/framework/svd.py, ../../src/lungpress/codecs/framework/transform.py, ../../src/lungpress/datasets/examples.py,
      ../../src/lungpress/datasets/halves.py, ../../src/lungpress/datasets/manifest.py, ../../src/lungpress/datasets/tasks.py,
      ../../src/lungpress/models/baselines.py, ../../src/lungpress/models/classifiers.py, ../../src/lungpress/models/default_model.py,
      ../../src/lungpress/models/forest.py, ../../src/lungpress/models/learner.py, ../../src/lungpress/models/linear.py,
      ../../src/lungpress/models/splits.py, ../../src/lungpress/report/confusions.py, ../../src/lungpress/report/figures.py,
      ../../src/lungpress/report/markdown.py, ../../src/lungpress/report/names.py, ../../src/lungpress/report/page.py,
      ../../src/lungpress/report/sweeps.py, ../../src/lungpress/report/terms.py, ../../src/lungpress/scoring/cross_validation.py,
      ../../src/lungpress/scoring/intervals.py, ../../src/lungpress/scoring/scores.py, ../../src/lungpress/studies/disease/artifacts.py,
      ../../src/lungpress/studies/disease/classification.py, ../../src/lungpress/studies/disease/classify.py, ../../src/lungpress/studies/disease/figures.py,
      ../../src/lungpress/studies/disease/gathered.py, ../../src/lungpress/studies/disease/keys.py, ../../src/lungpress/studies/disease/own_section.py,
      ../../src/lungpress/studies/disease/paper.py, ../../src/lungpress/studies/disease/paper_section.py, ../../src/lungpress/studies/disease/paper_tables.py,
      ../../src/lungpress/studies/disease/roc.py, ../../src/lungpress/studies/disease/section.py, ../../src/lungpress/studies/disease/summary.py,
      ../../src/lungpress/studies/disease/tables.py, ../../src/lungpress/studies/disease/trials.py, ../../src/lungpress/studies/framework/augment.py,
      ../../src/lungpress/studies/framework/compress.py, ../../src/lungpress/studies/framework/figures.py, ../../src/lungpress/studies/framework/outlines.py,
      ../../src/lungpress/studies/framework/paper.py, ../../src/lungpress/studies/framework/reconstruct.py, ../../src/lungpress/studies/framework/section.py,
      ../../src/lungpress/studies/framework/transform.py, ../../src/lungpress/studies/recordings/section.py, ../../src/lungpress/workspace/artifacts.py,
      ../../src/lungpress/workspace/packs.py, ../../src/lungpress/workspace/parameters.py, ../../stages/sweep.py]
    params: [sweep]
    outs:
    - ../../docs/results/method-b-sweep: {cache: false}

  icbhi-filtered-cnn:
    desc: Made by commit 472b544bc19d9ad50d3d0a186638d526dba7cb60
    frozen: true
    cmd: cd .. && make publish STAGE=cnn DATASET=icbhi DATA=results/recordings/icbhi-filtered SET=cnn=two_cores
    outs:
    - ../docs/results/icbhi-filtered-cnn: {cache: false}

  icbhi-filtered-shipping:
    desc: Made by commit 0628573471c1ad83ec5f883b0d64f11277e64d9c
    frozen: true
    cmd: cd .. && make detector DATASET=icbhi DATA=results/recordings/icbhi-filtered EXTERNAL=sprsound EXTERNAL_DATA=results/recordings/sprsound
    outs:
    - ../docs/results/icbhi-filtered-shipping: {cache: false}
