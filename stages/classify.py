"""Cross-validate every model and baseline on every task, under both splits."""

from lungpress.models.baselines import baselines
from lungpress.scoring.cross_validation import cross_validate
from lungpress.studies.disease.trials import Study, study_trials
from stages.common import output, run, section, write_notes
from stages.material import load_material
from stages.tasks import load_tasks


def main() -> None:
    study = section("classify", Study)
    material = load_material(study.method, study.feature_sets)
    outcome = cross_validate(list(study_trials(study, load_tasks(), material)), label="Classifying")
    outcome.save(output("classify"))
    notes = [*baselines(material.recordings.table)[1], *outcome.notes]
    if absent := [name for name in study.default_model.feature_sets if name not in material.clips.features]:
        notes.append(
            f"The default model under the paper's split is skipped: clips have no {', '.join(absent)}."
        )
    write_notes(output("classify"), notes)


if __name__ == "__main__":
    run(main)
