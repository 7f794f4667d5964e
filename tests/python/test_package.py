"""The Python package, as built in python/ of the build folder, against closed forms and the program."""
import ast
import html
import json
import os
import pathlib
import re
import shutil
import signal
import subprocess
import threading
import time
import tomllib

import h5py
import numpy as np
import pandas
import pytest
from scipy.stats import norm

import shaftwise
from shaftwise import BadInput, Results, Study

ROOT = pathlib.Path(__file__).resolve().parents[2]
COUNTERSHAFT = ROOT / "tests/data/cases/countershaft.toml"

# The margin is normal with mean a + b and deviation 1.
MARGIN = {"design": {"a": {"values": np.array([1, 2, 3])}, "b": {"from": 0, "to": 1, "count": 3}, "sum": "a + b"},
          "random": {"x": {"distribution": "normal", "mean": 0, "sd": np.float32(1)}},
          "custom_limit": [{"name": "g", "margin": "sum - x"}]}


def program_json(*words):
    return json.loads(subprocess.check_output([os.environ["SHAFTWISE"], *map(str, words), "--json"]))


def test_the_examples_of_the_manual_run(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "configs", tmp_path / "configs")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / "docs/python.md").read_text(), re.DOTALL | re.MULTILINE)
    names = {}
    exec("\n".join(blocks), names)
    assert names["fresh"]["reliability/pf"][0] == pytest.approx(1e-4, rel=0.4)


def test_check_and_size_are_the_program_s():
    study = Study.load(COUNTERSHAFT)
    check, sizing = study.check(), study.size(standard="metric")
    assert check.locations["keyseat"].fatigue_factor == pytest.approx(1.54, rel=0.02)  # Shigley, example 7-2
    assert check.data == program_json("check", COUNTERSHAFT)
    assert sizing.data == program_json("size", COUNTERSHAFT, "--standard", "metric")
    assert sizing.locations["keyseat"].diameter == sizing.data["locations"]["keyseat"]["diameter"]
    assert check.parts["B"].slope == check.data["parts"]["B"]["slope"] and "keyseat" in str(check)


@pytest.mark.parametrize("path", sorted(ROOT.glob("configs/*.toml")), ids=lambda path: path.stem)
def test_a_dict_means_what_its_file_does(path):
    files = {str(table.relative_to(path.parent)): table.read_text() for table in path.parent.rglob("*.csv")}
    from_dict, from_file = Study.parse(tomllib.loads(path.read_text()), files=files).check(), Study.load(path).check()
    assert from_dict.design == from_file.design and from_dict.data["locations"] == from_file.data["locations"]
    assert Study.load(path).check(from_file.design).data == from_file.data


def test_text_in_a_dict_stays_text():
    name = 'a "b" \\ ü 😀 <script>'
    check = Study.parse({"name": name, "custom_limit": [{"name": name, "margin": -1}]}).check()
    assert check.failing_modes == [name]
    frame = check._repr_html_()
    assert frame.count("<") == 2 and html.unescape(re.search('srcdoc="([^"]*)"', frame)[1]) == check.report_html()


def test_columns_hold_every_dataset_of_the_candidates(tmp_path):
    study = Study.load(ROOT / "configs/overhung-fan.toml", method="monte_carlo", samples=1e3)
    results = study.sweep()
    results.write(tmp_path / "a.h5")
    columns = Results.read(tmp_path / "a.h5").columns()
    table = pandas.DataFrame(columns)
    assert len(table) == results.candidate_count() and columns.units["nominal/mass"] == "kg"
    assert table["reliability/samples"].dtype == np.int64 and "evaluated" in set(table["status"])
    with h5py.File(tmp_path / "a.h5") as file:
        for name in [f"{group}/{name}" for group in ("design", "nominal", "reliability") for name in file[group]]:
            if pandas.api.types.is_numeric_dtype(table[name]):
                np.testing.assert_array_equal(table[name], file[name], err_msg=name)
        modes = [f"modes/{name}" for name in file["modes/names"].asstr()]
        np.testing.assert_array_equal(table[modes], file["modes/pf"])
    assert results.data == program_json("show", tmp_path / "a.h5")
    first = results.front()[0]
    assert results.candidate(first).data == program_json("show", tmp_path / "a.h5", "--candidate", first)
    assert results.study().check(results.design(first)).mass == table["nominal/mass"][first] == study.check(first).mass

    chosen = table.loc[[first, 0], [f"design/{variable.name}" for variable in study.variables()]]
    again = pandas.DataFrame(study.evaluate(chosen)).drop(columns="index")
    pandas.testing.assert_frame_equal(again, table.loc[[first, 0]].drop(columns="index").reset_index(drop=True))


def test_columns_hold_costs_and_the_probability_of_bearing_failure(tmp_path):
    folder = ROOT / "configs"
    (tmp_path / "gearbox-bearings.csv").write_bytes((folder / "gearbox-bearings.csv").read_bytes())
    text = (folder / "gearbox-countershaft.toml").read_text()
    (tmp_path / "a.toml").write_text(text.replace("[design]\n", '[design]\nprice = "3 * mass / 1 kg"\n'))
    results = Study.load(tmp_path / "a.toml", method="monte_carlo", samples=100).sweep()
    results.write(tmp_path / "a.h5")
    columns = results.columns()
    np.testing.assert_allclose(columns["design/price"], 3 * columns["nominal/mass"])
    with h5py.File(tmp_path / "a.h5") as file:
        for name in ["reliability/bearing_pf", "reliability/bearing_pf_low", "reliability/bearing_pf_high"]:
            assert np.nanmax(columns[name]) > 0
            np.testing.assert_array_equal(columns[name], file[name])


def test_designs_off_the_grid_in_every_form():
    study = Study.parse(MARGIN)
    assert [(each.name, each.low, each.high) for each in study.variables()] == [("a", 1, 3), ("b", 0, 1)]
    points = np.random.default_rng(1).uniform([1, 0], [3, 1], (20, 2))
    found = study.evaluate(points)
    np.testing.assert_allclose(found["design/sum"], points.sum(axis=1))
    np.testing.assert_allclose(found["reliability/pf"], norm.sf(points.sum(axis=1)), rtol=4 * 0.05)
    for form in {"a": points[:, 0], "b": points[:, 1]}, [{"a": a, "b": b} for a, b in points], points.tolist():
        np.testing.assert_array_equal(study.evaluate(form)["reliability/pf"], found["reliability/pf"])
    assert len(study.evaluate({"a": [1, 2], "b": 0.5})["status"]) == 2
    assert len(study.evaluate(points[0])["status"]) == 1 and len(study.evaluate([])["status"]) == 0


def test_a_search_knows_its_own_candidates():
    study = Study.parse({**MARGIN, "requirements": {"failure_probability": 2e-3},
                         "objectives": {"minimize": ["sum", "failure_probability"]}})
    results = study.search()
    best = results.candidate(results.confirmed())
    assert best.failure.value == pytest.approx(norm.sf(best.design["sum"]), rel=4 * 0.05) and best.failure.high <= 2e-3
    assert study.check(best.design).design == best.design
    for searched in study, results.study():
        with pytest.raises(BadInput, match=r"design\(number\)"):
            searched.check(0)


@pytest.mark.parametrize("call, message", [
    (lambda study: study.evaluate({"a": [1, 40], "b": 0}), "design 1: 'a' cannot be 40"),
    (lambda study: study.evaluate({"a": np.nan, "b": 0}), "cannot be nan"),
    (lambda study: study.evaluate({"a": 1}), "no value is given for 'b'"),
    (lambda study: study.evaluate({"a": [1, 2], "b": [0, 0, 0]}), "differ in shape"),
    (lambda study: study.evaluate(np.ones((2, 3))), "shape"),
    (lambda study: study.check({"c": 1}), "no design name 'c'"),
    (lambda study: study.check({"a": "2 mm"}), "number in SI"),
    (lambda study: study.check({"a": None}), "None"),
    (lambda study: study.check({"sum": 9}), "follows from"),
    (lambda study: study.sweep(threads=-1), "threads"),
    (lambda study: Study.parse(MARGIN, samples=0.5), "samples"),
    (lambda study: Study.parse(MARGIN, search="best"), "unknown search"),
    (lambda study: Study.parse({"material": {"name": None}}), "material.name"),
    (lambda study: Study.parse("\n[[segment]]\nlenght = '1 m'"), "study:3:1"),
    (lambda study: Study.load(COUNTERSHAFT).size(allowable_shear=20), "Pa"),
    (lambda study: Results.read("absent.h5"), "absent.h5")])
def test_bad_input(call, message):
    with pytest.raises(BadInput, match=message):
        call(Study.parse(MARGIN))


def test_other_threads_run_and_ctrl_c_stops_a_sweep():
    seen = []

    def interrupt():
        deadline = time.monotonic() + 60
        while not seen and time.monotonic() < deadline:
            time.sleep(0.01)
        os.kill(os.getpid(), signal.SIGINT)

    endless = Study.parse(MARGIN, method="monte_carlo", samples=1e12)
    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        endless.sweep(progress=lambda stage, share: seen.append((stage, share)))
    assert seen and 0 <= seen[0][1] <= 1
    with pytest.raises(ZeroDivisionError):
        endless.evaluate([[1, 0]], progress=lambda stage, share: 1 / 0)


def test_progress_is_one_line_that_is_erased(capsys):
    timer = threading.Timer(1.5, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        Study.parse(MARGIN, method="monte_carlo", samples=1e12).sweep(threads=1, progress=True)
    assert re.fullmatch(r"(\r\w+: \d+ %)+\r +\r", capsys.readouterr().err)


def test_the_stub_lists_what_the_module_has():
    stub = ast.parse(pathlib.Path(shaftwise.__file__).with_name("_core.pyi").read_text())
    classes = [node for node in stub.body if isinstance(node, ast.ClassDef) and node.name != "BadInput"]
    assert len(classes) == 4
    for node in classes:
        public = {name for name in vars(getattr(shaftwise._core, node.name)) if not name.startswith("_")}
        assert {method.name for method in node.body} - {"__init__"} == public
