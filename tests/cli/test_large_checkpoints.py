"""A run of many candidates saves its checkpoint in parts."""
import os
import random
import resource
import signal
import time

import pytest

from long_runs import assert_identical, attribute, start_until_saved, wait_until, write_study

SAMPLING = ("--method", "monte_carlo", "--samples", 70_000)


@pytest.fixture(scope="module")
def study(shared_shaftwise):
    return write_study(shared_shaftwise.folder / "many.toml", 140_000)


@pytest.fixture(scope="module")
def whole(shared_shaftwise, study):
    shared_shaftwise("run", study, *SAMPLING, "-o", "whole.h5")
    return shared_shaftwise.folder / "whole.h5"


def test_kills_and_a_torn_part_change_nothing(shaftwise, datasets, study, whole, tmp_path):
    words, chance = (study, *SAMPLING, "--resume"), random.Random(1)
    process = start_until_saved(shaftwise, "a.h5", *words)
    wait_until(lambda: list(tmp_path.glob("a.h5.checkpoint.parts/*counts*.h5")))
    process.terminate()
    assert process.wait(60) == 128 + signal.SIGTERM
    shown = shaftwise("show", "a.h5").stdout
    assert "PARTIAL" in shown
    assert "(11,667 of 140,000 candidates done; provisional" in shown  # the twelfth that has no wall
    assert "seed is 2, not 1" in shaftwise("run", *words, "-o", "a.h5", "--seed", 2, status=2).stderr

    torn = max(tmp_path.glob("a.h5.checkpoint.parts/*-counts-0-*.h5"), key=lambda path: int(path.stem.split("-")[-1]))
    os.truncate(torn, torn.stat().st_size // 2)
    errors = ""
    for number in signal.SIGKILL, signal.SIGUSR1, signal.SIGKILL:
        process = start_until_saved(shaftwise, "a.h5", *words)
        time.sleep(chance.uniform(0, attribute(whole, "seconds") / 3))
        process.send_signal(number)
        assert process.wait(60) in (0, -number, 128 + number)
        errors += process.stderr.read()
    assert errors.count(f"{torn.name} is damaged") == 1
    shaftwise("run", *words, "-o", "a.h5")
    assert_identical(datasets(tmp_path / "a.h5"), datasets(whole))
    assert os.listdir(tmp_path) == ["a.h5"]


def test_work_is_saved_when_there_is_no_room_for_the_output(shaftwise, datasets, study, whole, tmp_path):
    words = "run", study, *SAMPLING, "-o", "a.h5", "--resume", "--checkpoint-every", 1000
    room = whole.stat().st_size // 2
    done = shaftwise(*words, status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
    assert "cannot write a.h5" in done.stderr
    saved = [int(path.stem.split("-")[-1]) for path in tmp_path.glob("a.h5.checkpoint.parts/*counts*.h5")]
    assert sum(saved) == datasets(whole)["state/blocks"].sum()
    assert "resuming" in shaftwise(*words).stderr
    assert_identical(datasets(tmp_path / "a.h5"), datasets(whole))


def test_two_large_runs_on_one_output(shaftwise, datasets, study, whole, tmp_path):
    rivals = [shaftwise.start("run", study, *SAMPLING, "-o", "a.h5", "--resume", "--checkpoint-every", 0.1)
              for _ in range(2)]
    assert [rival.wait(120) for rival in rivals] == [0, 0]
    assert_identical(datasets(tmp_path / "a.h5"), datasets(whole))
    assert os.listdir(tmp_path) == ["a.h5"]
