"""`submit`, with stand-ins for Slurm's commands. test_slurm.py has the real ones."""
import json
import os
import shutil
import signal
import subprocess
import sys

import pytest

from long_runs import assert_identical, wait_until, write_study

QUICK = ("--method", "monte_carlo", "--samples", 2000)

STAND_IN = f"""#!{sys.executable}
import json, pathlib, sys
me = pathlib.Path(sys.argv[0])
with open(me.with_suffix(".log"), "a") as log:
    print(json.dumps(sys.argv[1:]), file=log)
if "--partition=none" in sys.argv:
    sys.exit("sbatch: error: invalid partition")
if me.name == "sbatch":
    print(100 + len(me.with_suffix(".log").read_text().splitlines()))
if me.name == "squeue" and me.with_name("queue").exists():
    print(me.with_name("queue").read_text())
"""


class Cluster:
    def __init__(self, shaftwise):
        self.shaftwise = shaftwise
        self.bin = shaftwise.folder / "bin"
        self.bin.mkdir()
        for name in "sbatch", "squeue", "scontrol":
            (self.bin / name).write_text(STAND_IN)
            (self.bin / name).chmod(0o755)
        self.env = {"PATH": str(self.bin)}

    def submit(self, *words, status=0):
        return self.shaftwise("submit", *words, env=self.env, status=status)

    def calls(self, name="sbatch"):
        log = self.bin / f"{name}.log"
        return [json.loads(line) for line in log.read_text().splitlines()] if log.exists() else []

    def start(self, call, task=0):
        env = {**os.environ, **self.env, "SLURM_ARRAY_JOB_ID": "101", "SLURM_ARRAY_TASK_ID": str(task)}
        return subprocess.Popen(["/bin/bash", call[-1]], env=env, cwd=self.bin)


@pytest.fixture
def cluster(shaftwise):
    return Cluster(shaftwise)


@pytest.fixture
def study(tmp_path):
    return write_study(tmp_path / "hollow.toml")


def test_dry_run_prints_and_does_nothing_else(cluster, study, tmp_path):
    text = cluster.submit(study, "--shards", 4, "--dry-run", "--partition", "a b", "--account", "x", "--time", "1:00",
                          "--cpus", 3, "--mem", "2G", "--sbatch", "--qos=long").stdout
    for part in ("--array=0-3", "'--partition=a b'", "--account=x", "--time=1:00", "--cpus-per-task=3", "--mem=2G",
                 "--qos=long", "--signal=B:USR1", "--requeue", "--dependency=afterok:"):
        assert part in text
    subprocess.run(["bash", "-n"], input=text, text=True, check=True)
    assert cluster.calls() == [] and not (tmp_path / "results").exists()


def test_nothing_is_submitted_for_bad_input(cluster, study):
    cluster.submit(study, status=2)
    cluster.submit(study, "--shards", 0, status=2)
    cluster.submit(study, "--shards", 2, "--sbatch", "long", status=2)
    cluster.submit(study, "--shards", 2, "-o", study, "--force", status=2)
    study.write_text(study.read_text().replace("690 MPa", "690 mm"))
    cluster.submit(study, "--shards", 2, status=2)
    assert cluster.calls() == []


def test_a_refusal_or_the_lack_of_slurm_is_reported(cluster, study):
    assert "invalid partition" in cluster.submit(study, "--shards", 2, "--partition", "none", status=1).stderr
    (cluster.bin / "sbatch").unlink()
    assert "cannot start sbatch" in cluster.submit(study, "--shards", 2, status=1).stderr


def test_the_jobs_run_the_study_as_it_was_submitted(shaftwise, cluster, datasets, tmp_path):
    odd = "it's \"$(touch x)\" `touch x` $HOME\n* ü"
    study, output = write_study(tmp_path / odd / f"{odd}.toml"), tmp_path / odd / f"{odd}.h5"
    measured = tmp_path / "measured.csv"
    measured.write_text("strength\n" + "".join(f"{680 + i}\n" for i in range(30)))
    study.write_text(study.read_text().replace(
        '"690 MPa"', f'{{ distribution = "empirical", file = "{measured}", column = "strength", unit = "MPa" }}'))
    shaftwise("run", study, *QUICK, "--seed", 4, "-o", "whole.h5")
    cluster.submit(study, *QUICK, "--seed", 4, "--shards", 2, "-o", output, "--report")
    study.unlink()
    measured.unlink()

    array, merge = cluster.calls()
    assert "--array=0-1" in array and "--dependency=afterok:101" in merge
    assert [cluster.start(*job).wait() for job in [(array, 0), (array, 1), (merge,)]] == [0, 0, 0]
    assert_identical(datasets(output), datasets(tmp_path / "whole.h5"))
    assert output.with_suffix(".html").exists() and not list(tmp_path.rglob("x"))


def test_submitting_again_runs_only_what_is_unfinished(cluster, study, root, tmp_path):
    words = study, *QUICK, "--shards", 4, "-o", "a.h5"
    cluster.submit(*words)
    array = cluster.calls()[0]
    assert [cluster.start(array, task).wait() for task in (0, 2)] == [0, 0]
    os.truncate(tmp_path / "a.h5.shards/shard-2.h5", 5000)

    (cluster.bin / "queue").write_text("101")
    assert "still in the queue" in cluster.submit(*words, status=2).stderr
    (cluster.bin / "queue").unlink()
    assert "seed is 2, not 1" in cluster.submit(*words, "--seed", 2, status=2).stderr
    cluster.submit(*words)
    assert "--array=1-3" in cluster.calls()[2]

    assert [cluster.start(array, task).wait() for task in (1, 2, 3)] == [0, 0, 0]
    cluster.submit(*words)
    (merge,) = cluster.calls()[4:]
    assert not any(word.startswith(("--array", "--dependency")) for word in merge)
    assert cluster.start(merge).wait() == 0
    assert "already finished" in cluster.submit(*words).stderr and len(cluster.calls()) == 5

    shutil.copytree(root / "tests/data/format-1-parts/a.h5.checkpoint.parts",
                    tmp_path / "a.h5.shards/shard-1.h5.checkpoint.parts")
    cluster.submit(*words, "--seed", 2, "--force")
    assert "--array=0-3" in cluster.calls()[5] and not list(tmp_path.glob("a.h5.shards/shard-*"))


@pytest.mark.parametrize("number, requeued", [(signal.SIGUSR1, [["requeue", "101_1"]]), (signal.SIGTERM, [])])
def test_only_the_time_limit_signal_requeues_a_task(cluster, study, tmp_path, number, requeued):
    cluster.submit(study, "--method", "monte_carlo", "--samples", "1e12", "--shards", 2, "-o", "a.h5")
    task = cluster.start(cluster.calls()[0], 1)
    try:
        wait_until((tmp_path / "a.h5.shards/shard-1.h5.checkpoint").exists)
    finally:
        task.send_signal(number)
    assert task.wait(60) == 128 + number
    assert cluster.calls("scontrol") == requeued
