"""Measures the adaptive search against whole sweeps, and against off-the-shelf optimisers that have the same time.

Every run has one thread, and times are processor seconds. Sweeps are kept in BUILD/search-benchmark.
"""
import argparse
import ctypes
import dataclasses
import functools
import hashlib
import pathlib
import statistics
import subprocess

import h5py
import numpy as np
import numpy.typing as npt

import peer
import spaces

Array = npt.NDArray[np.float64]
CLOSE_ENOUGH, VOLUME_WANTED, SPEED_WANTED = 0.005, 0.99, 20


@dataclasses.dataclass
class Run:
    seconds: float
    megabytes: float
    data: dict[str, Array]

    @property
    def mass(self) -> float:
        confirmed = self.data["pareto/confirmed"]
        return float(self.data["nominal/mass"][int(confirmed[0])]) if len(confirmed) else np.inf

    @functools.cached_property
    def designs(self) -> list[tuple[float, ...]]:
        columns = [values for name, values in sorted(self.data.items()) if name.startswith("design/")]
        return list(map(tuple, np.round(columns, 12).T.tolist()))

    @functools.cached_property
    def row_of(self) -> dict[tuple[float, ...], int]:
        return {design: row for row, design in enumerate(self.designs)}

    def front(self, judge: "Run | None" = None) -> Array:
        """Mass, the logarithm of the failure probability down to 1e-15, and any cost.

        A seed moves all estimates of a run together, by up to a tenth, and that is no merit of the designs. So their
        figures are taken from `judge`, a sweep of the same space, where there is one.
        """
        rows = self.data["pareto/index"].astype(int).tolist()
        data, rows = (judge.data, [judge.row_of[self.designs[row]] for row in rows]) if judge else (self.data, rows)
        columns = [data["nominal/mass"], np.log10(np.maximum(data["reliability/pf"], 1e-15))]
        columns += [data["design/cost"]] if "design/cost" in data else []
        return np.array(columns).T[rows]


def datasets(path: pathlib.Path) -> dict[str, Array]:
    with h5py.File(path) as file:
        names = ["pareto/confirmed", "pareto/index", "nominal/mass", "reliability/pf"]
        return {name: file[name][()] for name in [*names, *(f"design/{name}" for name in file["design"])]}


def run(program: pathlib.Path, study: pathlib.Path, output: pathlib.Path, *flags: object, keep: bool = False) -> Run:
    usage = output.with_suffix(".usage")
    if not (keep and output.exists()):
        command = ["time", "-f", "%U %S %M", "-o", usage, program, "run", study, "-o", output, "--force",
                   "--threads", 1, "--checkpoint-every", 1000, *flags]
        subprocess.run([str(word) for word in command], check=True, capture_output=True)
    user, system, kilobytes = map(float, usage.read_text().split())
    return Run(user + system, kilobytes / 1000, datasets(output))


def hypervolume(points: Array, corner: Array) -> float:
    """The volume that the points dominate within the corner, by slices along the first objective."""
    points = points[(points < corner).all(axis=1)]
    if len(points) == 0:
        return 0.0
    points = points[np.argsort(points[:, 0])]
    widths = np.diff(np.append(points[:, 0], corner[0]))
    if points.shape[1] == 2:
        return float(widths @ (corner[1] - np.minimum.accumulate(points[:, 1])))
    return sum(width * hypervolume(points[:i + 1, 1:], corner[1:]) for i, width in enumerate(widths) if width > 0)


def volume_share(found: Run, best: Run, swept: bool) -> float:
    """The corner lies a tenth of the best front beyond its worst values."""
    front = best.front()
    corner = front.max(axis=0) + 0.1 * np.ptp(front, axis=0)
    return hypervolume(found.front(best if swept else None), corner) / hypervolume(front, corner)


def peer_runs(name: str, gauge: ctypes.CDLL, study: pathlib.Path, ours: list[Run]) -> list[Run]:
    return [Run(found.seconds, 0, datasets(peer.search_by(name, gauge, study, seed, found.seconds)))
            for seed, found in enumerate(ours, 1)]


def scores(runs: list[Run], sweep: Run) -> tuple[int, float]:
    """The runs that come close enough to the sweep's mass, and their least share of its hypervolume."""
    return (sum(found.mass <= (1 + CLOSE_ENOUGH) * sweep.mass for found in runs),
            min(volume_share(found, sweep, True) for found in runs))


def compare_with_sweep(program: pathlib.Path, gauge: ctypes.CDLL, study: pathlib.Path, seeds: int, rivals: int) -> str:
    sweep = run(program, study, study.with_suffix(".sweep.h5"), "--search", "grid", keep=True)
    runs = [run(program, study, study.with_suffix(".h5"), "--search", "adaptive", "--seed", seed)
            for seed in range(1, seeds + 1)]
    seconds = statistics.median(found.seconds for found in runs)
    cells = [f"{len(sweep.data['nominal/mass']):,}", f"{sweep.seconds:.1f} s", f"{seconds:.2f} s"]
    for group in runs, *(peer_runs(name, gauge, study, runs[:rivals]) for name in peer.PEERS):
        hits, volume = scores(group, sweep)
        cells.append(f"{hits} of {len(group)}, {100 * volume:.1f} %")
    hits, volume = scores(runs, sweep)
    met = hits >= 0.95 * seeds and volume >= VOLUME_WANTED and sweep.seconds >= SPEED_WANTED * seconds
    return " | ".join(cells) + (" |" if met else " | MISSED")


def compare_with_peers(program: pathlib.Path, gauge: ctypes.CDLL, study: pathlib.Path, seeds: int) -> str:
    """With no sweep to go by, hypervolumes are shares of that of the search's first run."""
    runs = [run(program, study, study.with_suffix(".h5"), "--seed", seed) for seed in range(1, seeds + 1)]
    cells = [f"{max(found.seconds for found in runs):.1f} s", f"{max(found.megabytes for found in runs):.0f} MB"]
    for group in runs, *(peer_runs(name, gauge, study, runs) for name in peer.PEERS):
        masses = [found.mass for found in group]
        volume = min(volume_share(found, runs[0], False) for found in group)
        cells.append(f"{min(masses):.3f} to {max(masses):.3f} kg, {100 * volume:.1f} %")
    return " | ".join(cells) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=pathlib.Path, help="a release build's folder")
    parser.add_argument("--seeds", type=int, default=20)
    parser.add_argument("--peer-seeds", type=int, default=20)
    parser.add_argument("--large-seeds", type=int, default=3)
    parser.add_argument("--only", default="", help="measure the spaces whose names have this in them")
    options = parser.parse_args()
    build = options.build.resolve()
    program, folder = build / "shaftwise", build / "search-benchmark"
    folder.mkdir(exist_ok=True)
    gauge = peer.build_gauge(build, folder)

    def studies(texts: dict[str, str]) -> dict[str, pathlib.Path]:
        paths = {name: folder / f"{hashlib.sha256(text.encode()).hexdigest()[:12]}.toml"
                 for name, text in texts.items() if options.only in name}
        for name, path in paths.items():
            path.write_text(texts[name])
        return paths

    print("| Space | Designs | Sweep | Search | shaftwise |", " | ".join(peer.PEERS), "|")
    for name, study in studies(spaces.SWEPT).items():
        print(f"| {name} |", compare_with_sweep(program, gauge, study, options.seeds, options.peer_seeds), flush=True)
    print("\n| Space | Longest time | Memory | shaftwise |", " | ".join(peer.PEERS), "|")
    for name, study in studies(spaces.LARGE if options.large_seeds else {}).items():
        print(f"| {name} |", compare_with_peers(program, gauge, study, options.large_seeds), flush=True)


if __name__ == "__main__":
    main()
