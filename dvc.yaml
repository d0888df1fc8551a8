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

  # The recordings. These four alone read audio and labels.

  download:
    cmd: stages/run recordings download
    params: [dataset]
    outs: [data/download/manifest, data/download/copy.txt, {data/download/audio: {push: false}}]
    meta: {loads: [lungpress.datasets]}
    deps: [
      "${download.watch}",
      requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/clean.py,
      src/lungpress/audio/formats, src/lungpress/audio/read.py, src/lungpress/audio/resample.py,
      src/lungpress/audio/stream.py, src/lungpress/audio/tags.py, src/lungpress/base, src/lungpress/datasets,
      src/lungpress/studies/recordings/run.py, src/lungpress/workspace]

  clean:
    cmd: stages/run recordings clean
    params: [clean, track.recordings]
    outs:
      - data/clean/resampled: {push: false}
      - data/clean/cleaned: {push: false}
      - data/clean/original: {push: false}
    deps: [
      data/download/manifest, data/download/audio,
      requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/clean.py,
      src/lungpress/audio/formats, src/lungpress/audio/read.py, src/lungpress/audio/resample.py,
      src/lungpress/audio/stream.py, src/lungpress/audio/tags.py, src/lungpress/base, src/lungpress/datasets/base.py,
      src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/studies/recordings/run.py, src/lungpress/workspace]

  download_external:
    cmd: stages/run recordings download_external
    params: [external.dataset, clean.sample_rate]
    outs: [{data/external: {push: false}}]
    meta: {loads: [lungpress.datasets]}
    deps: [
      "${external.watch}",
      requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/clean.py,
      src/lungpress/audio/formats, src/lungpress/audio/read.py, src/lungpress/audio/resample.py,
      src/lungpress/audio/stream.py, src/lungpress/audio/tags.py, src/lungpress/base, src/lungpress/datasets,
      src/lungpress/studies/recordings/run.py, src/lungpress/workspace]

  download_other:
    foreach: ${others}
    do:
      cmd: stages/run recordings download_other ${key}
      params: ["others.${key}.dataset", clean.sample_rate]
      outs: [{"data/others/${key}": {push: false}}]
      meta: {loads: [lungpress.datasets]}
      deps: [
        "${item.watch}",
        requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/clean.py,
        src/lungpress/audio/formats, src/lungpress/audio/read.py, src/lungpress/audio/resample.py,
        src/lungpress/audio/stream.py, src/lungpress/audio/tags.py, src/lungpress/base, src/lungpress/datasets,
        src/lungpress/studies/recordings/run.py, src/lungpress/workspace]

  # The two papers of Albiges et al.

  augment:
    cmd: stages/run framework augment
    params: [augment, tasks, clean.sample_rate]
    outs: [data/results/augment, {data/augment/clips: {push: false}}]
    deps: [
      data/download/manifest, data/clean/cleaned,
      requirements.txt, stages/run, src/lungpress/audio/augment.py, src/lungpress/audio/clean.py,
      src/lungpress/audio/resample.py, src/lungpress/base/arrays.py, src/lungpress/base/errors.py,
      src/lungpress/base/parallel.py, src/lungpress/base/seeds.py, src/lungpress/base/settings.py,
      src/lungpress/datasets/examples.py, src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py,
      src/lungpress/datasets/tasks.py, src/lungpress/studies/framework/augment.py, src/lungpress/workspace]

  transform:
    foreach: ${transform}
    do:
      cmd: stages/run framework transform ${key}
      params: ["transform.${key}", clean.sample_rate]
      outs: [{"data/transform/${key}": {push: false}}]
      meta: {loads: [lungpress.codecs.framework.fft, lungpress.codecs.framework.morlet, lungpress.codecs.framework.stft]}
      deps: [
        data/augment/clips,
        requirements.txt, stages/run, src/lungpress/audio/resample.py, src/lungpress/base/arrays.py,
        src/lungpress/base/errors.py, src/lungpress/base/parallel.py, src/lungpress/base/settings.py,
        src/lungpress/codecs/framework/fft.py, src/lungpress/codecs/framework/morlet.py,
        src/lungpress/codecs/framework/stft.py, src/lungpress/codecs/framework/transform.py,
        src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
        src/lungpress/studies/framework/transform.py, src/lungpress/workspace]

  compress:
    foreach: ${compress}
    do:
      cmd: stages/run framework compress ${key}
      params: ["compress.${key}", clean.sample_rate, augment.clip_seconds]
      outs: ["data/compress/${key}/features", {"data/compress/${key}/payloads": {push: false}}]
      meta: {loads: [lungpress.codecs.framework]}
      deps: [
        "data/transform/${item.transform.name}",
        requirements.txt, stages/run, src/lungpress/audio/resample.py, src/lungpress/base/arrays.py,
        src/lungpress/base/errors.py, src/lungpress/base/parallel.py, src/lungpress/base/settings.py,
        src/lungpress/codecs/framework, src/lungpress/datasets/examples.py, src/lungpress/datasets/manifest.py,
        src/lungpress/datasets/tasks.py, src/lungpress/studies/framework/compress.py, src/lungpress/workspace]

  reconstruct:
    foreach: ${compress}
    do:
      cmd: stages/run framework reconstruct ${key}
      params: [reconstruct]
      outs: ["data/results/reconstruct/${key}"]
      deps: [
        data/augment/clips, data/results/augment, "data/compress/${key}/payloads", "data/compress/${key}/features",
        requirements.txt, stages/run, src/lungpress/audio/resample.py, src/lungpress/base/arrays.py,
        src/lungpress/base/errors.py, src/lungpress/base/parallel.py, src/lungpress/base/settings.py,
        src/lungpress/codecs/framework/fft.py, src/lungpress/codecs/framework/morlet.py,
        src/lungpress/codecs/framework/payload.py, src/lungpress/codecs/framework/stft.py,
        src/lungpress/codecs/framework/transform.py, src/lungpress/datasets/manifest.py,
        src/lungpress/datasets/tasks.py, src/lungpress/studies/framework/outlines.py,
        src/lungpress/studies/framework/reconstruct.py, src/lungpress/workspace]

  classify:
    cmd: stages/run disease classify
    params: [tasks, classify.seed, classify.folds, classify.feature_sets, classify.models]
    outs: [data/results/classify]
    deps: [
      data/download/manifest, data/results/augment, "data/compress/${classify.method}/features",
      requirements.txt, stages/run, src/lungpress/audio/resample.py, src/lungpress/base/arrays.py,
      src/lungpress/base/errors.py, src/lungpress/base/parallel.py, src/lungpress/base/settings.py,
      src/lungpress/datasets/examples.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/models/baselines.py, src/lungpress/models/classifiers.py, src/lungpress/models/default_model.py,
      src/lungpress/models/forest.py, src/lungpress/models/learner.py, src/lungpress/models/linear.py,
      src/lungpress/models/splits.py, src/lungpress/scoring/cross_validation.py,
      src/lungpress/studies/disease/artifacts.py, src/lungpress/studies/disease/classification.py,
      src/lungpress/studies/disease/classify.py, src/lungpress/studies/disease/trials.py, src/lungpress/workspace]

  tune:
    cmd: stages/run disease tune
    params: [grid, tasks, classify.seed, classify.folds, classify.feature_sets, classify.models]
    outs: [data/results/tune]
    deps: [
      data/download/manifest, data/results/augment, "data/compress/${classify.method}/features",
      requirements.txt, stages/run, src/lungpress/audio/resample.py, src/lungpress/base/arrays.py,
      src/lungpress/base/errors.py, src/lungpress/base/parallel.py, src/lungpress/base/settings.py,
      src/lungpress/datasets/examples.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/models/classifiers.py, src/lungpress/models/default_model.py, src/lungpress/models/forest.py,
      src/lungpress/models/learner.py, src/lungpress/models/linear.py, src/lungpress/models/splits.py,
      src/lungpress/scoring/cross_validation.py, src/lungpress/studies/disease/artifacts.py,
      src/lungpress/studies/disease/classification.py, src/lungpress/studies/disease/search.py,
      src/lungpress/studies/disease/tune.py, src/lungpress/workspace]

  papers:
    cmd: stages/run papers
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
    deps: [
      data/download/manifest, data/download/copy.txt, data/results/reconstruct, data/results/classify,
      data/results/tune,
      requirements.txt, stages/run, src/lungpress/audio/resample.py, src/lungpress/base/arrays.py,
      src/lungpress/base/errors.py, src/lungpress/base/files.py, src/lungpress/base/parallel.py,
      src/lungpress/base/seeds.py, src/lungpress/datasets/examples.py, src/lungpress/datasets/manifest.py,
      src/lungpress/datasets/tasks.py, src/lungpress/models/learner.py, src/lungpress/models/splits.py,
      src/lungpress/report/assets/page.css, src/lungpress/report/confusions.py, src/lungpress/report/figures.py,
      src/lungpress/report/html.py, src/lungpress/report/layout.py, src/lungpress/report/markdown.py,
      src/lungpress/report/names.py, src/lungpress/report/page.py, src/lungpress/report/render.py,
      src/lungpress/report/terms.py, src/lungpress/scoring/cross_validation.py, src/lungpress/scoring/intervals.py,
      src/lungpress/scoring/scores.py, src/lungpress/studies/disease/figures.py,
      src/lungpress/studies/disease/gathered.py, src/lungpress/studies/disease/paper.py,
      src/lungpress/studies/disease/paper_section.py, src/lungpress/studies/disease/paper_tables.py,
      src/lungpress/studies/disease/roc.py, src/lungpress/studies/disease/summary.py,
      src/lungpress/studies/framework/figures.py, src/lungpress/studies/framework/paper.py,
      src/lungpress/studies/framework/section.py, src/lungpress/studies/recordings/section.py, src/lungpress/workspace,
      stages/pages.py, stages/papers.py]

  # What a disease score is worth

  control:
    cmd: stages/run disease control
    params: [augment, tasks, clean.sample_rate, "compress.${classify.method}", classify.seed, classify.folds,
      classify.feature_sets, classify.models, classify.paper_features]
    outs: [data/results/control]
    meta: {loads: [lungpress.codecs.framework]}
    deps: [
      data/download/manifest, data/clean/cleaned, data/results/augment, "data/compress/${classify.method}/features",
      requirements.txt, stages/run, src/lungpress/audio/augment.py, src/lungpress/audio/clean.py,
      src/lungpress/audio/resample.py, src/lungpress/base/arrays.py, src/lungpress/base/errors.py,
      src/lungpress/base/parallel.py, src/lungpress/base/seeds.py, src/lungpress/base/settings.py,
      src/lungpress/codecs/framework, src/lungpress/datasets/examples.py, src/lungpress/datasets/manifest.py,
      src/lungpress/datasets/tasks.py, src/lungpress/models/classifiers.py, src/lungpress/models/default_model.py,
      src/lungpress/models/forest.py, src/lungpress/models/learner.py, src/lungpress/models/linear.py,
      src/lungpress/models/splits.py, src/lungpress/scoring/cross_validation.py, src/lungpress/scoring/intervals.py,
      src/lungpress/scoring/scores.py, src/lungpress/studies/disease/artifacts.py,
      src/lungpress/studies/disease/classification.py, src/lungpress/studies/disease/control.py,
      src/lungpress/workspace]

  features:
    cmd: stages/run disease features
    params: [features, tasks, clean.sample_rate]
    outs: [data/features]
    meta: {loads: [lungpress.models.features]}
    deps: [
      data/download/manifest, data/clean/resampled, data/augment/clips,
      requirements.txt, stages/run, core/include, core/src, requirements-torch.txt, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/audio/stethoscope.py, src/lungpress/base,
      src/lungpress/codecs/base.py, src/lungpress/codecs/lung_codec.py, src/lungpress/datasets/examples.py,
      src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py, src/lungpress/lung/coefficients.py,
      src/lungpress/lung/core.py, src/lungpress/lung/declarations.py, src/lungpress/lung/decoding.py,
      src/lungpress/lung/description.py, src/lungpress/lung/encoding.py, src/lungpress/lung/faults.py,
      src/lungpress/lung/options.py, src/lungpress/lung/origin.py, src/lungpress/lung/reader.py,
      src/lungpress/lung/source.py, src/lungpress/lung/tags.py, src/lungpress/lung/whole.py,
      src/lungpress/lung/wrapper.py, src/lungpress/lung/writer.py, src/lungpress/models/extraction.py,
      src/lungpress/models/features, src/lungpress/studies/disease/features.py, src/lungpress/workspace,
      tools/build_core.py]

  embed:
    cmd: stages/run disease embed
    params: [embed, tasks, clean.sample_rate]
    outs: [data/embed]
    meta: {loads: [lungpress.models.features.encoder]}
    deps: [
      data/download/manifest, data/clean/resampled,
      requirements.txt, stages/run, requirements-torch.txt, src/lungpress/audio/resample.py,
      src/lungpress/base/arrays.py, src/lungpress/base/errors.py, src/lungpress/base/parallel.py,
      src/lungpress/base/settings.py, src/lungpress/datasets/examples.py, src/lungpress/datasets/manifest.py,
      src/lungpress/datasets/tasks.py, src/lungpress/models/features/base.py, src/lungpress/models/features/encoder.py,
      src/lungpress/studies/disease/embed.py, src/lungpress/workspace]

  default_model:
    cmd: stages/run disease default_model
    params: [tasks, classify.seed, classify.folds, classify.repeats, classify.default_model]
    outs: [data/results/default_model]
    deps: [
      data/download/manifest, data/results/augment, data/features, data/embed,
      requirements.txt, stages/run, src/lungpress/audio/resample.py, src/lungpress/base/arrays.py,
      src/lungpress/base/errors.py, src/lungpress/base/parallel.py, src/lungpress/base/settings.py,
      src/lungpress/datasets/examples.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/models/baselines.py, src/lungpress/models/classifiers.py, src/lungpress/models/default_model.py,
      src/lungpress/models/forest.py, src/lungpress/models/learner.py, src/lungpress/models/linear.py,
      src/lungpress/models/splits.py, src/lungpress/scoring/cross_validation.py,
      src/lungpress/studies/disease/artifacts.py, src/lungpress/studies/disease/classification.py,
      src/lungpress/studies/disease/default_model.py, src/lungpress/studies/disease/trials.py, src/lungpress/workspace]

  confounds:
    cmd: stages/run disease confounds
    params: [confounds, classify, tasks]
    outs: [data/results/confounds]
    deps: [
      data/download/manifest, data/results/augment, "data/compress/${classify.method}/features", data/features,
      data/embed,
      requirements.txt, stages/run, src/lungpress/audio/resample.py, src/lungpress/base/arrays.py,
      src/lungpress/base/errors.py, src/lungpress/base/parallel.py, src/lungpress/base/seeds.py,
      src/lungpress/base/settings.py, src/lungpress/datasets/examples.py, src/lungpress/datasets/manifest.py,
      src/lungpress/datasets/tasks.py, src/lungpress/models/baselines.py, src/lungpress/models/classifiers.py,
      src/lungpress/models/default_model.py, src/lungpress/models/forest.py, src/lungpress/models/learner.py,
      src/lungpress/models/linear.py, src/lungpress/models/splits.py, src/lungpress/scoring/cross_validation.py,
      src/lungpress/scoring/intervals.py, src/lungpress/scoring/scores.py, src/lungpress/studies/disease/artifacts.py,
      src/lungpress/studies/disease/classification.py, src/lungpress/studies/disease/confounds.py,
      src/lungpress/studies/disease/keys.py, src/lungpress/studies/disease/trials.py, src/lungpress/workspace]

  external:
    cmd: stages/run disease external
    params: [features, embed, tasks, clean.sample_rate, classify.default_model, classify.seed, confounds.logistic]
    outs: [data/results/external]
    meta: {loads: [lungpress.models.features]}
    deps: [
      data/download/manifest, data/download/copy.txt, data/external, data/features, data/embed,
      requirements.txt, stages/run, core/include, core/src, requirements-torch.txt, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/audio/stethoscope.py, src/lungpress/base,
      src/lungpress/codecs/base.py, src/lungpress/codecs/lung_codec.py, src/lungpress/datasets/examples.py,
      src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py, src/lungpress/lung/coefficients.py,
      src/lungpress/lung/core.py, src/lungpress/lung/declarations.py, src/lungpress/lung/decoding.py,
      src/lungpress/lung/description.py, src/lungpress/lung/encoding.py, src/lungpress/lung/faults.py,
      src/lungpress/lung/options.py, src/lungpress/lung/origin.py, src/lungpress/lung/reader.py,
      src/lungpress/lung/source.py, src/lungpress/lung/tags.py, src/lungpress/lung/whole.py,
      src/lungpress/lung/wrapper.py, src/lungpress/lung/writer.py, src/lungpress/models/baselines.py,
      src/lungpress/models/classifiers.py, src/lungpress/models/default_model.py, src/lungpress/models/extraction.py,
      src/lungpress/models/features, src/lungpress/models/forest.py, src/lungpress/models/learner.py,
      src/lungpress/models/linear.py, src/lungpress/models/splits.py, src/lungpress/scoring/cross_validation.py,
      src/lungpress/scoring/intervals.py, src/lungpress/scoring/scores.py, src/lungpress/studies/disease/artifacts.py,
      src/lungpress/studies/disease/classification.py, src/lungpress/studies/disease/external.py,
      src/lungpress/workspace, tools/build_core.py]

  # The other two papers, and the detectors

  adaptive_dct:
    cmd: stages/run adaptive_dct adaptive_dct
    params: [adaptive_dct, clean.sample_rate]
    outs: [data/results/adaptive_dct]
    deps: [
      data/download/manifest, data/clean/resampled,
      requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base/arrays.py, src/lungpress/base/errors.py,
      src/lungpress/base/parallel.py, src/lungpress/base/seeds.py, src/lungpress/base/settings.py,
      src/lungpress/codecs/adaptive_dct/allocation.py, src/lungpress/codecs/adaptive_dct/bitstream.py,
      src/lungpress/codecs/adaptive_dct/frames.py, src/lungpress/codecs/adaptive_dct/lloyd.py,
      src/lungpress/codecs/adaptive_dct/tables.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/scoring/fidelity.py, src/lungpress/studies/adaptive_dct/experiments.py,
      src/lungpress/studies/adaptive_dct/run.py, src/lungpress/studies/adaptive_dct/settings.py,
      src/lungpress/workspace]

  cnn:
    cmd: stages/run mfcc_cnn cnn
    params: [cnn, clean.sample_rate]
    outs: [data/results/cnn]
    deps: [
      data/download/manifest, data/clean/resampled,
      requirements.txt, stages/run, requirements-torch.txt, src/lungpress/audio/resample.py, src/lungpress/base,
      src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/models/cycles/labels.py, src/lungpress/scoring/cycle_scores.py, src/lungpress/scoring/intervals.py,
      src/lungpress/studies/mfcc_cnn/inputs.py, src/lungpress/studies/mfcc_cnn/network.py,
      src/lungpress/studies/mfcc_cnn/protocols.py, src/lungpress/studies/mfcc_cnn/run.py,
      src/lungpress/studies/mfcc_cnn/settings.py, src/lungpress/studies/mfcc_cnn/training.py, src/lungpress/workspace]

  detect:
    cmd: stages/run detector detect
    params: [detect, clean.sample_rate]
    outs: [data/results/detect]
    deps: [
      data/download/manifest, data/clean/resampled,
      requirements.txt, stages/run, src/lungpress/audio/mel.py, src/lungpress/audio/resample.py, src/lungpress/base,
      src/lungpress/datasets/examples.py, src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py,
      src/lungpress/datasets/tasks.py, src/lungpress/models/cycles, src/lungpress/models/disease_model.py,
      src/lungpress/models/features/base.py, src/lungpress/models/features/spectra.py, src/lungpress/models/linear.py,
      src/lungpress/models/model_file.py, src/lungpress/models/network, src/lungpress/models/provenance.py,
      src/lungpress/models/splits.py, src/lungpress/scoring/cycle_scores.py, src/lungpress/scoring/detector.py,
      src/lungpress/scoring/intervals.py, src/lungpress/scoring/network.py, src/lungpress/shipped,
      src/lungpress/studies/detector/protocols.py, src/lungpress/studies/detector/run.py, src/lungpress/workspace]

  shipping:
    cmd: stages/run shipping shipping
    params: [shipping, clean.sample_rate]
    outs: [data/results/shipping]
    deps: [
      data/download/manifest, data/download/copy.txt, data/clean/resampled, data/external,
      requirements.txt, stages/run, requirements-torch.txt, src/lungpress/audio/mel.py, src/lungpress/audio/resample.py,
      src/lungpress/audio/stethoscope.py, src/lungpress/base, src/lungpress/datasets/examples.py,
      src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/synthesis.py,
      src/lungpress/datasets/tasks.py, src/lungpress/models/cycles, src/lungpress/models/disease_model.py,
      src/lungpress/models/features/base.py, src/lungpress/models/features/spectra.py, src/lungpress/models/linear.py,
      src/lungpress/models/model_file.py, src/lungpress/models/network, src/lungpress/models/provenance.py,
      src/lungpress/models/splits.py, src/lungpress/scoring/cycle_scores.py, src/lungpress/scoring/detector.py,
      src/lungpress/scoring/intervals.py, src/lungpress/scoring/network.py,
      src/lungpress/studies/shipping/adventitious.py, src/lungpress/studies/shipping/batches.py,
      src/lungpress/studies/shipping/calibration.py, src/lungpress/studies/shipping/disturbances.py,
      src/lungpress/studies/shipping/examples.py, src/lungpress/studies/shipping/fitting.py,
      src/lungpress/studies/shipping/noises.py, src/lungpress/studies/shipping/random_signals.py,
      src/lungpress/studies/shipping/run.py, src/lungpress/studies/shipping/settings.py,
      src/lungpress/studies/shipping/simulated.py, src/lungpress/studies/shipping/training.py,
      src/lungpress/studies/shipping/variation.py, src/lungpress/studies/shipping/voices.py, src/lungpress/workspace]

  # `lungpress examine`. These exist only with examination=shipped. KAUH is no input of `thresholds`.

  thresholds:
    foreach: ${examination}
    do:
      cmd: stages/run examination thresholds ${key}
      params: ["examination.${key}.thresholds", clean.sample_rate]
      outs: [data/results/thresholds]
      deps: [
        data/download/manifest, data/clean/resampled, data/external, data/others/not_lungs,
        requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
        src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/datasets/halves.py,
        src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py, src/lungpress/examination/breaths.py,
        src/lungpress/examination/clipping.py, src/lungpress/examination/findings.py,
        src/lungpress/examination/hearing.py, src/lungpress/examination/hum.py, src/lungpress/examination/rate.py,
        src/lungpress/examination/results.py, src/lungpress/examination/stretches.py,
        src/lungpress/examination/thresholds.py, src/lungpress/examination/usability.py,
        src/lungpress/examination/verdict.py, src/lungpress/models/cycles/detector.py,
        src/lungpress/models/cycles/features.py, src/lungpress/models/cycles/labels.py,
        src/lungpress/models/cycles/marks.py, src/lungpress/models/cycles/model.py,
        src/lungpress/models/cycles/tracks.py, src/lungpress/models/disease_model.py,
        src/lungpress/models/features/base.py, src/lungpress/models/features/spectra.py, src/lungpress/models/linear.py,
        src/lungpress/models/model_file.py, src/lungpress/models/network, src/lungpress/models/provenance.py,
        src/lungpress/shipped, src/lungpress/studies/examination/answers.py, src/lungpress/studies/examination/cases.py,
        src/lungpress/studies/examination/fitting.py, src/lungpress/studies/examination/keys.py,
        src/lungpress/studies/examination/settings.py, src/lungpress/studies/examination/synthetic.py,
        src/lungpress/studies/examination/thresholds.py, src/lungpress/workspace]

  examination:
    foreach: ${examination}
    do:
      cmd: stages/run examination examination ${key}
      params: ["examination.${key}.test", clean.sample_rate]
      outs: [data/results/examination]
      deps: [
        data/download/manifest, data/clean/resampled, data/external, data/others/kauh, data/others/not_lungs,
        requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
        src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/datasets/halves.py,
        src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py, src/lungpress/examination/breaths.py,
        src/lungpress/examination/clipping.py, src/lungpress/examination/findings.py,
        src/lungpress/examination/hearing.py, src/lungpress/examination/hum.py, src/lungpress/examination/rate.py,
        src/lungpress/examination/results.py, src/lungpress/examination/stored.py,
        src/lungpress/examination/stretches.py, src/lungpress/examination/thresholds.json,
        src/lungpress/examination/thresholds.py, src/lungpress/examination/usability.py,
        src/lungpress/examination/verdict.py, src/lungpress/examination/whole.py, src/lungpress/lung/options.py,
        src/lungpress/lung/source.py, src/lungpress/models/cycles/detector.py, src/lungpress/models/cycles/features.py,
        src/lungpress/models/cycles/labels.py, src/lungpress/models/cycles/marks.py,
        src/lungpress/models/cycles/model.py, src/lungpress/models/cycles/tracks.py,
        src/lungpress/models/disease_model.py, src/lungpress/models/features/base.py,
        src/lungpress/models/features/spectra.py, src/lungpress/models/linear.py, src/lungpress/models/model_file.py,
        src/lungpress/models/network, src/lungpress/models/provenance.py, src/lungpress/scoring/network.py,
        src/lungpress/shipped, src/lungpress/studies/examination/answers.py, src/lungpress/studies/examination/cases.py,
        src/lungpress/studies/examination/examination.py, src/lungpress/studies/examination/keys.py,
        src/lungpress/studies/examination/settings.py, src/lungpress/studies/examination/synthetic.py,
        src/lungpress/workspace]

  keep_findings:
    foreach: ${examination}
    do:
      cmd: stages/run examination keep_findings ${key}
      params: ["examination.${key}.keep_findings", detect, clean.sample_rate]
      outs: [data/results/keep_findings]
      deps: [
        data/download/manifest, data/clean/resampled,
        requirements.txt, stages/run, core/include, core/src, src/lungpress/audio/channels.py,
        src/lungpress/audio/mel.py, src/lungpress/audio/resample.py, src/lungpress/base,
        src/lungpress/bench/alignment.py, src/lungpress/bench/isolation.py, src/lungpress/bench/panel.py,
        src/lungpress/bench/trees.py, src/lungpress/bench/trials.py, src/lungpress/bench/trip.py,
        src/lungpress/codecs/base.py, src/lungpress/datasets/examples.py, src/lungpress/datasets/halves.py,
        src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py, src/lungpress/examination,
        src/lungpress/lung/core.py, src/lungpress/lung/declarations.py, src/lungpress/lung/decoding.py,
        src/lungpress/lung/description.py, src/lungpress/lung/encoding.py, src/lungpress/lung/faults.py,
        src/lungpress/lung/options.py, src/lungpress/lung/origin.py, src/lungpress/lung/reader.py,
        src/lungpress/lung/source.py, src/lungpress/lung/tags.py, src/lungpress/lung/whole.py,
        src/lungpress/lung/wrapper.py, src/lungpress/lung/writer.py, src/lungpress/models/cycles,
        src/lungpress/models/disease_model.py, src/lungpress/models/features/base.py,
        src/lungpress/models/features/spectra.py, src/lungpress/models/linear.py, src/lungpress/models/model_file.py,
        src/lungpress/models/network, src/lungpress/models/provenance.py, src/lungpress/models/splits.py,
        src/lungpress/scoring/codecs.py, src/lungpress/scoring/detections.py, src/lungpress/scoring/fidelity.py,
        src/lungpress/scoring/intervals.py, src/lungpress/scoring/paired.py, src/lungpress/shipped,
        src/lungpress/studies/examination/keep_findings.py, src/lungpress/studies/examination/keys.py,
        src/lungpress/studies/examination/settings.py, src/lungpress/workspace, tools/build_core.py]

  # The codecs. Each judge has a stage for the peers and one for .lung, so a change to .lung runs no peer again.

  lineup:
    cmd: stages/run codec_quality lineup
    params: [codecs.entries, codecs.judges, live.codecs]
    outs: [data/lineup/lung, data/lineup/peers, data/lineup/judges]
    meta: {reads: [src/lungpress/codecs, src/lungpress/bench]} # to notice an edit to a plug-in
    deps: [
      data/download/manifest,
      requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base/arrays.py, src/lungpress/base/errors.py,
      src/lungpress/base/seeds.py, src/lungpress/base/settings.py, src/lungpress/bench, src/lungpress/codecs,
      src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/scoring/codecs.py, src/lungpress/scoring/fidelity.py, src/lungpress/scoring/peers.py,
      src/lungpress/studies/codec_quality/lineup.py, src/lungpress/workspace]

  search:
    cmd: stages/run codec_quality search
    params: [peers, codecs.source, live.peers, live.loss_percents, clean.sample_rate]
    outs: [data/results/search]
    meta:
      loads:
        - &peers [lungpress.codecs.adaptive_dct.codec, lungpress.codecs.compressed_sensing.codec,
          lungpress.codecs.framework, lungpress.codecs.speech, lungpress.codecs.standard]
        - lungpress.codecs.packets
    deps: [
      data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/detect,
      requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/bench/added.py,
      src/lungpress/bench/alignment.py, src/lungpress/bench/isolation.py, src/lungpress/bench/judges.py,
      src/lungpress/bench/lineup.py, src/lungpress/bench/links.py, src/lungpress/bench/panel.py,
      src/lungpress/bench/search.py, src/lungpress/bench/trees.py, src/lungpress/bench/trials.py,
      src/lungpress/bench/trip.py, src/lungpress/codecs/adaptive_dct, src/lungpress/codecs/base.py,
      src/lungpress/codecs/compressed_sensing, src/lungpress/codecs/framework, src/lungpress/codecs/framing.py,
      src/lungpress/codecs/packets.py, src/lungpress/codecs/speech.py, src/lungpress/codecs/standard.py,
      src/lungpress/datasets/examples.py, src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py,
      src/lungpress/datasets/tasks.py, src/lungpress/models/cycles, src/lungpress/models/disease_model.py,
      src/lungpress/models/features/base.py, src/lungpress/models/features/spectra.py, src/lungpress/models/linear.py,
      src/lungpress/models/model_file.py, src/lungpress/models/network, src/lungpress/models/provenance.py,
      src/lungpress/models/splits.py, src/lungpress/scoring/added_sounds.py, src/lungpress/scoring/codecs.py,
      src/lungpress/scoring/energy.py, src/lungpress/scoring/fidelity.py, src/lungpress/scoring/peers.py,
      src/lungpress/shipped, src/lungpress/studies/codec_quality/search.py, src/lungpress/workspace]

  codecs_peers:
    cmd: stages/run codec_quality codecs_peers
    params: [codecs.source, codecs.max_recordings, codecs.seed, codecs.few, clean.sample_rate]
    outs: [data/results/codecs_peers]
    meta: {loads: [*peers]}
    deps: [
      data/download/manifest, data/clean/resampled, data/lineup/peers, data/lineup/judges, data/results/search,
      requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base/arrays.py, src/lungpress/base/errors.py,
      src/lungpress/base/parallel.py, src/lungpress/base/seeds.py, src/lungpress/base/settings.py,
      src/lungpress/bench/alignment.py, src/lungpress/bench/floors.py, src/lungpress/bench/isolation.py,
      src/lungpress/bench/judges.py, src/lungpress/bench/lineup.py, src/lungpress/bench/trials.py,
      src/lungpress/bench/trip.py, src/lungpress/codecs/adaptive_dct, src/lungpress/codecs/base.py,
      src/lungpress/codecs/compressed_sensing, src/lungpress/codecs/framework, src/lungpress/codecs/framing.py,
      src/lungpress/codecs/speech.py, src/lungpress/codecs/standard.py, src/lungpress/datasets/halves.py,
      src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py, src/lungpress/scoring/added_sounds.py,
      src/lungpress/scoring/codecs.py, src/lungpress/scoring/energy.py, src/lungpress/scoring/fidelity.py,
      src/lungpress/scoring/peers.py, src/lungpress/studies/codec_quality/codecs_peers.py,
      src/lungpress/studies/codec_quality/crackles.py, src/lungpress/studies/codec_quality/keys.py,
      src/lungpress/workspace]

  codecs:
    cmd: stages/run codec_quality codecs
    params: [codecs.source, codecs.max_recordings, codecs.seed, codecs.few, clean.sample_rate]
    outs: [data/results/codecs]
    meta: {loads: [&lung [lungpress.codecs.lung_codec, lungpress.codecs.lung_packets]]}
    deps: [
      data/download/manifest, data/clean/resampled, data/lineup/lung, data/lineup/judges, data/results/codecs_peers,
      requirements.txt, stages/run, core/include, core/src, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/bench/alignment.py,
      src/lungpress/bench/floors.py, src/lungpress/bench/isolation.py, src/lungpress/bench/judges.py,
      src/lungpress/bench/lineup.py, src/lungpress/bench/trials.py, src/lungpress/bench/trip.py,
      src/lungpress/codecs/base.py, src/lungpress/codecs/lung_codec.py, src/lungpress/codecs/lung_packets.py,
      src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/lung/core.py, src/lungpress/lung/declarations.py, src/lungpress/lung/decoding.py,
      src/lungpress/lung/description.py, src/lungpress/lung/encoding.py, src/lungpress/lung/faults.py,
      src/lungpress/lung/live_decoder.py, src/lungpress/lung/live_encoder.py, src/lungpress/lung/options.py,
      src/lungpress/lung/origin.py, src/lungpress/lung/reader.py, src/lungpress/lung/source.py,
      src/lungpress/lung/tags.py, src/lungpress/lung/whole.py, src/lungpress/lung/wrapper.py,
      src/lungpress/lung/writer.py, src/lungpress/scoring/added_sounds.py, src/lungpress/scoring/codecs.py,
      src/lungpress/scoring/energy.py, src/lungpress/scoring/fidelity.py, src/lungpress/scoring/peers.py,
      src/lungpress/studies/codec_quality/codecs.py, src/lungpress/studies/codec_quality/codecs_peers.py,
      src/lungpress/studies/codec_quality/crackles.py, src/lungpress/studies/codec_quality/keys.py,
      src/lungpress/workspace, tools/build_core.py]

  added_peers:
    cmd: stages/run survival added_peers
    params: [added, codecs.source, codecs.few, clean.sample_rate]
    outs: [data/results/added_peers]
    meta: {loads: [*peers]}
    deps: [
      data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search,
      requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base/arrays.py, src/lungpress/base/errors.py,
      src/lungpress/base/parallel.py, src/lungpress/base/seeds.py, src/lungpress/base/settings.py,
      src/lungpress/bench/added.py, src/lungpress/bench/alignment.py, src/lungpress/bench/floors.py,
      src/lungpress/bench/isolation.py, src/lungpress/bench/lineup.py, src/lungpress/bench/trials.py,
      src/lungpress/bench/trip.py, src/lungpress/codecs/adaptive_dct, src/lungpress/codecs/base.py,
      src/lungpress/codecs/compressed_sensing, src/lungpress/codecs/framework, src/lungpress/codecs/framing.py,
      src/lungpress/codecs/speech.py, src/lungpress/codecs/standard.py, src/lungpress/datasets/halves.py,
      src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py, src/lungpress/models/cycles/labels.py,
      src/lungpress/scoring/added_sounds.py, src/lungpress/scoring/codecs.py, src/lungpress/scoring/detections.py,
      src/lungpress/scoring/energy.py, src/lungpress/scoring/fidelity.py, src/lungpress/scoring/intervals.py,
      src/lungpress/scoring/paired.py, src/lungpress/scoring/peers.py, src/lungpress/studies/survival/added_peers.py,
      src/lungpress/studies/survival/keys.py, src/lungpress/studies/survival/settings.py, src/lungpress/workspace]

  added:
    cmd: stages/run survival added
    params: [added, codecs.source, codecs.few, clean.sample_rate]
    outs: [data/results/added]
    meta: {loads: [*lung]}
    deps: [
      data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/added_peers,
      requirements.txt, stages/run, core/include, core/src, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/bench/added.py,
      src/lungpress/bench/alignment.py, src/lungpress/bench/floors.py, src/lungpress/bench/isolation.py,
      src/lungpress/bench/lineup.py, src/lungpress/bench/trials.py, src/lungpress/bench/trip.py,
      src/lungpress/codecs/base.py, src/lungpress/codecs/lung_codec.py, src/lungpress/codecs/lung_packets.py,
      src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/lung/core.py, src/lungpress/lung/declarations.py, src/lungpress/lung/decoding.py,
      src/lungpress/lung/description.py, src/lungpress/lung/encoding.py, src/lungpress/lung/faults.py,
      src/lungpress/lung/live_decoder.py, src/lungpress/lung/live_encoder.py, src/lungpress/lung/options.py,
      src/lungpress/lung/origin.py, src/lungpress/lung/reader.py, src/lungpress/lung/source.py,
      src/lungpress/lung/tags.py, src/lungpress/lung/whole.py, src/lungpress/lung/wrapper.py,
      src/lungpress/lung/writer.py, src/lungpress/models/cycles/labels.py, src/lungpress/scoring/added_sounds.py,
      src/lungpress/scoring/codecs.py, src/lungpress/scoring/detections.py, src/lungpress/scoring/energy.py,
      src/lungpress/scoring/fidelity.py, src/lungpress/scoring/intervals.py, src/lungpress/scoring/paired.py,
      src/lungpress/scoring/peers.py, src/lungpress/studies/survival/added.py,
      src/lungpress/studies/survival/added_peers.py, src/lungpress/studies/survival/keys.py,
      src/lungpress/studies/survival/settings.py, src/lungpress/workspace, tools/build_core.py]

  integrity_peers:
    cmd: stages/run survival integrity_peers
    params: [panel, codecs.few, tasks, features.sets, embed, classify.seed, classify.folds, classify.default_model,
      clean.sample_rate]
    outs: [data/results/integrity_peers]
    meta:
      loads:
        - *peers
        - &plain_features [lungpress.models.features.background, lungpress.models.features.encoder,
          lungpress.models.features.events, lungpress.models.features.log_mel, lungpress.models.features.normalised,
          lungpress.models.features.rhythm]
    deps: [
      data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search, data/results/detect,
      requirements.txt, stages/run, requirements-torch.txt, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/bench/alignment.py,
      src/lungpress/bench/floors.py, src/lungpress/bench/isolation.py, src/lungpress/bench/lineup.py,
      src/lungpress/bench/panel.py, src/lungpress/bench/trees.py, src/lungpress/bench/trials.py,
      src/lungpress/bench/trip.py, src/lungpress/codecs/adaptive_dct, src/lungpress/codecs/base.py,
      src/lungpress/codecs/compressed_sensing, src/lungpress/codecs/framework, src/lungpress/codecs/framing.py,
      src/lungpress/codecs/speech.py, src/lungpress/codecs/standard.py, src/lungpress/datasets/examples.py,
      src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/models/cycles, src/lungpress/models/default_model.py, src/lungpress/models/disease_model.py,
      src/lungpress/models/features/background.py, src/lungpress/models/features/base.py,
      src/lungpress/models/features/encoder.py, src/lungpress/models/features/events.py,
      src/lungpress/models/features/log_mel.py, src/lungpress/models/features/normalised.py,
      src/lungpress/models/features/rhythm.py, src/lungpress/models/features/spectra.py,
      src/lungpress/models/learner.py, src/lungpress/models/linear.py, src/lungpress/models/model_file.py,
      src/lungpress/models/network, src/lungpress/models/provenance.py, src/lungpress/models/splits.py,
      src/lungpress/scoring/added_sounds.py, src/lungpress/scoring/codecs.py, src/lungpress/scoring/detections.py,
      src/lungpress/scoring/energy.py, src/lungpress/scoring/fidelity.py, src/lungpress/scoring/intervals.py,
      src/lungpress/scoring/paired.py, src/lungpress/scoring/peers.py, src/lungpress/shipped,
      src/lungpress/studies/survival/answers.py, src/lungpress/studies/survival/integrity_peers.py,
      src/lungpress/studies/survival/keys.py, src/lungpress/studies/survival/settings.py, src/lungpress/workspace]

  integrity:
    cmd: stages/run survival integrity
    params: [panel, codecs.few, tasks, features.sets, embed, classify.seed, classify.folds, classify.default_model,
      clean.sample_rate]
    outs: [data/results/integrity]
    meta: {loads: [*lung, *plain_features]}
    deps: [
      data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/integrity_peers, data/results/detect,
      requirements.txt, stages/run, core/include, core/src, requirements-torch.txt, src/lungpress/audio/channels.py,
      src/lungpress/audio/mel.py, src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/bench/alignment.py,
      src/lungpress/bench/floors.py, src/lungpress/bench/isolation.py, src/lungpress/bench/lineup.py,
      src/lungpress/bench/panel.py, src/lungpress/bench/trees.py, src/lungpress/bench/trials.py,
      src/lungpress/bench/trip.py, src/lungpress/codecs/base.py, src/lungpress/codecs/lung_codec.py,
      src/lungpress/codecs/lung_packets.py, src/lungpress/datasets/examples.py, src/lungpress/datasets/halves.py,
      src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py, src/lungpress/lung/core.py,
      src/lungpress/lung/declarations.py, src/lungpress/lung/decoding.py, src/lungpress/lung/description.py,
      src/lungpress/lung/encoding.py, src/lungpress/lung/faults.py, src/lungpress/lung/live_decoder.py,
      src/lungpress/lung/live_encoder.py, src/lungpress/lung/options.py, src/lungpress/lung/origin.py,
      src/lungpress/lung/reader.py, src/lungpress/lung/source.py, src/lungpress/lung/tags.py,
      src/lungpress/lung/whole.py, src/lungpress/lung/wrapper.py, src/lungpress/lung/writer.py,
      src/lungpress/models/cycles, src/lungpress/models/default_model.py, src/lungpress/models/disease_model.py,
      src/lungpress/models/features/background.py, src/lungpress/models/features/base.py,
      src/lungpress/models/features/encoder.py, src/lungpress/models/features/events.py,
      src/lungpress/models/features/log_mel.py, src/lungpress/models/features/normalised.py,
      src/lungpress/models/features/rhythm.py, src/lungpress/models/features/spectra.py,
      src/lungpress/models/learner.py, src/lungpress/models/linear.py, src/lungpress/models/model_file.py,
      src/lungpress/models/network, src/lungpress/models/provenance.py, src/lungpress/models/splits.py,
      src/lungpress/scoring/added_sounds.py, src/lungpress/scoring/codecs.py, src/lungpress/scoring/detections.py,
      src/lungpress/scoring/energy.py, src/lungpress/scoring/fidelity.py, src/lungpress/scoring/intervals.py,
      src/lungpress/scoring/paired.py, src/lungpress/scoring/peers.py, src/lungpress/shipped,
      src/lungpress/studies/survival/answers.py, src/lungpress/studies/survival/integrity.py,
      src/lungpress/studies/survival/integrity_peers.py, src/lungpress/studies/survival/keys.py,
      src/lungpress/studies/survival/settings.py, src/lungpress/workspace, tools/build_core.py]

  live_peers:
    cmd: stages/run live live_peers
    params: [live.recordings, live.loss_percents, live.burst_seconds, live.draws, codecs.source, clean.sample_rate]
    outs: [data/results/live_peers]
    meta: {loads: [lungpress.codecs.packets]}
    deps: [
      data/download/manifest, data/clean/resampled, data/lineup/peers, data/results/search,
      requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base/arrays.py, src/lungpress/base/errors.py,
      src/lungpress/base/parallel.py, src/lungpress/base/seeds.py, src/lungpress/base/settings.py,
      src/lungpress/bench/added.py, src/lungpress/bench/alignment.py, src/lungpress/bench/isolation.py,
      src/lungpress/bench/lineup.py, src/lungpress/bench/links.py, src/lungpress/bench/trials.py,
      src/lungpress/bench/trip.py, src/lungpress/codecs/base.py, src/lungpress/codecs/packets.py,
      src/lungpress/codecs/standard.py, src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py,
      src/lungpress/datasets/tasks.py, src/lungpress/scoring/added_sounds.py, src/lungpress/scoring/codecs.py,
      src/lungpress/scoring/energy.py, src/lungpress/scoring/fidelity.py, src/lungpress/scoring/peers.py,
      src/lungpress/studies/live/live_peers.py, src/lungpress/workspace]

  live:
    cmd: stages/run live live
    params: [live.recordings, live.loss_percents, live.burst_seconds, live.draws, codecs.source, clean.sample_rate]
    outs: [data/results/live]
    meta: {loads: [*lung]}
    deps: [
      data/download/manifest, data/clean/resampled, data/lineup/lung, data/results/live_peers,
      requirements.txt, stages/run, core/include, core/src, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/bench/added.py,
      src/lungpress/bench/alignment.py, src/lungpress/bench/isolation.py, src/lungpress/bench/lineup.py,
      src/lungpress/bench/links.py, src/lungpress/bench/trials.py, src/lungpress/bench/trip.py,
      src/lungpress/codecs/base.py, src/lungpress/codecs/lung_codec.py, src/lungpress/codecs/lung_packets.py,
      src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/lung/core.py, src/lungpress/lung/declarations.py, src/lungpress/lung/decoding.py,
      src/lungpress/lung/description.py, src/lungpress/lung/encoding.py, src/lungpress/lung/faults.py,
      src/lungpress/lung/live_decoder.py, src/lungpress/lung/live_encoder.py, src/lungpress/lung/options.py,
      src/lungpress/lung/origin.py, src/lungpress/lung/reader.py, src/lungpress/lung/source.py,
      src/lungpress/lung/tags.py, src/lungpress/lung/whole.py, src/lungpress/lung/wrapper.py,
      src/lungpress/lung/writer.py, src/lungpress/scoring/added_sounds.py, src/lungpress/scoring/codecs.py,
      src/lungpress/scoring/energy.py, src/lungpress/scoring/fidelity.py, src/lungpress/scoring/peers.py,
      src/lungpress/studies/live/live.py, src/lungpress/studies/live/live_peers.py, src/lungpress/workspace,
      tools/build_core.py]

  diagnose:
    cmd: stages/run diagnosis diagnose
    params: [diagnosis.tasks, diagnosis.folds, diagnosis.sets, diagnosis.models, diagnosis.paper, diagnosis.coded,
      augment, clean.sample_rate]
    outs: [data/results/diagnose]
    meta: {loads: [*plain_features, lungpress.codecs.framework.methods, lungpress.codecs.framework.morlet]}
    deps: [
      data/download/manifest, data/clean/resampled, data/clean/cleaned,
      requirements.txt, stages/run, requirements-torch.txt, src/lungpress/audio/augment.py,
      src/lungpress/audio/channels.py, src/lungpress/audio/clean.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/codecs/base.py, src/lungpress/codecs/framework,
      src/lungpress/datasets/examples.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/models/baselines.py, src/lungpress/models/classifiers.py, src/lungpress/models/cycles/detector.py,
      src/lungpress/models/cycles/features.py, src/lungpress/models/cycles/labels.py,
      src/lungpress/models/cycles/marks.py, src/lungpress/models/cycles/model.py, src/lungpress/models/cycles/tracks.py,
      src/lungpress/models/default_model.py, src/lungpress/models/disease_model.py,
      src/lungpress/models/features/background.py, src/lungpress/models/features/base.py,
      src/lungpress/models/features/encoder.py, src/lungpress/models/features/events.py,
      src/lungpress/models/features/log_mel.py, src/lungpress/models/features/normalised.py,
      src/lungpress/models/features/rhythm.py, src/lungpress/models/features/spectra.py, src/lungpress/models/forest.py,
      src/lungpress/models/learner.py, src/lungpress/models/linear.py, src/lungpress/models/model_file.py,
      src/lungpress/models/network, src/lungpress/models/provenance.py, src/lungpress/models/splits.py,
      src/lungpress/scoring/cross_validation.py, src/lungpress/scoring/fidelity.py, src/lungpress/shipped,
      src/lungpress/studies/diagnosis/diagnose.py, src/lungpress/studies/diagnosis/findings.py,
      src/lungpress/studies/diagnosis/model.py, src/lungpress/studies/diagnosis/names.py,
      src/lungpress/studies/diagnosis/patients.py, src/lungpress/studies/diagnosis/settings.py, src/lungpress/workspace]

  diagnose_peers:
    cmd: stages/run diagnosis diagnose_peers
    params: [diagnosis.sets, diagnosis.peers, clean.sample_rate]
    outs: [data/results/diagnose_peers]
    meta: {loads: [*peers, *plain_features]}
    deps: [
      data/download/manifest, data/clean/resampled, data/results/diagnose, data/lineup/peers, data/results/search,
      requirements.txt, stages/run, requirements-torch.txt, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/bench/alignment.py,
      src/lungpress/bench/floors.py, src/lungpress/bench/isolation.py, src/lungpress/bench/lineup.py,
      src/lungpress/bench/trials.py, src/lungpress/bench/trip.py, src/lungpress/codecs/adaptive_dct,
      src/lungpress/codecs/base.py, src/lungpress/codecs/compressed_sensing, src/lungpress/codecs/framework,
      src/lungpress/codecs/framing.py, src/lungpress/codecs/speech.py, src/lungpress/codecs/standard.py,
      src/lungpress/datasets/examples.py, src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py,
      src/lungpress/datasets/tasks.py, src/lungpress/models/classifiers.py, src/lungpress/models/cycles/detector.py,
      src/lungpress/models/cycles/features.py, src/lungpress/models/cycles/labels.py,
      src/lungpress/models/cycles/marks.py, src/lungpress/models/cycles/model.py, src/lungpress/models/cycles/tracks.py,
      src/lungpress/models/default_model.py, src/lungpress/models/disease_model.py,
      src/lungpress/models/features/background.py, src/lungpress/models/features/base.py,
      src/lungpress/models/features/encoder.py, src/lungpress/models/features/events.py,
      src/lungpress/models/features/log_mel.py, src/lungpress/models/features/normalised.py,
      src/lungpress/models/features/rhythm.py, src/lungpress/models/features/spectra.py, src/lungpress/models/forest.py,
      src/lungpress/models/learner.py, src/lungpress/models/linear.py, src/lungpress/models/model_file.py,
      src/lungpress/models/network, src/lungpress/models/provenance.py, src/lungpress/models/splits.py,
      src/lungpress/scoring/codecs.py, src/lungpress/scoring/fidelity.py, src/lungpress/scoring/peers.py,
      src/lungpress/shipped, src/lungpress/studies/diagnosis/coded.py,
      src/lungpress/studies/diagnosis/diagnose_peers.py, src/lungpress/studies/diagnosis/findings.py,
      src/lungpress/studies/diagnosis/model.py, src/lungpress/studies/diagnosis/names.py,
      src/lungpress/studies/diagnosis/patients.py, src/lungpress/studies/diagnosis/settings.py, src/lungpress/workspace]

  diagnose_lung:
    cmd: stages/run diagnosis diagnose_lung
    params: [diagnosis.sets, diagnosis.lung, clean.sample_rate]
    outs: [data/results/diagnose_lung]
    meta: {loads: [*lung, *plain_features]}
    deps: [
      data/download/manifest, data/clean/resampled, data/results/diagnose,
      requirements.txt, stages/run, core/include, core/src, requirements-torch.txt, src/lungpress/audio/channels.py,
      src/lungpress/audio/mel.py, src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/bench/alignment.py,
      src/lungpress/bench/isolation.py, src/lungpress/bench/trials.py, src/lungpress/bench/trip.py,
      src/lungpress/codecs/base.py, src/lungpress/codecs/framework, src/lungpress/codecs/lung_codec.py,
      src/lungpress/codecs/lung_packets.py, src/lungpress/datasets/examples.py, src/lungpress/datasets/manifest.py,
      src/lungpress/datasets/tasks.py, src/lungpress/lung/core.py, src/lungpress/lung/declarations.py,
      src/lungpress/lung/decoding.py, src/lungpress/lung/description.py, src/lungpress/lung/encoding.py,
      src/lungpress/lung/faults.py, src/lungpress/lung/live_decoder.py, src/lungpress/lung/live_encoder.py,
      src/lungpress/lung/options.py, src/lungpress/lung/origin.py, src/lungpress/lung/reader.py,
      src/lungpress/lung/source.py, src/lungpress/lung/tags.py, src/lungpress/lung/whole.py,
      src/lungpress/lung/wrapper.py, src/lungpress/lung/writer.py, src/lungpress/models/classifiers.py,
      src/lungpress/models/cycles/detector.py, src/lungpress/models/cycles/features.py,
      src/lungpress/models/cycles/labels.py, src/lungpress/models/cycles/marks.py, src/lungpress/models/cycles/model.py,
      src/lungpress/models/cycles/tracks.py, src/lungpress/models/default_model.py,
      src/lungpress/models/disease_model.py, src/lungpress/models/features/background.py,
      src/lungpress/models/features/base.py, src/lungpress/models/features/encoder.py,
      src/lungpress/models/features/events.py, src/lungpress/models/features/log_mel.py,
      src/lungpress/models/features/normalised.py, src/lungpress/models/features/rhythm.py,
      src/lungpress/models/features/spectra.py, src/lungpress/models/forest.py, src/lungpress/models/learner.py,
      src/lungpress/models/linear.py, src/lungpress/models/model_file.py, src/lungpress/models/network,
      src/lungpress/models/provenance.py, src/lungpress/models/splits.py, src/lungpress/scoring/fidelity.py,
      src/lungpress/shipped, src/lungpress/studies/diagnosis/coded.py, src/lungpress/studies/diagnosis/diagnose_lung.py,
      src/lungpress/studies/diagnosis/findings.py, src/lungpress/studies/diagnosis/model.py,
      src/lungpress/studies/diagnosis/names.py, src/lungpress/studies/diagnosis/patients.py,
      src/lungpress/studies/diagnosis/settings.py, src/lungpress/workspace, tools/build_core.py]

  track:
    cmd: stages/run compression_track track
    params: [track]
    outs: [data/results/track]
    deps: [
      data/download/manifest, data/clean/original,
      requirements.txt, stages/run, core/include, core/src, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/bench/alignment.py,
      src/lungpress/bench/isolation.py, src/lungpress/bench/trials.py, src/lungpress/bench/trip.py,
      src/lungpress/codecs/adaptive_dct, src/lungpress/codecs/base.py, src/lungpress/codecs/compressed_sensing,
      src/lungpress/codecs/framing.py, src/lungpress/codecs/lung_codec.py, src/lungpress/codecs/speech.py,
      src/lungpress/codecs/standard.py, src/lungpress/datasets/halves.py, src/lungpress/datasets/manifest.py,
      src/lungpress/datasets/tasks.py, src/lungpress/lung/core.py, src/lungpress/lung/declarations.py,
      src/lungpress/lung/decoding.py, src/lungpress/lung/description.py, src/lungpress/lung/encoding.py,
      src/lungpress/lung/faults.py, src/lungpress/lung/options.py, src/lungpress/lung/origin.py,
      src/lungpress/lung/reader.py, src/lungpress/lung/source.py, src/lungpress/lung/tags.py,
      src/lungpress/lung/whole.py, src/lungpress/lung/wrapper.py, src/lungpress/lung/writer.py,
      src/lungpress/scoring/fidelity.py, src/lungpress/studies/compression_track/entries.py,
      src/lungpress/studies/compression_track/published.py, src/lungpress/studies/compression_track/run.py,
      src/lungpress/studies/compression_track/settings.py, src/lungpress/workspace, tools/build_core.py]

  listen:
    cmd: stages/run codec_quality listen metrics/listen.html
    params: [listen, codecs.source, clean.sample_rate]
    outs: [{metrics/listen.html: {push: false}}]
    meta: {loads: [*peers, *lung]}
    deps: [
      data/download/manifest, data/clean/resampled, data/lineup/lung, data/lineup/peers,
      requirements.txt, stages/run, core/include, core/src, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/base, src/lungpress/bench/alignment.py,
      src/lungpress/bench/isolation.py, src/lungpress/bench/judges.py, src/lungpress/bench/lineup.py,
      src/lungpress/bench/trials.py, src/lungpress/bench/trip.py, src/lungpress/codecs/adaptive_dct,
      src/lungpress/codecs/base.py, src/lungpress/codecs/compressed_sensing, src/lungpress/codecs/framework,
      src/lungpress/codecs/framing.py, src/lungpress/codecs/lung_codec.py, src/lungpress/codecs/lung_packets.py,
      src/lungpress/codecs/speech.py, src/lungpress/codecs/standard.py, src/lungpress/datasets/halves.py,
      src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py, src/lungpress/lung/core.py,
      src/lungpress/lung/declarations.py, src/lungpress/lung/decoding.py, src/lungpress/lung/description.py,
      src/lungpress/lung/encoding.py, src/lungpress/lung/faults.py, src/lungpress/lung/live_decoder.py,
      src/lungpress/lung/live_encoder.py, src/lungpress/lung/options.py, src/lungpress/lung/origin.py,
      src/lungpress/lung/reader.py, src/lungpress/lung/source.py, src/lungpress/lung/tags.py,
      src/lungpress/lung/whole.py, src/lungpress/lung/wrapper.py, src/lungpress/lung/writer.py,
      src/lungpress/models/cycles/detector.py, src/lungpress/models/cycles/features.py,
      src/lungpress/models/cycles/labels.py, src/lungpress/models/cycles/marks.py,
      src/lungpress/models/cycles/tracks.py, src/lungpress/models/features/base.py,
      src/lungpress/models/features/spectra.py, src/lungpress/report/assets/abx.html,
      src/lungpress/report/assets/abx.js, src/lungpress/report/assets/answers.js, src/lungpress/report/assets/page.css,
      src/lungpress/report/assets/panel.html, src/lungpress/report/assets/panel.js,
      src/lungpress/report/assets/sounds.js, src/lungpress/report/figures.py, src/lungpress/report/html.py,
      src/lungpress/report/names.py, src/lungpress/report/panel.py, src/lungpress/report/spectrogram.py,
      src/lungpress/scoring/codecs.py, src/lungpress/scoring/fidelity.py, src/lungpress/scoring/peers.py,
      src/lungpress/studies/codec_quality/listen.py, src/lungpress/studies/codec_quality/settings.py,
      src/lungpress/workspace, tools/build_core.py]

  report:
    cmd: stages/run report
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
    deps: [
      data/download/manifest, data/download/copy.txt, data/results,
      requirements.txt, stages/run, src/lungpress/audio/channels.py, src/lungpress/audio/mel.py,
      src/lungpress/audio/resample.py, src/lungpress/audio/stethoscope.py, src/lungpress/base,
      src/lungpress/datasets/examples.py, src/lungpress/datasets/manifest.py, src/lungpress/datasets/tasks.py,
      src/lungpress/examination/rate.py, src/lungpress/examination/stretches.py,
      src/lungpress/examination/thresholds.py, src/lungpress/models/baselines.py,
      src/lungpress/models/cycles/detector.py, src/lungpress/models/cycles/features.py,
      src/lungpress/models/cycles/labels.py, src/lungpress/models/cycles/marks.py,
      src/lungpress/models/cycles/tracks.py, src/lungpress/models/default_model.py,
      src/lungpress/models/features/base.py, src/lungpress/models/features/spectra.py, src/lungpress/models/learner.py,
      src/lungpress/models/linear.py, src/lungpress/models/network/ensemble.py, src/lungpress/models/network/layers.py,
      src/lungpress/models/network/packing.py, src/lungpress/models/network/spectrograms.py,
      src/lungpress/models/network/tracks.py, src/lungpress/models/splits.py, src/lungpress/report/assets/page.css,
      src/lungpress/report/bench.py, src/lungpress/report/codecs.py, src/lungpress/report/confusions.py,
      src/lungpress/report/cycles.py, src/lungpress/report/figures.py, src/lungpress/report/html.py,
      src/lungpress/report/layout.py, src/lungpress/report/markdown.py, src/lungpress/report/names.py,
      src/lungpress/report/page.py, src/lungpress/report/peers.py, src/lungpress/report/render.py,
      src/lungpress/report/terms.py, src/lungpress/scoring/added_sounds.py, src/lungpress/scoring/codecs.py,
      src/lungpress/scoring/cross_validation.py, src/lungpress/scoring/cycle_scores.py,
      src/lungpress/scoring/detections.py, src/lungpress/scoring/energy.py, src/lungpress/scoring/fidelity.py,
      src/lungpress/scoring/intervals.py, src/lungpress/scoring/network.py, src/lungpress/scoring/paired.py,
      src/lungpress/scoring/scores.py, src/lungpress/studies/__init__.py, src/lungpress/studies/adaptive_dct/figures.py,
      src/lungpress/studies/adaptive_dct/section.py, src/lungpress/studies/codec_quality/figures.py,
      src/lungpress/studies/codec_quality/keys.py, src/lungpress/studies/codec_quality/section.py,
      src/lungpress/studies/compression_track/published.py, src/lungpress/studies/compression_track/section.py,
      src/lungpress/studies/detector/protocols.py, src/lungpress/studies/detector/section.py,
      src/lungpress/studies/diagnosis/figures.py, src/lungpress/studies/diagnosis/names.py,
      src/lungpress/studies/diagnosis/section.py, src/lungpress/studies/diagnosis/tables.py,
      src/lungpress/studies/disease/figures.py, src/lungpress/studies/disease/gathered.py,
      src/lungpress/studies/disease/keys.py, src/lungpress/studies/disease/own_section.py,
      src/lungpress/studies/disease/paper.py, src/lungpress/studies/disease/paper_section.py,
      src/lungpress/studies/disease/paper_tables.py, src/lungpress/studies/disease/roc.py,
      src/lungpress/studies/disease/section.py, src/lungpress/studies/disease/summary.py,
      src/lungpress/studies/disease/tables.py, src/lungpress/studies/examination/figures.py,
      src/lungpress/studies/examination/keeping.py, src/lungpress/studies/examination/keys.py,
      src/lungpress/studies/examination/section.py, src/lungpress/studies/examination/shares.py,
      src/lungpress/studies/examination/targets.py, src/lungpress/studies/framework/figures.py,
      src/lungpress/studies/framework/paper.py, src/lungpress/studies/framework/section.py,
      src/lungpress/studies/live/figures.py, src/lungpress/studies/live/section.py,
      src/lungpress/studies/mfcc_cnn/section.py, src/lungpress/studies/recordings/section.py,
      src/lungpress/studies/shipping/adventitious.py, src/lungpress/studies/shipping/disturbances.py,
      src/lungpress/studies/shipping/noises.py, src/lungpress/studies/shipping/random_signals.py,
      src/lungpress/studies/shipping/section.py, src/lungpress/studies/shipping/settings.py,
      src/lungpress/studies/shipping/variation.py, src/lungpress/studies/shipping/voices.py,
      src/lungpress/studies/survival/agreement.py, src/lungpress/studies/survival/figures.py,
      src/lungpress/studies/survival/kept.py, src/lungpress/studies/survival/keys.py,
      src/lungpress/studies/survival/question.py, src/lungpress/studies/survival/rates.py,
      src/lungpress/studies/survival/section.py, src/lungpress/studies/survival/tables.py, src/lungpress/workspace,
      stages/pages.py, stages/report.py]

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
