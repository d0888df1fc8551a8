import pytest

from tests.stages.running import shell

OPTIONS = (
    "DATASET",
    "DATA",
    "EXTERNAL",
    "EXTERNAL_DATA",
    "SET",
    "NAME",
    "OUT",
    "BASE",
    "SHOW",
    "FORMAT",
    "RUN",
)


@pytest.fixture
def arguments(checkout):
    """What a make command hands to Python and DVC."""
    for program in ("python", "dvc"):
        (checkout / ".venv/bin" / program).write_text("#!/bin/sh\nprintf '%s\\n' \"$@\"\n")

    def run(command, **variables):
        done = shell(checkout, f"make --silent {command}", **variables)
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()

    return run


@pytest.mark.parametrize(
    "command", ["repro", "sweep", "sweep NAME=methods", "experiments", "diff", "publish", "results", "export"]
)
def test_variables_of_the_shell_or_an_outer_make_are_not_options(arguments, command):
    assert "stray" not in " ".join(arguments(command, **dict.fromkeys(OPTIONS, "stray")))


def test_a_sweep_goes_to_a_folder_of_its_name(arguments):
    assert arguments("sweep NAME=small")[2:] == ["small", "data/sweeps/small", "dataset=demo"]


@pytest.mark.parametrize("path", ["my ward", "it's", 'a"b', "a;b*", "`id`", "a$b", "$(id)", "a$", "#1, Δ"])
def test_paths_stay_text(arguments, path):
    command = 'sweep NAME=small OUT="$P" DATASET=folder DATA="$P" EXTERNAL=kauh EXTERNAL_DATA="$P"'
    sources = [f"dataset.source={path}", "external=kauh", f"external.dataset.source={path}"]
    assert arguments(command, P=path)[3:] == [path, "dataset=folder", *sources]


def test_the_results_take_their_folder_as_typed_and_an_export_stays_out_of_git(arguments):
    assert arguments('results DATA="$P"', P="my $ward")[-1] == "my $ward"
    assert arguments("export RUN=kauh")[2:] == ["--format", "svg", "--out", "data/export", "results/kauh"]


def test_patterns_and_revisions_stay_text(arguments):
    assert arguments("experiments SHOW='mse$|rank'")[-1] == "mse$|rank"
    assert arguments("compare BASE='a$b@{1}'")[-1] == "a$b@{1}"
