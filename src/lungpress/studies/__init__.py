"""A folder for each study, with its `settings`, its `run` and its `section` of the report."""
