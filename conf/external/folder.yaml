dataset:
  _target_: lungpress.datasets.folder.Folder
  source: null
watch: ${local_copy:${oc.select:external.dataset.source,null}}
