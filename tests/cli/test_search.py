"""Constraints, catalogues, costs and the adaptive search, as a user meets them."""
import csv
import html
import io
import math
import signal

import numpy as np
import pytest

from long_runs import assert_identical, attribute, start_until_saved

SHAFT = """
[random]
load = { distribution = "lognormal", mean = 1, cov = 0.15 }
[requirements]
failure_probability = 1e-3
[material]
name = "1045 CD"
[sampling]
samples = 10000
[[segment]]
length = "80 mm"
diameter = "a"
shoulder = { fillet = "1 mm" }
[[segment]]
length = "260 mm"
diameter = "b"
shoulder = { fillet = "1 mm" }
[[segment]]
length = "60 mm"
diameter = "c"
[[bearing]]
at = "15 mm"
[[bearing]]
at = "385 mm"
[[load]]
at = "170 mm"
fy = "9 kN * load"
"""
STEPS = """[design]
a = { from = "24 mm", to = "46 mm", step = "2 mm" }
b = { from = "30 mm", to = "52 mm", step = "2 mm" }
c = { from = "20 mm", to = "42 mm", step = "2 mm" }
"""
BEARINGS = "Illustrative\r\n\r\nName;Bore [mm];Price;Remark\r\nS30;30;7,5;n/a\r\nS40;40;9,25;\r\nS35;35;12;new\r\n"
CHOICES = """[design]
left = { file = "bearings.csv" }
b = { from = "36 mm", to = "48 mm", step = "4 mm" }
a = "left.bore"
c = "a - 5 mm"
cost = "left.price + 2 * mass / 1 kg"
[[constraint]]
name = "shoulder"
holds = "b >= left.bore + 5 mm"
[objectives]
minimize = ["cost", "failure_probability"]
"""

# The least of 1 x1 + 2 x2 + ... + 6 x6 where the sum of log(x) is 3.09 standard deviations above a normal demand.
PLANE = "[design]\n" + "".join(f"x{i} = {{ from = 0.1, to = 10 }}\n" for i in range(1, 7)) + """
cost = "x1 + 2 * x2 + 3 * x3 + 4 * x4 + 5 * x5 + 6 * x6"
[random]
demand = { distribution = "normal", mean = 0, sd = 0.5 }
[requirements]
failure_probability = 1e-3
[objectives]
minimize = ["cost", "failure_probability"]
[sampling]
samples = 1000
[[custom_limit]]
margin = "log(x1 * x2 * x3 * x4 * x5 * x6) - demand"
"""


@pytest.fixture
def run(shaftwise, datasets, tmp_path):
    def run(text, *words, output="a.h5"):
        (tmp_path / "s.toml").write_text(text)
        shaftwise("run", "s.toml", "-o", output, "--force", *words)
        return datasets(tmp_path / output)
    return run


def chosen(results, name):
    return results[name][results["pareto/confirmed"][0]]


def test_a_catalogue_a_constraint_and_a_cost(shaftwise, run, tmp_path):
    (tmp_path / "bearings.csv").write_bytes(BEARINGS.encode("utf-16"))
    results = run(CHOICES + SHAFT)
    bore, b = np.repeat([30, 40, 35], 4), np.tile([36, 40, 44, 48], 3)
    assert results["design/left.bore"] == pytest.approx(bore / 1000)
    assert results["design/c"] == pytest.approx((bore - 5) / 1000)
    allowed = b >= bore + 5
    assert list(results["status"]) == list(np.where(allowed, 0, 4))
    assert not results["reliability/samples"][~allowed].any() and allowed[results["pareto/index"]].all()
    cost = np.repeat([7.5, 9.25, 12], 4) + 2 * results["nominal/mass"]
    assert results["design/cost"][allowed] == pytest.approx(cost[allowed])
    assert list(np.diff(cost[results["pareto/index"]]) > 0) == (len(results["pareto/index"]) - 1) * [True]

    (tmp_path / "bearings.csv").unlink()
    rows = list(csv.DictReader(io.StringIO(shaftwise("export", "a.h5").stdout)))
    assert (rows[4]["left"], rows[4]["status"]) == ("S40", "breaks_constraint")
    assert float(rows[0]["cost"]) == pytest.approx(cost[0])
    assert "breaks 'shoulder'" in shaftwise("show", "a.h5", "--candidate", 4).stdout
    shaftwise("report", "a.h5")
    shaftwise("run", "--stored", "a.h5", "--set", "left=S35", "-o", "b.h5")
    assert shaftwise.json("show", "b.h5", "--candidate", 1)["design"]["left.bore"] == 0.035


@pytest.mark.parametrize("method", ["grid", "adaptive"])
def test_contradictory_constraints_are_named(shaftwise, run, method):
    rules = {"harmless": "c <= b", "step": "b >= a + 20 mm", "also harmless": "c > 21 mm", "stock": "b <= 42 mm"}
    text = "".join(f'[[constraint]]\nname = "{name}"\nholds = "{holds}"\n' for name, holds in rules.items())
    run(STEPS + text + SHAFT, "--search", method, "--report")
    outcome = shaftwise.json("show", "a.h5")["outcome"]
    assert outcome["kind"] == "nothing_possible" and outcome["conflict"]["constraints"] == ["step", "stock"]
    nearest = outcome["conflict"]["nearest"]["design"]
    assert nearest["a"] == 0.024 and nearest["b"] in (0.042, 0.044)


@pytest.mark.parametrize("method", ["grid", "adaptive"])
def test_what_is_in_the_way_is_said(shaftwise, run, method):
    run(STEPS + '[[constraint]]\nname = "stock"\nholds = "b <= 36 mm"\n' + SHAFT, "--search", method)
    outcome = shaftwise.json("show", "a.h5")["outcome"]
    assert outcome["kind"] == "none_qualifies" and outcome["shown"]["design"]["b"] == 0.036
    assert "fails mostly by fatigue" in outcome["notes"][0] and "b = 38 mm breaks 'stock'" in " ".join(outcome["notes"])


def test_a_search_finds_what_the_sweep_does(shaftwise, run, tmp_path):
    swept = run(STEPS + SHAFT, output="grid.h5")
    searched = run(STEPS + SHAFT, "--search", "adaptive", "--report")
    assert len(searched["index"]) < len(swept["index"]) / 8
    assert chosen(searched, "nominal/mass") == chosen(swept, "nominal/mass")
    masses = [set(results["nominal/mass"][results["pareto/distinct"]]) for results in (swept, searched)]
    assert len(masses[0] & masses[1]) >= 0.8 * len(masses[0])
    assert (attribute(tmp_path / "grid.h5", "format_version"), attribute(tmp_path / "a.h5", "format_version")) == (1, 2)

    shown = shaftwise.json("show", "a.h5")
    assert shaftwise.json("show", "grid.h5")["outcome"]["proven"] and not shown["outcome"]["proven"]
    text, page = shaftwise("show", "a.h5").stdout, html.unescape((tmp_path / "a.html").read_text())
    assert "is the lightest" not in text + page and f"{shown['search']['tried']:,} tried" in text
    assert "parallel axes" in page and "One step from candidate" in page
    design = shown["outcome"]["shown"]["design"]
    assert len(shown["outcome"]["shown"]["steps"]) >= 5
    for step in shown["outcome"]["shown"]["steps"]:
        change = 0.002 if step["direction"] == "up" else -0.002
        assert step["design"] == pytest.approx({**design, step["variable"]: design[step["variable"]] + change})
        row = np.all([swept[f"design/{name}"] == value for name, value in step["design"].items()], axis=0).argmax()
        assert step["reliability"]["pf"] == pytest.approx(swept["reliability/pf"][row], rel=0.35)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_light_end_of_the_front_is_reached_along_a_narrow_ridge(run, seed):
    # The lightest tubes have the thinnest wall in every segment, so no size can change without all the others.
    sizes = "".join(f'{name} = {{ from = "{low} mm", to = "88 mm", step = "2 mm" }}\n'
                    for name, low in [("a", 24), ("b", 30), ("c", 24)])
    tube = SHAFT.replace("diameter =", 'bore = "bore"\ndiameter =')
    results = run(f'[design]\n{sizes}bore = {{ from = "0 mm", to = "52 mm", step = "4 mm" }}\n{tube}',
                  "--search", "adaptive", "--seed", seed)
    lightest = results["pareto/index"][0]
    assert [results[f"design/{name}"][lightest] for name in ("a", "b", "c", "bore")] == [0.03, 0.03, 0.03, 0.028]


def test_a_small_space_is_proven(shaftwise, run):
    results = run(STEPS + SHAFT, "--search", "adaptive", "--set", "a=44mm", "--set", "c=30mm")
    outcome = shaftwise.json("show", "a.h5")["outcome"]
    assert len(results["index"]) == 12 and outcome["proven"] and "is the lightest" in outcome["headline"]


def test_continuous_ranges_reach_the_exact_optimum(run):
    # By the inequality of the means, each term of the cost is (720 exp(3.0902 * 0.5))^(1/6).
    least = 6 * (720 * math.exp(3.0902 * 0.5)) ** (1 / 6)
    assert least <= chosen(run(PLANE), "design/cost") <= 1.005 * least


def test_a_failure_that_no_slope_points_to_is_found_by_sampling(run):
    # The second limit is flat at the medians, so the quick index would allow b = 0.1. The best is a = b = 3.1.
    results = run("""
        design = { a = { from = 0.1, to = 6, count = 60 }, b = { from = 0.1, to = 6, count = 60 }, cost = "a + b" }
        random.x = { distribution = "normal", mean = 0, sd = 1 }
        random.y = { distribution = "normal", mean = 0, sd = 1 }
        requirements.failure_probability = 2e-3
        objectives.minimize = ["cost", "failure_probability"]
        sampling.samples = 10000
        custom_limit = [{ margin = "a - x" }, { margin = "if(y < max(b, 0.5), 1, -1)" }]""")
    assert chosen(results, "design/cost") == pytest.approx(6.2, abs=0.11)


def test_threads_and_kills_change_nothing(shaftwise, run, datasets, tmp_path):
    text = PLANE.replace("x5 = { from = 0.1, to = 10 }", "x5 = 1").replace("x6 = { from = 0.1, to = 10 }", "x6 = 1")
    whole = run(text, "--threads", 1, output="whole.h5")
    stops = 0
    for number, threads in (signal.SIGTERM, 2), (signal.SIGKILL, 3), (signal.SIGTERM, 1):
        process = start_until_saved(shaftwise, "a.h5", "s.toml", "--resume", "--threads", threads)
        process.send_signal(number)
        stops += process.wait(60) != 0
        shaftwise("report", "a.h5", status=None if stops == 0 else 0)
    assert stops > 0
    shaftwise("run", "s.toml", "-o", "a.h5", "--resume", "--threads", 2)
    assert_identical(datasets(tmp_path / "a.h5"), whole)
    assert attribute(tmp_path / "a.h5", "designs_tried") == attribute(tmp_path / "whole.h5", "designs_tried")


def test_shards_start_apart_and_merge(shaftwise, run, datasets, tmp_path):
    text = PLANE.replace("x5 = { from = 0.1, to = 10 }", "x5 = 1").replace("x6 = { from = 0.1, to = 10 }", "x6 = 1")
    shards = [run(text, "--shard", f"{i}/2", output=f"{i}.h5") for i in range(2)]
    designs = [set(zip(shard["design/x1"], shard["design/x2"])) for shard in shards]
    assert designs[0] != designs[1]
    shaftwise("merge", "1.h5", "0.h5", "-o", "a.h5")
    merged = datasets(tmp_path / "a.h5")
    assert set(zip(merged["design/x1"], merged["design/x2"])) >= designs[0] | designs[1]
    assert chosen(merged, "design/cost") == pytest.approx(11 + 4 * (24 * math.exp(3.0902 * 0.5)) ** 0.25, rel=0.005)


def test_a_search_of_format_2_is_read(shaftwise, datasets, root):
    kept = root / "tests/data/format-2.h5"
    stored, shown = datasets(kept), shaftwise.json("show", kept)
    assert shown["distinct"] == list(stored["pareto/distinct"]) and shown["confirmed"] == stored["pareto/confirmed"][0]
    assert shown["outcome"]["shown"]["design"]["b"] == chosen(stored, "design/b")


@pytest.mark.parametrize("method", ["grid", "adaptive"])
def test_the_bearing_is_picked_with_its_journal(shaftwise, run, method):
    rows = ", ".join(f'{{ name = "B{bore}", bore = "{bore} mm", rating = "{bore ** 2 / 40} kN" }}'
                     for bore in range(24, 48, 2))
    design = STEPS.replace(STEPS.split("\n")[1], f'left = {{ rows = [{rows}] }}\na = "left.bore"')
    rated = 'type = "deep_groove_ball"\nmax_slope = "0.01 rad"\ndynamic_rating = "left.rating"\n'
    shaft = SHAFT.replace('at = "15 mm"\n', 'at = "15 mm"\n' + rated)
    results = run(design + '[operation]\nspeed = "1000 rpm"\nlife = "8000 h"\n' + shaft, "--search", method)
    # The bearing carries 5.23 kN and needs 5.23 * 480^(1/3) = 40.9 kN for its L10, which takes a bore of 42 mm.
    assert chosen(results, "design/a") == 0.042 and chosen(results, "reliability/bearing_pf_high") <= 0.1
    assert (results["reliability/bearing_pf_high"][results["pareto/index"]] <= 0.1).all()
    assert "too little bearing life" in shaftwise("show", "a.h5", "--candidate", results["pareto/confirmed"][0]).stdout
