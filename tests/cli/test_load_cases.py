"""Load cases: every limit holds in each, and their damage adds up."""
import math

import pytest
from pytest import approx

from study_text import STEEL, WEIGHTLESS, part, segment, table

SHAFT = STEEL + WEIGHTLESS + segment("327 mm", "40 mm") + part("bearing", "A", "0 mm", max_slope="0.01 rad")
SHAFT += part("bearing", "B", "327 mm") + part("load", "in", "0 mm", torque="first + fifth")
SHAFT += part("gear", "G1", "97 mm", pitch_diameter="73.5 mm", torque="-first")
SHAFT += part("gear", "G5", "289 mm", pitch_diameter="143.5 mm", torque="-fifth")


def load_case(name, first, fifth, **keys):
    return table("[load_case]", name=name, **keys, set={"first": f"{first} N*m", "fifth": f"{fifth} N*m"})


def alone(first, fifth):
    return table("design", first=f"{first} N*m", fifth=f"{fifth} N*m") + SHAFT


GEARS = load_case("low", 450, 0, share=0.2, speed="2000 rpm") + load_case("top", 0, 300, share=0.8, speed="3000 rpm")


def test_each_case_is_that_study_alone_and_the_worst_governs(studies):
    both = studies.check(SHAFT + GEARS)
    for name, torques in {"low": (450, 0), "top": (0, 300)}.items():
        single = studies.check(alone(*torques))
        for kind, key in [("locations", "fatigue_factor"), ("locations", "stress_peak"), ("parts", "slope")]:
            assert {label: one[key] for label, one in both["load_cases"][name][kind].items()} == approx(
                {label: one[key] for label, one in single[kind].items()})
    assert both["locations"]["G1"]["load_case"] == both["modes"]["slope: A"]["load_case"] == "low"
    assert both["parts"]["G5"]["load_case"] == "top"
    sizes = studies.size(SHAFT + GEARS)["locations"]["G1"]
    assert sizes["diameter"] == approx(studies.size(alone(450, 0))["locations"]["G1"]["diameter"])
    assert sizes["load_case"] == "low"


def test_damage_adds_over_the_turns_of_all_cases(studies):
    cases = load_case("a", 900, 0, share=0.25, speed="300 rpm") + load_case("b", 800, 0, share=0.75, speed="100 rpm")
    lives = [studies.check(alone(torque, 0))["locations"]["G1"]["life"] for torque in (900, 800)]
    life = 1 / (0.5 / lives[0] + 0.5 / lives[1])
    check = studies.check(SHAFT + cases + table("operation", life=f"{life / 150} min"))
    assert [check["locations"]["G1"]["life"], check["locations"]["G1"]["fatigue_factor"]] == approx([life, 1], rel=1e-5)
    assert check["modes"]["fatigue: G1"]["load_case"] == "all together"


def test_a_rare_peak_is_judged_for_yield_alone(studies):
    usual, jammed = (studies.check(SHAFT + GEARS + jam) for jam in ("", load_case("jam", 4500, 0, share=0, speed=0)))
    for mode in ("fatigue: G1", "slope: A"):
        assert jammed["modes"][mode]["value"] == approx(usual["modes"][mode]["value"])
    assert jammed["locations"]["G1"]["yield_factor"] == approx(usual["locations"]["G1"]["yield_factor"] / 10)
    assert jammed["locations"]["G1"]["yield_load_case"] == "jam"
    assert any("as a rare peak" in warning for warning in jammed["warnings"])


@pytest.mark.parametrize("body", [
    segment("1 m", "30 mm") + part("bearing", "A", "0 m") + part("bearing", "B", "1 m") + WEIGHTLESS
    + part("load", "here", "0 m", torque="twisting") + part("load", "out", "1 m", torque="-twisting"),
    table("[section]", name="here", diameter="30 mm", torque_mean="twisting")])
def test_reversals_count_as_cycles(studies, body):
    text = STEEL + body + "".join(table("[load_case]", share=0.5, set={"twisting": f"{t} N*m"}) for t in (1500, -900))
    assert any("changes sign" in warning for warning in studies.check(text)["warnings"])
    section = STEEL + table("[section]", name="here", diameter="30 mm", torque_min="-900 N*m", torque_max="1500 N*m")
    cycle = studies.check(section)["locations"]["here"]
    check = studies.check(text + table("operation", switches=cycle["life"], life=1e9))
    assert check["locations"]["here"]["fatigue_factor"] == approx(1, rel=1e-5) and check["warnings"] == []
    assert check["locations"]["here"]["load_case"] == "switching"


def test_an_axles_moment_swings_between_its_cases(studies):
    text = STEEL + WEIGHTLESS + segment("1 m", "30 mm") + part("bearing", "A", "0 m") + part("bearing", "B", "1 m")
    text += part("load", "P", "0.5 m", fy="push") + table("operation", rotating=False, switches=1e7)
    text += "".join(table("[load_case]", set={"push": push}) for push in ("2000 N", "-400 N"))
    there = studies.check(text)["locations"]["plain shaft"]
    assert [there["moment_alternating"], there["moment_mean"]] == approx([300, 200])


def test_each_case_has_its_own_speed_and_temperature(studies):
    text = SHAFT.replace('torque = "first + fifth"',
                         'power = "(first + fifth) * speed"') + table("limits", critical_speed_ratio=2)
    check = studies.check(text + GEARS.replace("speed = \"3000", 'temperature = "450 degC"\nspeed = "3000'))
    assert check["modes"]["critical speed"]["limit"] == approx(2 * 3000 * math.pi / 30)
    assert [case["locations"]["G5"]["temperature_factor"] for case in check["load_cases"].values()] == approx(
        [1, 0.843], abs=5e-3)


def test_a_custom_limit_holds_in_every_case(studies):
    limit = table("[custom_limit]", name="clutch", margin="400 N*m - first - 2 * fifth")
    assert studies.check(SHAFT + GEARS + limit)["modes"]["clutch"]["value"] == approx(-200)


def test_a_spreadsheet_in_another_code_page_warns(studies, shaftwise):
    (shaftwise.folder / "cases.csv").write_bytes("name,first (N*m),fifth (N*m)\nпуск,450,0\n".encode("cp1251"))
    warnings = studies.check(SHAFT + table("operation", load_cases={"file": "cases.csv"}))["warnings"]
    assert any("line 2: cases.csv is not in UTF-8" in warning for warning in warnings)


@pytest.mark.parametrize("content", [
    "name,share,speed (rpm),first (N*m),fifth (N*m)\nlow,0.2,2000,450,0\ntop,0.8,3000,0,300\n".encode(),
    "Gearbox duty;;;;;\r\nLoad case;Share [%];Speed [1/min];first [kN·m];fifth [Nm];Remarks\r\n"
    "low;20;2000;0,45;0;uphill\r\n;;;;;\r\ntop;80;3000;0;300;\r\n".encode("utf-16")])
def test_cases_are_read_from_a_spreadsheet_and_stored(studies, shaftwise, content):
    typed = studies.check(SHAFT + GEARS + table("operation", life="50 h"))
    (shaftwise.folder / "cases.csv").write_bytes(content)
    text = SHAFT + table("operation", life="50 h", load_cases={"file": "cases.csv"})
    read = studies.check(text)
    assert list(read["load_cases"]) == ["low", "top"]
    assert read["locations"]["G1"]["fatigue_factor"] == approx(typed["locations"]["G1"]["fatigue_factor"])
    studies.run(text + table("requirements", safety_factor=1))
    (shaftwise.folder / "cases.csv").unlink()
    shaftwise("report", "study.h5")
    assert "Load case: top" in (shaftwise.folder / "study.html").read_text()


def test_a_sweep_recommends_only_what_passes_every_case(studies, datasets):
    text = table("design", d={"from": "30 mm", "to": "44 mm", "step": "1 mm"})
    text += table("requirements", failure_probability=1e-4)
    text += SHAFT.replace('"40 mm"', '"d"')
    scattered = GEARS.replace('"450 N*m"', '{ distribution = "normal", mean = "450 N*m", cov = 0.1 }')
    both = datasets(studies.run(text + scattered, "--method", "monte_carlo"))
    low = datasets(studies.run(text + scattered.split("[[load_case]]\nname = \"top\"")[0].replace("0.2", "1"),
                               "--method", "monte_carlo"))
    assert list(both["reliability/failures"]) == list(low["reliability/failures"])
    assert 0 < both["reliability/pf"][2] < 1


@pytest.mark.parametrize("text, words", [
    (SHAFT.replace('"40 mm"', '"40 mm * first / (450 N*m)"') + GEARS, "'diameter' cannot change from one load case"),
    (SHAFT + GEARS.replace(', fifth = "300 N*m"', ""), "'top' does not set 'fifth'"),
    (SHAFT + GEARS.replace("300 N*m", "300 N"), "in another load case"),
    (SHAFT + GEARS.replace("0.8", "0.7"), "add up to 0.9"),
    (SHAFT + GEARS.replace("share = 0.8", ""), "has no 'share'"),
    (SHAFT + GEARS.replace("top", "low"), "another load case is called"),
    (SHAFT + GEARS.replace('speed = "2000 rpm"', ""), "has no 'speed'"),
    (SHAFT.replace('"first + fifth"', '"first"') + GEARS, "to 1 % in the load case 'top'"),
    (SHAFT + table("operation", load_cases={"file": "absent.csv"}), "absent.csv"),
])
def test_mistakes_in_load_cases_are_located(studies, text, words):
    assert words in studies.refusal(text)
