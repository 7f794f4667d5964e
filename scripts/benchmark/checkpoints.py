"""Times how long a run takes to save its work and exit after a signal, at moments all through it."""
import pathlib
import shutil
import subprocess
import time


def seconds_to_stop(command: list[str], folder: pathlib.Path, after: float) -> float:
    """The run starts afresh and has saved nothing when the signal comes, which is the most that a save can hold."""
    process = subprocess.Popen([*command, "-o", str(folder / "stopped.h5"), "--checkpoint-every", "1e6"],
                               stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    time.sleep(after)
    start = time.perf_counter()
    process.terminate()
    status = process.wait()
    seconds = time.perf_counter() - start
    if status not in (0, -15, 128 + 15):
        raise subprocess.CalledProcessError(status, command)
    shutil.rmtree(folder)
    return seconds


def slowest_stop(command: list[str], scratch: pathlib.Path, run_seconds: float) -> float:
    """Over the nominal check, the sampling, the verdict and the writing of the output."""
    folder = scratch / "stopped"
    times = []
    for share in 0.3, 0.7, 0.9, 0.96:
        folder.mkdir()
        times.append(seconds_to_stop(command, folder, share * run_seconds))
    return max(times)
