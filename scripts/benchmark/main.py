"""Times whole `shaftwise run` processes beside three baselines, and checks that all agree. Exits 1 if they do not."""
import argparse
import dataclasses
import math
import os
import pathlib
import subprocess
import sys
import tempfile
import time
from typing import Any

import h5py
import numpy as np

import baselines
import checkpoints
import studies

THREADS = 2
ONE_CANDIDATE = ["--set", "d=45 mm", "--set", "ratio=1.2", "--set", "journal=27 mm", "--set", "blend=0.04"]


@dataclasses.dataclass
class Run:
    seconds: float
    megabytes: float
    reliability: dict[str, Any]

    @property
    def rate(self) -> float:
        return float(self.reliability["samples"].sum() / self.seconds)


@dataclasses.dataclass
class Runner:
    program: pathlib.Path
    folder: pathlib.Path
    repeats: int

    def __call__(self, study: str, *flags: str, threads: int = THREADS) -> Run:
        """The fastest of several runs, or of fewer if they are long."""
        path, output, usage = (self.folder / name for name in ("study.toml", "study.h5", "usage"))
        path.write_text(study)
        command = [
            "time",
            "-f",
            "%M",
            "-o",
            usage,
            self.program,
            "run",
            path,
            "-o",
            output,
            "--force",
            "--threads",
            threads,
            *flags,
        ]
        times: list[float] = []
        while len(times) < self.repeats and sum(times) < 3 * self.repeats:
            start = time.perf_counter()
            subprocess.run([str(word) for word in command], check=True, capture_output=True)
            times.append(time.perf_counter() - start)
        with h5py.File(output) as file:
            reliability = {
                name: data[()] for name, data in file["reliability"].items() if isinstance(data, h5py.Dataset)
            }
        return Run(min(times), int(usage.read_text()) / 1000, reliability)


def row(name: str, figure: str, target: str = "", met: bool = True) -> None:
    print(f"  {name:<46}{figure:<52}{target}{'' if met else '  MISSED'}".rstrip(), flush=True)


def compare_baselines(folder: pathlib.Path, repeats: int) -> baselines.Baseline:
    print(f"Baselines on {THREADS} threads, in million evaluations a second")
    by_hand = min((baselines.by_hand_in_cpp(folder, 7, THREADS) for _ in range(repeats)), key=lambda run: run.seconds)
    with_numpy = baselines.in_processes(baselines.numpy_failures, list(range(0, 10_000, 63)), THREADS)
    with_openturns = baselines.in_processes(baselines.openturns_failures, list(range(0, 10_000, 413)), THREADS)
    row("OpenTURNS, symbolic function", f"{with_openturns.rate / 1e6:.2f}")
    row("NumPy, cache-sized blocks", f"{with_numpy.rate / 1e6:.2f}")
    row("C++ by hand", f"{by_hand.rate / 1e6:.1f}, {by_hand.rate / with_numpy.rate:.1f} x NumPy")
    for baseline in (with_numpy, with_openturns):
        if any(abs(failures - by_hand.failures[candidate]) > 1 for candidate, failures in baseline.failures.items()):
            sys.exit("The baselines disagree on the same samples.")
    return by_hand


def require_agreement(run: Run, by_hand: baselines.Baseline) -> None:
    """The samples differ, so the counts may too, by a few standard errors."""
    count = baselines.SAMPLES.shape[1]
    worst = 0.0
    for candidate, theirs in by_hand.failures.items():
        ours = int(run.reliability["failures"][candidate])
        pf = (ours + theirs + 1) / (2 * count + 2)
        worst = max(worst, abs(ours - theirs) / math.sqrt(2 * count * pf * (1 - pf)))
    row(
        f"agreement on {len(by_hand.failures)} candidates",
        f"within {worst:.1f} standard errors",
        "at most 4.5",
        worst <= 4.5,
    )
    if worst > 4.5:
        sys.exit("shaftwise and the baselines disagree.")


def measure_speed(run: Runner, by_hand: baselines.Baseline) -> Run:
    def speed(name: str, result: Run, least: float = 0) -> Run:
        ratio = result.rate / by_hand.rate
        row(
            name,
            f"{result.seconds:.2f} s, {result.rate / 1e6:.0f} M/s, {ratio:.2f} x C++, {result.megabytes:.0f} MB",
            f"at least {least:g} x" if least else "",
            ratio >= least,
        )
        return result

    print("Whole runs of 10,000 candidates")
    plain = speed("gearbox-sweep", run(studies.GEARBOX), 20)
    require_agreement(plain, by_hand)
    speed("gearbox-sweep-full", run(studies.FULL), 5)
    unscreened = speed("gearbox-sweep, --no-screen", run(studies.GEARBOX, "--no-screen"), 0.5)
    if not np.array_equal(unscreened.reliability["failures"], plain.reliability["failures"]):
        sys.exit("Screening changed a count.")
    for name, study in studies.VARIATIONS.items():
        speed(name, run(study))
    return plain


def measure_scaling(run: Runner, plain: Run) -> Run:
    print("Scaling")
    gain = run(studies.GEARBOX, threads=1).seconds / plain.seconds
    row("2 threads, many candidates", f"{gain:.2f} x 1 thread", "at least 1.8 x", gain >= 1.8)
    one, two = (run(studies.GEARBOX, *ONE_CANDIDATE, "--samples", "1e8", threads=threads) for threads in (1, 2))
    gain = one.seconds / two.seconds
    row(
        "2 threads, one candidate, 1e8 samples",
        f"{two.seconds:.1f} s, {gain:.2f} x 1 thread",
        "at least 1.8 x",
        gain >= 1.8,
    )
    more = run(studies.GEARBOX, "--samples", "1e6")
    gain = run(studies.GEARBOX, "--samples", "1e6", threads=1).seconds / more.seconds
    row("2 threads, many candidates, 10 x the samples", f"{gain:.2f} x 1 thread", "at least 1.8 x", gain >= 1.8)
    slower, larger = more.seconds / plain.seconds, more.megabytes / plain.megabytes
    row(
        "10 x the samples",
        f"{slower:.1f} x the time, {larger:.2f} x the memory",
        "at most 10 x, 1.1 x",
        slower <= 10 and larger <= 1.1,
    )
    slower = run(studies.TEN_TIMES_THE_CANDIDATES).seconds / plain.seconds
    row("10 x the candidates", f"{slower:.1f} x the time", "at most 10 x", slower <= 10)
    million = run(studies.A_MILLION_CANDIDATES)
    row(
        "a million candidates",
        f"{million.seconds:.0f} s, {million.megabytes:.0f} MB",
        "under 2000 MB",
        million.megabytes < 2000,
    )
    return million


def measure_checkpoints(run: Runner, plain: Run, million: Run) -> None:
    print("Saving all work and exiting, at the slowest of four moments")
    between_saves = 50
    for name, study, run_seconds in [
        ("10,000 candidates", studies.GEARBOX, plain.seconds),
        ("a million candidates", studies.A_MILLION_CANDIDATES, million.seconds),
        ("a shaft of 100 segments, in its first 5 s", studies.line_shaft(100, 200), 5),
    ]:
        path = run.folder / "stopped.toml"
        path.write_text(study)
        command = [str(run.program), "run", str(path), "--threads", str(THREADS)]
        seconds = checkpoints.slowest_stop(command, run.folder, run_seconds)
        share = seconds / between_saves
        row(name, f"{seconds:.2f} s, {share:.1%} of the time between saves", "under 2 s, 2%", share < 0.02)


def measure_rare_events(run: Runner, plain: Run) -> None:
    print("Rare events")
    auto = run(studies.AUTO)
    allowed = max(10 * plain.seconds, 60)
    unconverged = np.count_nonzero(auto.reliability["quality"] == 2)
    row(
        "gearbox-sweep under auto",
        f"{auto.seconds:.1f} s, {auto.seconds / plain.seconds:.0f} x Monte Carlo, {unconverged} unconverged",
        f"at most {allowed:.0f} s",
        auto.seconds <= allowed and unconverged == 0,
    )
    safer = run(studies.AUTO, "--set", "journal=36 mm", "--set", "blend=0.1").reliability
    extra = safer["samples"][(safer["pf"] > 3e-9) & (safer["pf"] < 3e-8)] - baselines.SAMPLES.shape[1]
    row(
        f"{len(extra)} stouter candidates with Pf near 1e-8",
        f"{np.median(extra):.0f} more evaluations, {extra.max()} at the most",
        "under 50,000",
        extra.max() < 50_000,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=pathlib.Path)
    parser.add_argument("--repeats", type=int, default=5, help="runs of each short case, of which the fastest counts")
    arguments = parser.parse_args()
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:THREADS])
    subprocess.run([arguments.program, "--version"], check=True)
    with tempfile.TemporaryDirectory() as scratch:
        by_hand = compare_baselines(pathlib.Path(scratch), arguments.repeats)
        run = Runner(arguments.program, pathlib.Path(scratch), arguments.repeats)
        plain = measure_speed(run, by_hand)
        measure_checkpoints(run, plain, measure_scaling(run, plain))
        measure_rare_events(run, plain)


if __name__ == "__main__":
    main()
