"""SciPy's differential evolution and pagmo's NSGA-II, on the search's own evaluator, with its cache."""
import ctypes
import pathlib
import subprocess
import time
from collections.abc import Callable

import numpy as np
import numpy.typing as npt
import scipy.optimize

HERE = pathlib.Path(__file__).resolve().parent
Array = npt.NDArray[np.float64]


class OutOfTime(Exception):
    pass


def build_gauge(build: pathlib.Path, folder: pathlib.Path) -> ctypes.CDLL:
    archives = sorted(build.glob("libshaftwise_*.a"))
    library = folder / "gauge.so"
    command: list[object] = ["c++", "-std=c++20", "-O2", "-shared", "-fPIC", f"-I{HERE.parents[2] / 'src'}",
                             "-I/usr/include/eigen3", HERE / "gauge.cpp", "-o", library, "-Wl,--start-group", *archives,
                             "-Wl,--end-group", "-lfmt", "-lhwy", "-ltbb", "-ltomlplusplus", "-lhdf5_serial", "-lpagmo",
                             "-lboost_serialization"]
    subprocess.run([str(word) for word in command], check=True)
    gauge = ctypes.CDLL(str(library))
    gauge.open_problem.restype = ctypes.c_void_p
    return gauge


def differential_evolution(gauge: ctypes.CDLL, problem: ctypes.c_void_p, seed: int, seconds: float) -> None:
    """For the lightest design, with SciPy's defaults, starting afresh whenever it converges."""
    end = time.process_time() + seconds
    sizes = (ctypes.c_int * 1000)()
    bounds = [(0, sizes[axis] - 1) for axis in range(gauge.axis_sizes(problem, sizes))]

    def penalised(points: Array) -> Array:
        """Feasible designs rank by mass and the others after them, as in the search."""
        coordinates = np.ascontiguousarray(np.rint(points.T), dtype=np.int32)
        scores = np.empty((len(coordinates), 3))
        gauge.score(problem, ctypes.c_void_p(coordinates.ctypes.data), len(scores), ctypes.c_void_p(scores.ctypes.data))
        if time.process_time() > end:
            raise OutOfTime
        violation, deficit, mass = scores.T
        return np.where(violation > 0, 1e6 * (1 + violation), np.where(deficit > 0, 1e3 * (1 + deficit), mass))

    chance = np.random.default_rng(seed)
    try:
        while True:
            scipy.optimize.differential_evolution(penalised, bounds, integrality=[True] * len(bounds), seed=chance,
                                                  vectorized=True, updating="deferred", polish=False, tol=1e-3)
    except OutOfTime:
        return


def nsga2(gauge: ctypes.CDLL, problem: ctypes.c_void_p, seed: int, seconds: float) -> None:
    gauge.run_nsga2(problem, seed, ctypes.c_double(seconds))


PEERS: dict[str, Callable[[ctypes.CDLL, ctypes.c_void_p, int, float], None]] = {
    "SciPy": differential_evolution, "NSGA-II": nsga2}


def search_by(name: str, gauge: ctypes.CDLL, study: pathlib.Path, seed: int, seconds: float) -> pathlib.Path:
    """The peer has all of the processor time for searching. Its result file is made afterwards, at no charge."""
    problem = ctypes.c_void_p(gauge.open_problem(str(study).encode()))
    PEERS[name](gauge, problem, seed, seconds)
    output = study.with_suffix(".peer.h5")
    gauge.finish_problem(problem, str(output).encode())
    return output
