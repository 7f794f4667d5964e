"""The library, other metals, S-N curves, given notch factors and the published scatter, through the program."""
import math
import pathlib
import re

import numpy as np
import pytest
from scipy import stats

FAULTS = pathlib.Path(__file__).resolve().parents[1] / "data" / "faults"
STEEL = 'ultimate_strength = "600 MPa"\nyield_strength = "500 MPa"\n'


def bar(material, stress="100 MPa", diameter="20 mm", more=""):
    """A section in reversed bending. `more` continues its table."""
    return (f'[material]\n{material}\n[[section]]\nname = "S"\ndiameter = "{diameter}"\n'
            f'moment_alternating = "{stress} * pi * ({diameter})^3 / 32"\n{more}\n')


def life(cycles):
    return f"[operation]\nlife = {cycles}\n"


@pytest.fixture
def study(studies):
    return studies.write


@pytest.fixture
def section(studies):
    return lambda text, *words: studies.check(text, *words)["locations"]["S"]


@pytest.fixture
def sweep(shaftwise, study, datasets, tmp_path):
    def run(text, *words):
        shaftwise("run", study(text), "-o", "out.h5", "--force", "--threads", "1", *words)
        return datasets(tmp_path / "out.h5")
    return run


def test_aluminium_is_not_taken_for_steel(shaftwise):
    checked = shaftwise.json("check", FAULTS / "aluminium-taken-as-steel.toml")
    middle = checked["locations"]["F"]
    assert not checked["passes"] and middle["fatigue_factor"] == pytest.approx(0.75, rel=0.02)
    assert middle["endurance_limit"] is None and 1e6 < middle["life"] < 1e7
    assert checked["mass"] == pytest.approx(2810 * math.pi / 4 * 0.0254 ** 2 * 0.254)
    assert any("fitted to steel" in sentence for sentence in checked["assumptions"])


@pytest.mark.parametrize("material, words", [
    ('name = "6061-T6"', "'life'"),
    ('name = "Ti-6Al-4V"', "'life'"),
    ('name = "7075-T6 aluminium"\n' + STEEL, "'life'"),
    ('name = "2024-T3"\n' + STEEL, "sn_curve"),
    ('name = "Aluminum, cast"\nspecimen_endurance_limit = "90 MPa"\n' + STEEL, "'life'"),
    ('name = "titanium grade 2"\n' + STEEL, "sn_curve"),
    ('name = "naval brass"\n' + STEEL, "sn_curve"),
    ('name = "C45+N"', "another condition"),
    ('name = "4140 annealed"', "another condition"),
    (STEEL + 'sn_curve = [[1e4, "400 MPa"], [1e8, "150 MPa"]]', "'life'"),
    (STEEL + 'sn_curve = [[1e3, "400 MPa"], [1e5, "300 MPa"]]', "'life'"),
    (STEEL + 'sn_curve = [[1e4, "300 MPa"], [1e6, "400 MPa"]]', "must fall"),
    (STEEL + 'sn_curve = [[1e4, "300 MPa"]]', "2 to 50"),
    (STEEL + 'sn_curve = [1e4, "300 MPa"]', "pairs"),
    (STEEL + 'sn_curve = [[0, "400 MPa"], [1e6, "300 MPa"]]', "cycles"),
    (STEEL + 'sn_curve = { file = "absent.csv" }', "absent.csv"),
    ('name = "6061-T6"\nsn_curve = [[1e4, "200 MPa"], [1e7, "90 MPa"], [1e8, "90 MPa"]]', "ends level"),
])
def test_what_would_be_misjudged_is_refused(shaftwise, study, material, words):
    message = shaftwise("check", study(bar(material)), status=2).stderr
    assert words in message and re.search(r"study\.toml:\d+", message)


def test_a_modulus_that_is_not_steels_warns(shaftwise, study):
    assert "modulus of steel" in shaftwise("check", study(bar(STEEL + 'elastic_modulus = "70 GPa"'))).stderr


def test_a_limit_given_for_aluminium_is_its_strength_at_the_required_life(section):
    text = bar('name = "2024-T3"\n' + STEEL, more='[fatigue]\nendurance_limit = "140 MPa"')
    assert section(text + life(1e7))["fatigue_factor"] == pytest.approx(1.4)
    assert section(text + life(1e10))["fatigue_factor"] < 1.3


def test_results_of_release_1_for_aluminium_as_steel_still_open(shaftwise, root):
    assert "7075-T6" in shaftwise("show", root / "tests" / "data" / "format-1-aluminium.h5").stdout


@pytest.mark.parametrize("method", ["shigley", "asme", "din743"])
def test_en_steels_weaken_with_the_blank_under_every_method(section, method):
    def strengths(material):
        found = section(bar(material, diameter="100 mm", more=f'[fatigue]\nmethod = "{method}"'))
        return found["ultimate_strength"] / 1e6, found["yield_strength"] / 1e6
    decades = math.log10(100 / 16)
    assert strengths('name = "1.7225"') == pytest.approx((1100 * (1 - 0.26 * decades), 900 * (1 - 0.34 * decades)))
    assert strengths('name = "42CrMo4+QT"\nblank_diameter = "400 mm"') == pytest.approx((1100 * 0.67, 900 * 0.57))
    assert strengths('name = "S355J2"') == pytest.approx((470, 355 * (1 - 0.26 * math.log10(100 / 32))))
    given = (600 * (1 - 0.26 * decades), 500 * (1 - 0.34 * decades)) if method == "din743" else (600, 500)
    assert strengths('name = "42CrMo4"\n' + STEEL) == pytest.approx(given)


def test_a_steel_with_given_strengths_keeps_the_defaults(section):
    assert section(bar('name = "SS316"\n' + STEEL)) == section(bar(STEEL))
    assert section(bar('name = "SS316"'))["specimen_endurance_limit"] == pytest.approx(205e6)


def test_a_choice_of_mixed_metals_judges_each_as_if_it_were_alone(shaftwise, study, sweep):
    metals = ["1045 CD", "7075-T6", "316", "42CrMo4", "Ti-6Al-4V", "6061-T6"]
    text = re.sub(r'(?s)name = "7075.*?\[operation\]', 'name = "metal"\n[operation]',
                  (FAULTS / "aluminium-taken-as-steel.toml").read_text()).replace("1021", "800")
    text += "[[duty]]\nshare = 0.01\nload_factor = 1.3\n[[duty]]\nshare = 0.99\nload_factor = 0.9\n"
    options = ("--method", "monte_carlo", "--samples", "4096")
    together = sweep(text + f"[design]\nmetal = {{ values = {metals} }}\n", *options)
    for i, metal in enumerate(metals):
        alone = sweep(text.replace('"metal"', f'"{metal}"'), *options)
        for name in ("nominal/mass", "nominal/fatigue_factor", "reliability/pf"):
            assert together[name][i] == pytest.approx(alone[name][0], rel=1e-6), (metal, name)
    assert len(set(together["reliability/pf"])) >= 4


def test_a_curve_that_is_shigleys_line_gives_his_answers(section):
    material = 'ultimate_strength = "400 MPa"\nyield_strength = "380 MPa"\n'
    curve = 'sn_curve = [[1e3, "360 MPa"], [31622.7766, "268.32816 MPa"], [1e6, "200 MPa"]]'
    duty = "[[duty]]\nshare = 0.1\nload_factor = 1\n[[duty]]\nshare = 0.9\nload_factor = 0.7\n"
    for more in ("", life(2e4), life(3e6) + duty):
        own, estimated = (section(bar(material + extra, "190 MPa", more=more)) for extra in (curve, ""))
        for key in ("fatigue_factor", "life", "endurance_limit"):
            assert own[key] == pytest.approx(estimated[key], rel=1e-5)


@pytest.mark.parametrize("table", [
    "cycles,amplitude (MPa)\n1e4,400\n1e6,250\n1e8,200\n",
    "Stress [MPa];N\n200,0;100000000\n250,0;1000000\n400,0;10000\n",
])
def test_a_curve_from_a_file(section, tmp_path, table):
    (tmp_path / "curve.csv").write_text(table)
    found = section(bar(STEEL + 'sn_curve = { file = "curve.csv" }', "150 MPa", more=life(1e7)))
    marin = found["surface_factor"] * found["size_factor"]
    assert found["fatigue_strength"] == pytest.approx(marin * math.sqrt(250 * 200) * 1e6)
    assert found["life"] == pytest.approx(1e6 * 100 ** (math.log(250 * marin / 150) / math.log(250 / 200)))
    assert found["endurance_limit"] is None


def test_the_surface_factor_of_the_11th_edition(shaftwise, study):
    text = (FAULTS / "surface-factor-11th-edition.toml").read_text()
    for fit, factor, limit in [("shigley9", 0.841, 209e6), ("shigley11", 0.768, 191e6)]:
        found = shaftwise.json("check", study(text + f'[fatigue]\nsurface_fit = "{fit}"\n'))["locations"]["F"]
        assert (found["surface_factor"], found["endurance_limit"]) == pytest.approx((factor, limit), rel=2e-3)


def test_fatigue_notch_factors_given_directly(shaftwise):
    path = FAULTS / "kf-hint-leads-astray.toml"
    assert shaftwise.json("size", path)["locations"]["s"]["diameter"] == pytest.approx(0.03681, rel=2e-4)
    found = shaftwise.json("check", path)["locations"]["s"]
    assert (found["kf"], found["kfs"]) == (1.6, 1.3)


def test_other_methods_borrow_from_din_743_and_say_so(shaftwise, study, section):
    for notch in ('kind = "spline"\nprofile = "straight"', 'kind = "v_notch"'):
        text = bar('name = "C45"', more=notch)
        own, borrowed = section(text + '[fatigue]\nmethod = "din743"\n'), shaftwise.json("check", study(text))
        assert [borrowed["locations"]["S"][key] for key in ("kf", "kfs")] == pytest.approx([own["kf"], own["kfs"]])
        assert any("borrow" in sentence for sentence in borrowed["assumptions"])
    one, two = (section(bar(STEEL, more=f'kind = "keyseat"\nkeys = {keys}'))["kf"] for keys in (1, 2))
    assert two == pytest.approx(1.15 * one)


@pytest.mark.parametrize("notch, bore, warns", [
    ('kind = "keyseat"', 8, False), ('kind = "keyseat"', 14, True), ('kind = "sled_runner"', 17, True),
    ('kind = "spline"', 17, True), ('kind = "press_fit"', 17, True),
    ('kind = "groove"\ndepth = "1 mm"\nradius = "1 mm"', 17, True),
    ('kind = "groove"\ndepth = "1 mm"\nradius = "1 mm"', 8, False),
])
def test_a_notch_in_a_thin_tube_warns(shaftwise, study, notch, bore, warns):
    assert ("wall" in shaftwise("check", study(bar(STEEL, more=f'{notch}\nbore = "{bore} mm"'))).stderr) == warns


def test_no_advice_names_a_steel_that_cannot_exist(shaftwise, study):
    shaftwise("init", "shaft.toml")
    notes = " ".join(shaftwise.json("size", "shaft.toml")["notes"])
    pair = re.search(r"ultimate strength of (\d+) MPa and a yield strength of (\d+) MPa", notes)
    alone = re.search(r"would a yield strength of (\d+) MPa", notes)
    assert "Yield on the first cycle governs" in notes
    assert not pair or int(pair[2]) <= 0.9 * int(pair[1]) + 1
    assert not alone or int(alone[1]) <= 0.9 * 690


def test_published_scatter_gives_shigleys_probability(section, sweep):
    shoulder = 'kind = "shoulder"\nlarge_diameter = "24 mm"\nradius = "2 mm"\n'
    stress = 100 * section(bar(STEEL, more=shoulder))["fatigue_factor"] / 1.5
    strong = 'ultimate_strength = "600 MPa"\nyield_strength = "590 MPa"\n'
    found = sweep(bar(strong, f"{stress} MPa", more=shoulder + '[fatigue]\nscatter = "published"'))
    limit, notch = 1 + 0.138 ** 2 + 0.058 ** 2, 1 + 0.11 ** 2
    exact = stats.norm.sf(math.log(1.5 * math.sqrt(notch / limit)) / math.sqrt(math.log(limit * notch)))
    assert exact == pytest.approx(1.5e-2, rel=0.02)
    assert found["reliability/pf_low"][0] * 0.97 < exact < found["reliability/pf_high"][0] * 1.03


def test_published_scatter_follows_a_swept_finish(section, sweep):
    text = bar('name = "steel"', "130 MPa", more='[fatigue]\nscatter = "published"')
    text += '[design]\nsteel = { values = ["1045 HR", "1045 CD"] }\n'
    factors = np.array([section(text, "--set", f"steel=1045 {made}")["fatigue_factor"] for made in ("HR", "CD")])
    spread = np.log(1 + 0.138 ** 2 + np.array([0.110, 0.058]) ** 2)
    found = sweep(text)
    error = (found["reliability/pf_high"] - found["reliability/pf_low"]) / 3.92
    exact = stats.norm.cdf((spread / 2 - np.log(factors)) / np.sqrt(spread))
    assert np.all(abs(found["reliability/pf"] - exact) < 4 * error)
