dataset:
  _target_: lungpress.datasets.kauh.Kauh
  source: null
watch: ${local_copy:${oc.select:external.dataset.source,null}}
