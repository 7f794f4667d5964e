"""DIN 743 through the program: published examples, their variants, part 4, sizing and sampling."""
import math
import pathlib
import re

import numpy as np
import pytest
from scipy import stats

EXAMPLES = pathlib.Path(__file__).resolve().parents[1] / "data" / "din743"
IN_MPA = ("reversed_strength", "endurable_amplitude", "yield_limit", "equivalent_mean", "amplitude", "mean", "peak")


def example(name, **changes):
    """The example's text with some keys changed, added to its section, or (for None) removed."""
    text = (EXAMPLES / f"{name}.toml").read_text()
    for key, value in changes.items():
        line = "" if value is None else f"{key} = {value!r}\n"
        text, count = re.subn(rf"(?m)^{key} = .*\n", line, text)
        text += "" if count else line
    return text


@pytest.fixture
def study(studies):
    return studies.write


@pytest.fixture
def section(studies):
    return lambda text, *words: studies.check(text, *words)["locations"]["S"]


def assert_proof(proof, expected, tolerance):
    for path, value in expected.items():
        key, _, kind = path.partition(".")
        found = proof[key][kind] if kind else proof[key]
        scale = 1e6 if key in IN_MPA else 1e3 if key == "gradient" else 1
        assert found / scale == pytest.approx(value, rel=tolerance), path


def rows(keys, **kinds):
    return {f"{key}.{kind}": value for kind, values in kinds.items() for key, value in zip(keys.split(), values)}


PUBLISHED = {
    "e1": (2.62, 1.40, {
        "k1_ultimate": 0.871, "k1_yield": 0.832, "k2.bending": 0.885,
        **rows("alpha gradient support_number beta kf k reversed_strength psi endurable_amplitude yield_limit "
               "equivalent_mean",
               bending=(1.557, 0.542, 1.04, 1.497, 0.902, 1.80, 241.9, 0.1613, 156.6, 838.7, 529.1),
               torsion=(1.283, 0.23, 1.026, 1.25, 0.944, 1.472, 177.5, 0.1135, 142.8, 461.1, 305.5))}),
    "e2": (1.27, 2.57, {
        "mean.torsion": 122.2, "yield_limit.torsion": 518.8,
        **rows("amplitude equivalent_mean beta_specimen k3_specimen k3 beta k2 kf k reversed_strength psi "
               "endurable_amplitude yield_limit",
               bending=(97.8, 211.7, 2.95, 0.947, 0.940, 2.972, 0.873, 1, 3.404, 140.7, 0.0792, 123.9, 898.6))}),
    "e3": (1.19, 1.66, {
        "k1_ultimate": 1, "k1_yield": 0.897, "structural_radius": 0.107e-3, "effective_radius.bending": 0.56e-3,
        **rows("beta_specimen k3_specimen k3 beta k2 kf k mean amplitude reversed_strength psi endurable_amplitude "
               "peak yield_limit",
               bending=(2.744, 0.959, 0.932, 2.823, 0.845, 0.989, 3.352, 182, 56.9, 85, 0.0806, 67.6, 238.9, 396.7))}),
    "e4": (2.373, 1.464, {}),
    "e5": (1.472, 2.568, {}),
    "e6": (1.105, 1.607, {}),
    "e7": (None, 0.274, {}),
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_examples_with_their_intermediate_values(section, name):
    fatigue, static, steps = PUBLISHED[name]
    found = section(example(name))
    assert found["fatigue_factor"] == found["proof"]["fatigue_safety"] == pytest.approx(fatigue, rel=0.005)
    assert found["yield_factor"] == found["proof"]["yield_safety"] == pytest.approx(static, rel=0.005)
    assert_proof(found["proof"], steps, 0.005)


def bending(stress):
    return f"{stress} MPa * pi * (42 mm)^3 / 32"


def tension(stress):
    return f"{stress} MPa * pi * (42 mm)^2 / 4"


# No published example reaches these branches. The values come from the same formulas, worked apart from the program.
@pytest.mark.parametrize("text, fatigue, steps", [
    (example("e1", overload_case=2), 0.9966, rows("endurable_amplitude", bending=[72.38], torsion=[41.22])),
    (example("e1", moment_mean=bending(750)), 0.5131, rows("endurable_amplitude", bending=[68.66], torsion=[16.59])),
    (example("e1", axial_mean=tension(-200), moment_mean=None, moment_alternating=bending(100),
             torque_mean=bending(100), torque_alternating=bending(40)),
     2.5917, rows("equivalent_mean endurable_amplitude", bending=[-180.28, 270.98])),
    (example("e1", axial_mean=tension(-500), moment_mean=None, moment_alternating=bending(100), torque_mean=None,
             torque_alternating=None), 1.9867, {"endurable_amplitude.bending": 198.67}),
    (example("e1", kind="groove", radius="2 mm"), 1.7657,
     {"beta.bending": 2.4143, "beta.torsion": 1.7423, "yield_safety": 1.4561}),
    (example("e2", kind="press_fit"), 1.4108, {"beta.bending": 2.6689, "beta.torsion": 1.7295}),
    (example("e2", kind="spline", profile="involute"), 3.0013, {"beta.bending": 1.2348, "beta.torsion": 1.3597}),
    (example("e2", overload_case=2), 1.2285, {}),
    (example("e2", overload_case=2, torque_alternating="0.001 N*m"), 1.1800, {}),
    (example("e2", overload_case=2, torque_alternating="1e-9 N*m"), 1.2285, {}),
    (example("e2", keys=2), None, {"beta.bending": 1.15 * 2.974}),
    (example("e2", bore="20 mm"), None, rows("k2f", axial=[1], bending=[1.1], torsion=[1])),
    (example("e2", kf=2.0, kfs=1.5), None, {"beta.bending": 2, "beta.torsion": 1.5, "k.bending": 2 / 0.8733}),
], ids=range(13))
def test_other_branches(section, text, fatigue, steps):
    found = section(text)
    assert fatigue is None or found["fatigue_factor"] == pytest.approx(fatigue, rel=2e-4)
    assert_proof(found["proof"], steps, 3e-4)


def test_a_mean_stress_beyond_yield_leaves_no_safety(section):
    found = section(example("e1", moment_mean=bending(900)))
    assert 0 <= found["fatigue_factor"] < 1e-6 and found["life"] == 0


def test_the_standard_asks_for_1_2(shaftwise, study):
    checked = shaftwise.json("check", EXAMPLES / "e3.toml")
    assert not checked["passes"] and checked["modes"]["fatigue: S"]["limit"] == 1.2
    assert "at least 1.2" in shaftwise("check", study(example("e3") + "[requirements]\nsafety_factor = 1.1\n")).stderr


REVERSED = example("e2", torque_mean=None, overload_case=2, moment_alternating="150 MPa * pi * (50 mm)^3 / 32")


def test_finite_life_follows_part_4(section):
    endless = section(REVERSED)
    assert endless["life"] == pytest.approx(1e6 * endless["fatigue_factor"] ** 5)
    for cycles, gain in [(1e7, 1), (1e4, 100 ** 0.2), (10, 1000 ** 0.2)]:
        found = section(REVERSED + f"[operation]\nlife = {cycles}\n")
        assert found["fatigue_factor"] == pytest.approx(gain * endless["fatigue_factor"])


@pytest.mark.parametrize("order", [(0, 1, 2), (2, 0, 1)])
def test_a_spectrum_counts_its_largest_million_cycles(section, order):
    steps = [(1e4, 150), (1e5, 120), (5e6, 80)]
    duty = "".join(f"[[duty]]\nshare = {steps[i][0] / 5.11e6}\nload_factor = {steps[i][1] / 150}\n" for i in order)
    found = section(REVERSED + "[operation]\nlife = 5.11e6\n" + duty)
    assert found["proof"]["spectrum_factor"]["bending"] == pytest.approx(1.34465, rel=1e-5)
    assert found["fatigue_factor"] == pytest.approx(found["endurance_limit"] / 111.55e6, rel=1e-4)


def test_a_short_life_does_not_lift_the_line_for_yield(section):
    assert section(example("e1", overload_case=2) + "[operation]\nlife = 1e4\n")["fatigue_factor"] == pytest.approx(
        0.9966, rel=2e-4)


def test_sizing_reaches_the_factor_with_a_blank_that_follows(shaftwise, study, section):
    sized = shaftwise.json("size", study(example("e2", diameter="120 mm")))["locations"]["S"]
    for key, factor in [("fatigue_diameter", "fatigue_factor"), ("yield_diameter", "yield_factor")]:
        assert section(example("e2", diameter=f"{sized[key]} m"))[factor] == pytest.approx(1.2)


def test_a_shaft_agrees_with_its_sections(shaftwise, study, section):
    shaftwise("init", "shaft.toml")
    tables = '[material]\nname = "C45"\n[fatigue]\nmethod = "din743"\n'
    text = re.sub(r"(?s)\[material\].*?(?=\[operation\])", tables, (shaftwise.folder / "shaft.toml").read_text())
    checked = shaftwise.json("check", study(text))
    key = checked["locations"]["gear key"]
    alone = section(tables + '[[section]]\nname = "S"\nkind = "keyseat"\n'
                    f'diameter = "{key["diameter"]} m"\nmoment_alternating = "{key["moment_alternating"]} N*m"\n'
                    f'torque_mean = "{key["torque_mean"]} N*m"\n')
    assert key["fatigue_factor"] == pytest.approx(alone["fatigue_factor"])
    assert checked["locations"]["right shoulder"]["proof"]["blank_diameter"] == key["diameter"]


def test_three_methods_side_by_side(shaftwise, study, section):
    methods = section(example("e2"), "--all-methods")["methods"]
    assert list(methods) == ["shigley", "asme", "din743"]
    for method, factors in methods.items():
        alone = section(example("e2", method=method))
        assert factors == {key: alone[key] for key in ("fatigue_factor", "yield_factor")}
    assert re.search(r"S +\d\.\d\d +\d\.\d\d +1\.27 ", shaftwise("check", study(example("e2")), "--all-methods").stdout)
    aluminium = example("e2", method="shigley").replace("42CrMo4", "7075-T6")
    assert section(aluminium + "[operation]\nlife = 1e7\n", "--all-methods")["methods"]["din743"] is None


def test_the_report_sets_out_the_proof(shaftwise, tmp_path):
    shaftwise("check", EXAMPLES / "e1.toml", "--report", "-o", "e1.html")
    text = " ".join(re.sub(r"<[^>]+>", " ", (tmp_path / "e1.html").read_text()).split())
    for line in (r"σWK part\S+s reversed strength MPa \S+ 24[12]\.\d 177\.\d", r"SD safety against fatigue 2\.617",
                 r"SF safety against yield 1\.4 "):
        assert re.search(line, text), line
    assert "Goodman" not in text


@pytest.fixture
def sweep(shaftwise, study, datasets, tmp_path):
    def run(text, *words):
        shaftwise("run", study(text), "-o", "out.h5", "--force", "--threads", "1", *words)
        found = datasets(tmp_path / "out.h5")
        error = (found["reliability/pf_high"] - found["reliability/pf_low"]) / (2 * 1.96)
        return found["reliability/pf"], error
    return run


def without_scatter(text):
    return text.replace('method = "din743"', 'method = "din743"\nscatter = 1')


LOAD = '[random]\nload = { distribution = "lognormal", mean = 1, cov = 0.05 }\n'


def lognormal_tail(factor, cov=0.05):
    spread = math.log(1 + cov ** 2)
    return stats.norm.sf((np.log(factor) + spread / 2) / math.sqrt(spread))


def test_a_sweep_over_steels_matches_the_closed_form(sweep, section):
    steels = ["C60", "34CrMo4", "16MnCr5", "31CrMoV9"]
    text = without_scatter(example("e2", overload_case=2, moment_alternating="1200 N*m * load",
                                   torque_mean="3000 N*m * load")).replace('"42CrMo4"', '"steel"')
    text += LOAD + f"[design]\nsteel = {{ values = {steels} }}\n"
    factors = np.array([section(text, "--set", f"steel={steel}")["fatigue_factor"] for steel in steels])
    pf, error = sweep(text)
    assert len(set(factors)) == 4 and np.all(abs(pf - lognormal_tail(factors)) <= 4 * error)


def test_an_amplitude_that_is_zero_only_on_average_does_not_hide_its_term(sweep, section):
    def text(amplitude):
        return without_scatter(example("e2", overload_case=2, moment_alternating="1100 N*m * load",
                                       torque_mean="2750 N*m * load", torque_alternating=amplitude)) + LOAD
    random = text("0.1 N*m * ripple") + 'ripple = { distribution = "normal", mean = 0, sd = 1 }\n'
    factor = section(text("0.08 N*m"))["fatigue_factor"]
    assert section(random)["fatigue_factor"] == pytest.approx(factor, rel=1e-4)
    for method in ("auto", "form"):
        pf, error = sweep(random, "--method", method)
        assert pf[0] == pytest.approx(lognormal_tail(factor), rel=0.02, abs=4 * np.nan_to_num(error[0]))


def test_a_step_of_gamma_f_does_not_hide_failures(sweep):
    # Alpha is just above 1.5, and falls below it three standard deviations out, where the yield point drops by 5 %.
    text = without_scatter(example("e1", radius="r", moment_mean=bending(785) + " * load", moment_alternating=None,
                                   torque_mean=None, torque_alternating=None))
    text += LOAD.replace("0.05", "0.006") + 'r = { distribution = "normal", mean = "5 mm", sd = "0.27 mm" }\n'
    searched, error = sweep(text, "--method", "importance")
    counted, counted_error = sweep(text, "--method", "monte_carlo", "--samples", "1e6")
    assert counted[0] > 1e-5 and abs(searched[0] - counted[0]) < 4 * math.hypot(error[0], counted_error[0])


@pytest.mark.parametrize("old, new, words", [
    ('"42CrMo4"', '"Ti-6Al-4V"', "steel only"),
    ("peak_factor = 1.5", 'endurance_limit = "200 MPa"', "specimen_endurance_limit"),
    ("peak_factor = 1.5", "peak_factor = 0.5", "1 or more"),
    ("overload_case = 1", "overload_case = 3", "from 1 to 2"),
    ('kind = "keyseat"', 'kind = "keyseat"\nkeys = 3', "1 or 2"),
    ('kind = "keyseat"', 'kind = "keyseat"\nwidth = "3 mm"', "ring_groove"),
    ('kind = "keyseat"', 'kind = "spline"\nprofile = "involut"', "did you mean 'involute'"),
])
def test_mistakes_are_located(shaftwise, study, old, new, words):
    message = shaftwise("check", study(example("e2").replace(old, new)), status=2).stderr
    assert words in message and re.search(r"study\.toml:\d+", message)


@pytest.mark.parametrize("text, words", [
    (example("e5"), "cracking"),
    (example("e2") + '[operation]\ntemperature = "200 degC"\n', "-40 to 150"),
    (example("e2", torque_mean=None), "no steady torque"),
    (example("e7"), "400 to 1200 MPa"),
    (example("e2", diameter="600 mm"), "500 mm"),
    (example("e5", blank_diameter="30 mm"), "smaller than"),
    (example("e2").replace('name = "42CrMo4"', 'ultimate_strength = "900 MPa"\nyield_strength = "700 MPa"'),
     "steel_group"),
], ids=range(7))
def test_what_the_standard_does_not_cover_warns(shaftwise, study, text, words):
    assert words in shaftwise("check", study(text)).stderr


def by_case(cases, operation=""):
    """E2's keyway under load cases of (name, share, moment, torque)."""
    text = example("e2", overload_case=2, peak_factor=1, moment_alternating="M", torque_mean="T")
    for name, share, moment, torque in cases:
        text += f'[[load_case]]\nname = "{name}"\nshare = {share}\nset = {{ M = "{moment} N*m", T = "{torque} N*m" }}\n'
    return text + f"[operation]\n{operation}\n"


def test_load_cases_are_an_envelope_with_rare_peaks_in_yield_alone(section):
    cases = [("slow", 0.5, 600, 4000), ("fast", 0.5, 1200, 1000), ("jam", 0, 2500, 6000)]
    alone = [section(by_case([(name, 1, moment, torque)])) for name, _, moment, torque in cases]
    found = section(by_case(cases))
    assert (found["load_case"], found["yield_load_case"]) == ("fast", "jam")
    assert found["fatigue_factor"] == found["proof"]["fatigue_safety"] == alone[1]["fatigue_factor"]
    assert found["yield_factor"] == found["proof"]["yield_safety"] == alone[2]["yield_factor"]


def test_reversals_between_cases_are_steps_of_the_spectrum(section):
    cases = [("ahead", 0.5, 0, 5000), ("astern", 0.5, 0, -5000)]
    swing = section(example("e2", overload_case=2, moment_alternating=None, torque_mean=None,
                            torque_alternating="5000 N*m"))["fatigue_factor"]
    assert section(by_case(cases, "switches = 1e5"))["fatigue_factor"] == pytest.approx(swing)
    # A tenth of the million cycles that count are at the full amplitude, and the rest have none.
    spectrum_factor = (1 + 0.3 * (10 - 1)) ** (1 / 8)
    found = section(by_case(cases, "switches = 1e5\nlife = 1e9"))
    assert found["fatigue_factor"] == pytest.approx(swing * spectrum_factor)
