dataset:
  _target_: lungpress.datasets.icbhi.Icbhi
  source: ???
watch: ${local_copy:${oc.select:external.dataset.source,null}}
