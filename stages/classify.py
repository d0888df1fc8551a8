"""Cross-validate every model and baseline on every task, under both splits."""

from lungpress.classify.baselines import baselines
from lungpress.evaluate.cross_validation import cross_validate
from lungpress.evaluate.disease import Study, study_trials
from stages.common import output, run, section, write_notes
from stages.material import load_material, load_tasks


def main() -> None:
    study = section("classify", Study)
    material = load_material(study.method, study.feature_sets)
    outcome = cross_validate(list(study_trials(study, load_tasks(), material)), label="Classifying")
    outcome.save(output("classify"))
    write_notes(output("classify"), [*baselines(material.recordings.table)[1], *outcome.notes])


if __name__ == "__main__":
    run(main)
