"""Files as editors and spreadsheets save them, and the commands that help to write a study."""
import codecs

import pytest

STUDY = """name = "Welle für Prüfstand"
[operation]
temperature = "176 °F"
[material]
ultimate_strength = { distribution = "empirical", file = "data/Rm.csv", column = "Festigkeit", unit = "N/mm²" }
yield_strength = "500 N/mm²"
finish = "Hot-Rolled"
[[section]]
name = "Lager Ü"
diameter = "30000 µm"
moment_alternating = "300\u00a0N·m"
"""
MEASUREMENTS = "Prüfprotokoll\n\nNr;Festigkeit\n1;680,5\n2;700\n\n3;719,5\n"

SAVED_AS = {
    "utf-8": lambda text: text.encode(),
    "utf-8 with a mark and CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "utf-8 with one windows-1252 letter": lambda text: text.encode().replace("Ü".encode(), b"\xdc"),
    "old Mac line ends": lambda text: text.replace("\n", "\r").encode(),
}


def save(folder, encode=str.encode):
    (folder / "in" / "data").mkdir(parents=True)
    (folder / "in" / "study.toml").write_bytes(encode(STUDY))
    (folder / "in" / "data" / "Rm.csv").write_bytes(encode(MEASUREMENTS))
    return "in/study.toml"


@pytest.mark.parametrize("encoding", SAVED_AS)
def test_each_encoding_gives_the_same_result(shaftwise, tmp_path, encoding):
    location = shaftwise.json("check", save(tmp_path, SAVED_AS[encoding]))["locations"]["Lager Ü"]
    assert location["stress_alternating"] == pytest.approx(113.177e6, rel=1e-5)
    assert location["yield_factor"] == pytest.approx(500 / 113.177, rel=1e-5)
    assert location["ultimate_strength"] == pytest.approx(700e6)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_guessed_encoding_is_shown(shaftwise, tmp_path, line_end):
    text = line_end.join(["[[custom_limit]]", 'margin = "1"', 'name = "вал"', ""])
    (tmp_path / "s.toml").write_bytes(text.encode("cp1251"))
    errors = shaftwise("check", "s.toml").stderr
    assert "s.toml:3" in errors and 'name = "âàë"' in errors and "save it in UTF-8" in errors
    (tmp_path / "s.toml").write_bytes(text.encode())
    assert shaftwise("check", "s.toml").stderr == ""


def test_results_stand_without_the_measurements(shaftwise, tmp_path):
    shaftwise("run", save(tmp_path, SAVED_AS["utf-16"]), "-o", "out.h5")
    (tmp_path / "in" / "data" / "Rm.csv").unlink()
    assert "Welle für Prüfstand" in shaftwise("show", "out.h5").stdout
    message = shaftwise("check", "in/study.toml", status=2).stderr
    assert "study.toml:5:" in message and "in/data/Rm.csv: cannot open" in message


@pytest.mark.parametrize("content, cause", [
    (b"\x89HDF\r\n\x1a\n\0\0", "HDF5"),
    (b"PK\x03\x04\0\0", "workbook"),
    (bytes(range(256)), "not text"),
    ("name = 1".encode("utf-16")[:-1], "not text"),
    (b"#" * 4_000_001, "limit of 4 MB"),
    (b"", "nothing to analyse"),
], ids=["results", "workbook", "binary", "torn", "huge", "empty"])
def test_a_file_that_is_no_study_is_named_as_such(shaftwise, tmp_path, content, cause):
    (tmp_path / "wrong").write_bytes(content)
    message = shaftwise("check", "wrong", status=2).stderr
    assert message.startswith("wrong: error: ") and cause in message and "remedy: " in message


@pytest.mark.parametrize("path, cause", [("missing.toml", "No such file"), (".", "folder"), ("/dev/zero", "limit")])
def test_a_path_that_holds_no_study_is_refused(shaftwise, path, cause):
    assert cause in shaftwise("check", path, status=2).stderr


def test_the_starter_study_runs_cleanly_to_a_recommendation(shaftwise, tmp_path, datasets):
    shaftwise("init", "shaft.toml")
    assert (tmp_path / "shaft.toml").read_text() == shaftwise("init").stdout
    assert shaftwise("check", "shaft.toml").stderr == ""
    done = shaftwise("run", "shaft.toml")
    assert "warning" not in done.stderr and "edge of the swept range" not in done.stdout
    assert len(datasets(tmp_path / "results" / "shaft.h5")["pareto/confirmed"]) == 1


def test_init_keeps_a_file_that_is_there(shaftwise, tmp_path):
    (tmp_path / "mine.toml").write_text("a day's work")
    assert "--force" in shaftwise("init", "-o", "mine.toml", status=2).stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["a day's work"]
    shaftwise("init", "mine.toml", "--force")
    assert "[[segment]]" in (tmp_path / "mine.toml").read_text()


def test_materials_lists_the_library_as_minima(shaftwise):
    listing = shaftwise("materials").stdout
    lines = [line.split() for line in listing.splitlines()]
    rows = {" ".join(words[:2]): words[2:] for words in lines if words[1:2] in (["HR"], ["CD"])}
    assert len(rows) == 23 and "specified minima" in listing
    assert rows["1045 CD"] == ["627", "531", "91.0", "77.0", "machined"]
