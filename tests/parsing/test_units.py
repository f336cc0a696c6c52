import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter

from wayside.parsing import units
from wayside.parsing.units import duration_ms, feet, show_clock, show_duration, time_of_day_ms


@pytest.mark.parametrize(
    ("quantity", "text", "value"),
    [
        ("Feet", "4,648 ft", 4648),
        ("Feet", " 4648FT. ", 4648),
        ("Feet", "4648\N{NO-BREAK SPACE}feet", 4648),
        ("Feet", "4648'", 4648),
        ("Feet", ".5 mi", 2640),
        ("Feet", "304.8 m", 1000),
        ("Feet", "0.3048 km", 1000),
        ("Feet", "0", 0),
        ("Feet", "1,5 mi", 7920),
        ("Feet", "0,500 mi", 2640),
        ("Feet", "304,8 metres", 1000),
        ("Duration", "2,5 min", 150_000),
        ("Speed", "60 MPH", 88),
        ("Speed", "96.56064 km/h", 88),
        ("Acceleration", "1.5 mph/s", 2.2),
        ("Acceleration", "0.3048 m/s²", 1),
        ("Acceleration", "0.3048 m/s2", 1),
        ("Amps", "250 mA", 0.25),
        ("Volts", "2 V", 2),
        ("Ohms", "0.3 Ω", 0.3),
        ("AmpHours", "1,000 Ah", 1000),
        ("Hertz", "5,000 cycles", 5000),
        ("Duration", "15s", 15_000),
        ("Duration", "2.5 min", 150_000),
        ("Duration", "1h 30m", 5_400_000),
        ("Duration", "1h30m", 5_400_000),
        ("Duration", "250ms", 250),
        ("TimeOfDay", "6:30", 23_400_000),
        ("TimeOfDay", "18:30:15", 66_615_000),
        ("TimeOfDay", "6:30 P.M.", 66_600_000),
        ("TimeOfDay", "12:00 am", 0),
        ("TimeOfDay", "12:00 pm", 43_200_000),
    ],
)
def test_a_quantity_is_read_as_people_write_it(quantity, text, value):
    assert TypeAdapter(getattr(units, quantity)).validate_python(text) == pytest.approx(value)


@pytest.mark.parametrize("text", ["", "4648", "ft", "4,64 ft", "4 648 ft", "1e3 ft", "nan ft", "60 mph"])
def test_a_doubtful_length_is_refused_with_an_example(text):
    with pytest.raises(ValueError, match="is not a length; write it like 4,648 ft"):
        feet(text)


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (feet, "9" * 20 + " ft", "too large"),
        (feet, "1,250 km", "could mark thousands or a decimal; write 1250 or 1.250"),
        (duration_ms, "15", "not a duration"),
        (duration_ms, "1h 30", "not a duration"),
        (duration_ms, "-5s", "negative"),
        (duration_ms, "-1h 90m", "negative"),
        (time_of_day_ms, "24:00", "not a time of day"),
        (time_of_day_ms, "6:60", "not a time of day"),
        (time_of_day_ms, "13:00 pm", "not a time of day"),
    ],
)
def test_an_impossible_value_is_refused(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_times_are_shown_as_they_would_be_typed():
    assert [show_duration(ms) for ms in (0, 1500, 59_999, 5_400_000)] == ["0s", "1.5s", "1m", "1h 30m"]
    assert show_clock(3_723_999) == "1:02:03"


@given(st.integers(0, 10**8))
def test_a_duration_that_is_shown_can_be_read_back(hundredths):
    assert duration_ms(show_duration(hundredths * 10)) == hundredths * 10
