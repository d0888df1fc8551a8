"""Measure how much of a score is the stethoscope or the patient's age."""

from lungpress.studies.disease.confounds import Probes, measure_confounds
from lungpress.studies.disease.trials import Study
from stages.common import output, run, section, write_json, write_notes
from stages.material import load_material
from stages.tasks import load_tasks


def main() -> None:
    study = section("classify", Study)
    material = load_material(study.method, study.feature_sets)
    confounds = measure_confounds(section("confounds", Probes), study, load_tasks(), material)
    folder = output("confounds")
    confounds.scores.to_csv(folder / "scores.csv", index=False, float_format="%.6f")
    confounds.ages.to_csv(folder / "ages.csv", index=False, float_format="%.6f")
    write_json(folder / "patients.json", confounds.patients)
    write_notes(folder, confounds.notes)


if __name__ == "__main__":
    run(main)
