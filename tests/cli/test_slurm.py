"""`submit` against a real one-node Slurm on loopback. It has no authentication, so it only runs when asked for."""
import getpass
import os
import shutil
import socket
import subprocess

import pytest

from long_runs import assert_identical, wait_until, write_study

pytestmark = pytest.mark.skipif(not os.environ.get("SHAFTWISE_TEST_SLURM"), reason="see scripts/test.sh --slurm")

# A requeued job waits for cred_expire, which is two minutes by default.
CONFIGURATION = """
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/none
AuthInfo=cred_expire=5
CredType=cred/none
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
SlurmdParameters=config_overrides
ReturnToService=2
NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=1000
PartitionName=main Nodes=ALL Default=YES State=UP
"""


def free_ports():
    with socket.create_server(("127.0.0.1", 0)) as first, socket.create_server(("127.0.0.1", 0)) as second:
        return first.getsockname()[1], second.getsockname()[1]


def slurm(*words):
    return subprocess.run(words, capture_output=True, text=True, timeout=60).stdout.strip()


def queue():
    return slurm("squeue", "--noheader")


@pytest.fixture
def cluster(tmp_path_factory, monkeypatch):
    folder, user = tmp_path_factory.mktemp("slurm"), getpass.getuser()
    host = socket.gethostname().split(".")[0]
    # The daemons listen on the address of the host's name.
    assert socket.gethostbyname(host).startswith("127."), f"{host} must resolve to a loopback address"
    (folder / "state").mkdir()
    (folder / "spool").mkdir()
    (folder / "slurm.conf").write_text(CONFIGURATION.format(host=host, user=user, folder=folder, ports=free_ports()))
    monkeypatch.setenv("SLURM_CONF", str(folder / "slurm.conf"))
    daemons = []
    try:
        for name in "slurmctld", "slurmd":
            daemons.append(subprocess.Popen([shutil.which(name) or f"/usr/sbin/{name}", "-D"]))
        wait_until(lambda: slurm("sinfo", "--noheader", "--format=%T") == "idle", pause=0.2)
        yield
    finally:
        slurm("scancel", f"--user={user}")
        try:
            wait_until(lambda: not queue(), seconds=30, pause=0.2)
        finally:
            for daemon in daemons:
                daemon.terminate()
                daemon.wait(60)


def test_an_array_with_a_requeued_task_and_its_merge(cluster, shaftwise, datasets, tmp_path):
    odd = "it's \"a\" $HOME 100%j"
    study, output = write_study(tmp_path / odd / "hollow.toml", 20), tmp_path / odd / "a b.h5"
    words = study, "--method", "monte_carlo", "--samples", "2e8"
    submission = (*words, "--shards", 2, "-o", output, "--partition", "main", "--account", "design", "--time", 30,
                  "--cpus", 1, "--mem", "400M", "--sbatch", "--comment=a test")
    array = shaftwise("submit", *submission).stdout.split()[1]
    assert "still in the queue" in shaftwise("submit", *submission, status=2).stderr

    # The last task has the array's own job number, so a careless requeue would restart the other task too.
    shards = output.with_name("a b.h5.shards")
    wait_until(lambda: (shards / "shard-1.h5.checkpoint").exists() or not queue(), pause=0.05)
    slurm("scancel", "--batch", "--signal=USR1", f"{array}_1")
    wait_until(lambda: not queue(), seconds=300, pause=0.5)

    logs = [(shards / f"shard-{task}.log").read_text() for task in (0, 1)]
    assert ["resuming after" in log for log in logs] == [False, True], logs
    assert "Restarts=1" in slurm("scontrol", "show", "job", f"{array}_1")
    shaftwise("run", *words, "-o", "whole.h5")
    assert_identical(datasets(output), datasets(tmp_path / "whole.h5"))


def test_the_time_limit_saves_and_requeues_a_task(cluster, shaftwise, datasets, tmp_path):
    # A task of one minute is due its warning at once, and Slurm looks at the limits every half minute.
    shaftwise("submit", write_study(tmp_path / "hollow.toml"), "--method", "monte_carlo", "--samples", "1e12",
              "--set", "d=30mm", "--shards", 1, "-o", "a.h5", "--time", 1)
    log = tmp_path / "a.h5.shards/shard-0.log"
    wait_until(lambda: log.exists() and "resuming after" in log.read_text() or not queue(), seconds=180, pause=0.5)
    assert "the work so far is saved" in log.read_text() and "resuming after" in log.read_text()
    assert datasets(log.with_name("shard-0.h5.checkpoint"))["state/samples"][0] > 0


def test_a_backslash_in_the_path(cluster, shaftwise, tmp_path):
    output = tmp_path / "back\\slash %j" / "a.h5"
    shaftwise("submit", write_study(tmp_path / "hollow.toml", 20), "--shards", 2, "-o", output)
    wait_until(lambda: not queue(), pause=0.2)
    assert output.exists() and output.with_name("a.h5.shards").joinpath("shard.log").read_text().count("done in") == 2
