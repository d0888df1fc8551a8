# @package classify
models:
  forest:
    _target_: lungpress.models.classifiers.Forest
    trees: ${unless_demo:280,20} # the demo only has to show a change
    max_depth: 500
    backend: scikit-learn # or compiled, which a grid always uses
paper_features:
  model: forest
