import codecs

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wayside.parsing.document import parse_document, read_document
from wayside.parsing.errors import BadInputError
from wayside.parsing.text import MAX_BYTES

TEXT = "name: Fonda\ntitle: Café\n"


def refusal(read, *source):
    with pytest.raises(BadInputError) as caught:
        read(*source)
    return str(caught.value)


def test_every_scalar_stays_the_text_that_was_typed():
    tree = parse_document("010: [NO, off, 6:30, 1.50, 1943-05-01, null]\nempty:\n", "f").tree
    assert tree == {"010": ["NO", "off", "6:30", "1.50", "1943-05-01", "null"], "empty": None}


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("{at: 4,648 ft, track: 1}", {"at": "4,648 ft", "track": "1"}),
        ("{at: a + 1,004,648 ft}", {"at": "a + 1,004,648 ft"}),
        ("[120,180]", ["120", "180"]),
        ("{a: 1,2: b}", {"a": "1", "2": "b"}),
        ("{1,2}", {"1": None, "2": None}),
        ("a: 1\n2:\n", {"a": "1", "2": None}),
    ],
)
def test_only_a_comma_within_a_number_is_taken_for_thousands(text, tree):
    assert parse_document(text, "f").tree == tree


def test_a_part_is_placed_on_its_line_or_that_of_what_holds_it():
    document = parse_document("# note\nSpeed-Limits:\n  - a\n  - to: b\n    from: c\n", "f")
    assert document.where(("speed_limits", 1, "from")) == "f:5"
    assert document.where(("speed_limits", 1, "missing")) == "f:4"


def test_a_no_break_space_is_a_space():
    assert parse_document("a:\n  b: 1\n".replace(" ", "\N{NO-BREAK SPACE}"), "f").tree == {"a": {"b": "1"}}


def test_an_alias_repeats_its_anchor():
    assert parse_document("a: &x [1]\nb: *x\n", "f").tree == {"a": ["1"], "b": ["1"]}


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le"])
def test_a_file_is_read_however_it_was_saved(tmp_path, encoding, newline):
    (path := tmp_path / "f").write_bytes((codecs.BOM_UTF8.decode() + TEXT.replace("\n", newline)).encode(encoding))
    document = read_document(path)
    assert document.tree == {"name": "Fonda", "title": "Café"}
    assert document.where(("title",)) == f"{path}:2"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        pytest.param("a: b\nc: Plzeň".encode("cp1250"), ":2: this is not UTF-8 text", id="eastern code page"),
        pytest.param("a: Тверь".encode("cp1251"), ":1: this is not UTF-8 text", id="Cyrillic code page"),
        pytest.param(TEXT.encode("mac-roman"), ":2: this is not UTF-8 text", id="Mac code page"),
        pytest.param(TEXT.encode() + "a: é".encode("cp1252"), ":3: this is not UTF-8 text", id="mixed"),
        pytest.param(b"PK\x03\x04", ":1: this is a workbook", id="workbook"),
        pytest.param("a: b".encode("utf-16-le"), ":1: this is not text, or is UTF-16", id="unmarked UTF-16"),
        pytest.param(b"#" * (MAX_BYTES + 1), ":1: the file is larger than", id="huge"),
    ],
)
def test_an_unreadable_file_is_refused(tmp_path, data, message):
    (path := tmp_path / "f").write_bytes(data)
    assert refusal(read_document, path).startswith(f"{path}{message}")


@pytest.mark.parametrize("data", [TEXT.encode("cp1252"), TEXT.replace("é", "e\u0301").encode()])
def test_an_accent_is_the_same_however_it_was_saved(tmp_path, data):
    (path := tmp_path / "f").write_bytes(data)
    assert read_document(path).tree["title"] == "Café"


def test_a_missing_file_is_named(tmp_path):
    assert refusal(read_document, tmp_path / "f") == f"{tmp_path / 'f'}: No such file or directory"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a:\n\tb: 1\n", "f:2: a tab indents this line"),
        ("a: [1\nb: 2\n", "f:2: this is not valid YAML"),
        ("a: 1\n---\nb: 2\n", "f:3: a second document starts here"),
        ("a: 1\nb: *x\n", "f:2: no anchor &x comes before this"),
        ("a: &x [*x]\n", "f:1: no anchor &x comes before this"),
        ("[a]: 1\n", "f:1: a key must be plain text"),
        ("a: é\nb: \x07\n", "f:2: remove the control character"),
        ("[" * 30 + "]" * 30, "f:1: this is nested more than 24 deep"),
    ],
)
def test_bad_yaml_is_refused_at_its_line(text, message):
    assert refusal(parse_document, text, "f").startswith(message)


def test_aliases_cannot_blow_a_small_file_up():
    text = "a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 10}]\n" for n in range(9))
    assert "more than 500,000 parts" in refusal(parse_document, text, "f")


@given(st.text(" \n\t:-,[]{}&*!|>'\"#?%\\a1é", max_size=30))
def test_any_text_is_a_document_or_bad_input(text):
    try:
        outcome = parse_document(text, "f").where(("a",))
    except BadInputError as error:
        outcome = str(error)
    assert outcome.startswith("f:")
