"""The command line, and `run` from start to end."""
import os
import re
import subprocess

import h5py
import numpy as np
import pytest

from long_runs import assert_identical, attribute, write_study

QUICK = ("--method", "monte_carlo", "--samples", "2e3")


@pytest.fixture
def study(tmp_path):
    return write_study(tmp_path / "hollow.toml")


def test_every_command_has_an_example(shaftwise):
    commands = re.findall(r"^  ([a-z]+) ", shaftwise("--help").stdout.split("Commands:")[1].split("\n\n")[0], re.M)
    assert commands == "init materials check size run show report export submit merge".split()
    for command in commands:
        assert re.search(rf"Examples?:\n  shaftwise {command}\b", shaftwise(command, "--help").stdout)


def test_version_agrees_with_the_result_file(shaftwise, study, tmp_path):
    shaftwise("run", study, *QUICK)
    version = shaftwise("--version").stdout
    for name in "version", "commit", "instruction_set":
        assert attribute(tmp_path / "results/hollow.h5", name) in version


@pytest.mark.parametrize("words", [
    "--samples 0", "--samples -5", "--samples 1.5", "--seed 1e30", "--threads 0", "--method guess", "--shard 2/2",
    "--shard 1", "--shard 0/0", "--checkpoint-every nan", "--colour", "--set x=1", "second.toml"])
def test_a_bad_argument_is_named(shaftwise, study, tmp_path, words):
    done = shaftwise("run", study, *words.split(), status=2)
    assert words.split()[0] in done.stderr and done.stdout == ""
    assert list(tmp_path.iterdir()) == [study]


def test_a_missing_or_unknown_command_is_bad_input(shaftwise):
    assert "no command" in shaftwise(status=2).stderr
    assert "'rnu' is not a command" in shaftwise("rnu", status=2).stderr


def test_a_failed_write_to_stdout_is_an_error(shaftwise):
    with open("/dev/full", "w") as full:
        assert "standard output" in shaftwise("--help", stdout=full, status=1).stderr


def test_layout(shaftwise, case, tmp_path):
    shaftwise("run", case("gearbox-sweep"), "--samples", 500, "--seed", 2**64 - 1, "--set", "ratio=1.2", "-o", "a.h5")
    with h5py.File(tmp_path / "a.h5") as file:
        assert [file.attrs[key] for key in ("format", "format_version", "complete")] == ["shaftwise", 1, 1]
        assert int(file.attrs["seed"]) == 2**64 - 1
        assert file["study"][()].decode() == case("gearbox-sweep").read_text()
        assert list(file["design"]) == ["d", "ratio", "journal", "blend"]
        np.testing.assert_allclose(file["design/d"][::40], np.linspace(0.038, 0.062, 25))
        units = {"design/d": "m", "nominal/mass": "kg", "nominal/critical_speed": "rad/s"}
        assert {name: file[name].attrs["units"] for name in units} == units
        types = {"status": "u1", "reliability/method": "u1", "reliability/samples": "u8", "reliability/pf": "f8"}
        for name, kind in types.items():
            assert (file[name].dtype, file[name].shape) == (kind, (1000,))
        assert file["modes/pf"].shape == (1000, len(file["modes/names"]))
    assert "fatigue: wheel key" in subprocess.check_output(["h5dump", tmp_path / "a.h5"], text=True)


def test_datasets_depend_on_no_path_thread_count_or_wording(shaftwise, datasets, study, tmp_path):
    study.write_text(study.read_text().replace("[design]", "[design]\nunused = { values = [1] }"))
    moved = tmp_path / "elsewhere.toml"
    moved.write_text(study.read_text())
    assert "unused" in shaftwise("run", study, "-o", "a.h5", "--threads", 1).stderr
    shaftwise("run", moved, "-o", "b.h5", "--threads", 3, "--seed", 1, "--method", "auto", "--no-screen")
    assert_identical(datasets(tmp_path / "a.h5"), datasets(tmp_path / "b.h5"))


@pytest.mark.parametrize("name, flags", [
    ("configs/supercritical-rotor.toml", ["--set", "hollow=0", "--samples", "12000"]),
    ("tests/data/cases/gearbox-sweep.toml", ["--samples", "4e5", "--set", "d=45 mm", "--set", "ratio=1.2",
                                             "--set", "journal=27 mm", "--set", "blend=0.04"])])
def test_pruning_changes_no_count(shaftwise, datasets, root, tmp_path, name, flags):
    for output, more in ("a.h5", []), ("b.h5", ["--no-screen"]):
        shaftwise("run", root / name, "-o", output, "--method", "monte_carlo", *flags, *more)
    pruned = datasets(tmp_path / "a.h5")
    assert 0 < pruned["reliability/failures"].sum() < pruned["reliability/samples"].sum()
    assert_identical(pruned, datasets(tmp_path / "b.h5"))


def test_a_result_file_can_be_run_again(shaftwise, datasets, study, tmp_path):
    shaftwise("run", study, *QUICK, "--seed", 5, "-o", "a.h5")
    study.unlink()
    shaftwise("run", "--stored", "a.h5", "-o", "b.h5")
    assert_identical(datasets(tmp_path / "a.h5"), datasets(tmp_path / "b.h5"))
    shaftwise("run", "--stored", "a.h5", "-o", "c.h5", "--samples", 300)
    assert (attribute(tmp_path / "c.h5", "seed"), attribute(tmp_path / "c.h5", "samples")) == (5, 300)


def test_only_force_replaces_a_result(shaftwise, study, tmp_path):
    shaftwise("run", study, *QUICK, "-o", "a.h5", "--report")
    assert "<svg" in (tmp_path / "a.html").read_text()
    assert "--force" in shaftwise("run", study, *QUICK, "-o", "a.h5", "--seed", 2, status=2).stderr
    assert attribute(tmp_path / "a.h5", "seed") == 1
    shaftwise("run", study, *QUICK, "-o", "a.h5", "--seed", 2, "--force")
    assert attribute(tmp_path / "a.h5", "seed") == 2
    assert sorted(os.listdir(tmp_path)) == ["a.h5", "a.html", "hollow.toml"]


@pytest.mark.parametrize("output", ["hollow.toml/a.h5", ".", "/proc/a.h5", "hollow.toml", "/dev/null"])
def test_an_unusable_output_is_reported_before_computing(shaftwise, study, output):
    text = study.read_text()
    done = shaftwise("run", study, "--method", "monte_carlo", "--samples", "1e12", "-o", output, "--force", status=2)
    assert output in done.stderr and study.read_text() == text


def test_default_threads(shaftwise, study, tmp_path):
    def threads(**options):
        shaftwise("run", study, *QUICK, "-o", "a.h5", "--force", **options)
        return attribute(tmp_path / "a.h5", "threads")

    cpus = os.sched_getaffinity(0)
    assert 1 <= threads(env={"SLURM_CPUS_PER_TASK": "999"}) <= len(cpus)
    assert threads(env={"SLURM_CPUS_PER_TASK": "1"}) == 1
    assert threads(env={"SLURM_CPUS_PER_TASK": "8"}, preexec_fn=lambda: os.sched_setaffinity(0, [min(cpus)])) == 1


def test_estimate_writes_nothing_and_predicts_the_size(shaftwise, tmp_path):
    study = write_study(tmp_path / "wide.toml", 3000)
    lines = dict(re.findall(r"(.+): +(.+)", shaftwise("run", study, *QUICK, "--estimate").stdout))
    assert list(tmp_path.iterdir()) == [study]
    assert lines["Candidates"] == "3000" and float(lines["Evaluations"]) == pytest.approx(2750 * 2000, rel=0.1)
    assert {"Time", "Memory"} < lines.keys()
    shaftwise("run", study, *QUICK, "-o", "a.h5")
    predicted = 1000 * float(lines["File size"].removesuffix(" kB"))
    assert predicted == pytest.approx((tmp_path / "a.h5").stat().st_size, rel=0.4)


def test_estimate_of_a_vast_run_returns(shaftwise, study):
    done = shaftwise("run", study, "--method", "monte_carlo", "--samples", "1e12", "--set", "d=30mm", "--estimate")
    assert re.search(r"Evaluations: +1e\+12\nTime: .* (min|h|days) ", done.stdout)


def test_files_that_are_not_ours_get_one_clear_error(shaftwise, study, tmp_path):
    shaftwise("run", study, *QUICK, "-o", "good.h5")
    good = (tmp_path / "good.h5").read_bytes()
    for name, data in {"empty": b"", "cut": good[:-100], "newer": good, "gutted": good, "noted": good}.items():
        (tmp_path / name).write_bytes(data)
    with h5py.File(tmp_path / "foreign", "w") as file:
        file["x"] = [1]
    with h5py.File(tmp_path / "newer", "r+") as file:
        file.attrs["format_version"] = 2
    with h5py.File(tmp_path / "gutted", "r+") as file:
        del file["reliability/pf"]
    with h5py.File(tmp_path / "noted", "r+") as file:
        file.attrs["reviewer"] = "passed"
        file["extra"] = [1]
    os.mkfifo(tmp_path / "pipe")

    assert shaftwise("export", "noted").stdout == shaftwise("export", "good.h5").stdout
    foreign = "not a shaftwise result"
    for name, complaint in {"empty": foreign, "foreign": foreign, "hollow.toml": foreign, "pipe": foreign,
                            "cut": "truncated", "newer": "newer", "gutted": "reliability/pf",
                            "absent": "No such file"}.items():
        errors = shaftwise("show", name, status=2).stderr
        assert errors.startswith(f"{name}: error: ") and complaint in errors and len(errors.splitlines()) == 2
