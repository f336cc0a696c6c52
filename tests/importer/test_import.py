import pytest
import yaml

from wayside.cli.commands.writing.importing import import_table
from wayside.drill.simulation import simulate
from wayside.importer.drafting import draft_line
from wayside.line.inspection import inspect
from wayside.line.load import load_line
from wayside.parsing.errors import BadInputError

HEADER = "name,milepost,track,direction,kind,location\n"
TABLE = (
    HEADER
    + """\
010,0,1,east,automatic,Cañon City
1E2,1.2,1,east,three-aspect,
NO,4.9,1,east,automatic,
ON,1.2,2,west,automatic,
12.10,2.35,2,west,automatic,
"""
)


@pytest.fixture
def table(tmp_path):
    def write(text=TABLE):
        (path := tmp_path / "signals.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    return write


def refusal(path, **options):
    with pytest.raises(BadInputError) as caught:
        draft_line(path, **options)
    return str(caught.value).replace(str(path), "f")


def test_a_table_becomes_a_sound_line_that_carries_trains(table, tmp_path):
    import_table(table(), output := tmp_path / "line.yaml", "branch")
    plan = load_line(output)
    assert (plan.name, inspect(plan)) == ("branch", [])
    report = simulate(plan, 15 * 60_000, 0, "")
    assert not report["violations"]
    assert [train["left_s"] is not None for train in report["trains"]] == [True, True]


def test_names_stay_text_for_any_reader_of_yaml(table):
    title = "a: {b}, #c *d !!e"
    line = yaml.safe_load(draft_line(table(TABLE.replace("Cañon City", f'"{title}"'))).text)
    assert set(line["signals"]) == {"010", "1E2", "NO", "ON", "12.10"}
    assert line["locations"][line["signals"]["010"]["at"]]["title"] == title


@pytest.mark.parametrize(
    "saved",
    [
        pytest.param(TABLE.encode("utf-8-sig"), id="byte-order mark"),
        pytest.param(TABLE.replace(",", "\t").encode("utf-16"), id="UTF-16 with tabs"),
        pytest.param(TABLE.replace("\n", "\r\n").encode("cp1252"), id="Windows"),
        pytest.param(TABLE.replace(",", ";").replace("1.2", "1,200").replace("2.35", "2,35"), id="semicolons"),
        pytest.param("Signals, 1943\n\n" + TABLE.replace("\n", "\n,,,,,\n"), id="title and empty rows"),
        pytest.param(TABLE.replace(",", " , ").replace("east", "EB").replace("west", "Westward"), id="spaces"),
        pytest.param(TABLE.replace(HEADER, "Signal No.,M.P.,TRK,Dir,Type,Station\n"), id="synonyms"),
        pytest.param(TABLE.replace("010", "'010").replace("1E2", '="1E2"'), id="guarded names"),
    ],
)
def test_a_table_is_the_same_however_it_was_saved(table, saved):
    assert draft_line(table(saved)).text == draft_line(table()).text


@pytest.mark.parametrize("place", ['"4,648"', '"4,648 ft"', "4648'", "4 648", "46+48", "1416.71 m", "0.8803 mi"])
def test_a_cell_may_have_its_own_unit(table, place):
    assert "ft4648: 4648 ft" in draft_line(table(f"name,feet,direction\nA,0,e\nB,{place},e\n")).text


def test_short_blocks_lower_the_speed(table):
    draft = draft_line(table("name,feet,direction\nA,0,s\nB,900,s\nC,1800,s\n"), rising="south")
    assert "speed: 20 mph" in draft.text
    assert "directions: [south, north]" in draft.text
    assert draft.notes[0].startswith("the speed is 20 mph")


def test_every_mistake_is_reported_with_its_line(table):
    rows = {
        "010,9,1,east": "010 is already on line 2",
        "A,x,1,east": "'x' is not a place",
        'B,"12,345",1,east': "'12,345' could be thousands or a decimal",
        "C,13,1,eats": "unknown direction 'eats'; did you mean east?",
        "D,14,1,east,home": "kind 'home' needs switches and routes",
        "E,15,1,west": "E faces west, but line 2 signals track 1 for eastward trains",
        "F,16,3,north": "line 2 runs east",
        "G,4.91,1,east": "G is 53 ft from NO",
        ",17,1,east": "the name is missing",
        "1.00E+02,18,1,east": "a spreadsheet has made the number",
        "H,1,9,1,east,automatic,Mill": "this row has more cells than the header",
    }
    found = refusal(table(TABLE + "\n".join(rows))).splitlines()
    for line, (message, wanted) in enumerate(zip(found, rows.values(), strict=True), 7):
        assert message.startswith(f"f:{line}: {wanted}")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "f:1: no header was found"),
        (HEADER, "f:1: there are no signals"),
        ("name,track\nA,1\n", "f:1: no column gives the direction and milepost or feet"),
        ("name,id,mp,dir\n", "f:1: 'name' and 'id' both give the name"),
        (TABLE.replace("Cañon", '"Cañon'), "f:2: a quotation mark in this row is never closed"),
        pytest.param(HEADER + "A,1,1,e\n" * 2001, "f:2002: a table may have 2,000 rows", id="long"),
    ],
)
def test_a_table_that_cannot_be_read_is_refused(table, text, message):
    assert refusal(table(text)).startswith(message)


def test_a_file_is_never_replaced(table):
    with pytest.raises(BadInputError, match="already exists"):
        import_table(path := table(), path)
    assert path.read_bytes() == TABLE.encode()
