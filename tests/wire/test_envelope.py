import hashlib

import msgpack
import pytest
from hypothesis import given
from hypothesis import strategies as st

from wayside.wire.envelope import DIGEST_BYTES, KEY_BYTES, RejectedError, counterfeit, to_bytes, topic
from wayside.wire.post import STALE_MS, Post
from wayside.wire.telegram import STEADY, pack, unpack, waveform

KEY, WRONG_KEY = b"k" * KEY_BYTES, b"w" * KEY_BYTES
WIRES = {"circuit/1T:feed": waveform(180, 0.5, -1, 1.25), "lamp/power": STEADY}
FRAME = Post("field", KEY, 1).send(0, "house", pack(WIRES))


def fate(frame, now=0, post=None):
    """`accepted`, or the reason for which a frame was not."""
    post = post or Post("house", KEY, 1)
    try:
        post.admit(now, post.open(frame))
    except RejectedError as error:
        return error.reason
    return "accepted"


def sealed(payload, names=b"house\0field\0"):
    """Any bytes at all, under a true digest."""
    return names + hashlib.blake2b(names + payload, key=KEY, digest_size=DIGEST_BYTES).digest() + payload


def test_a_telegram_arrives_as_it_was_sent():
    envelope = Post("house", KEY, 1).open(FRAME)
    assert (envelope.source, envelope.incarnation, envelope.sequence, envelope.time_ms) == ("field", 1, 1, 0)
    assert unpack(envelope.body) == WIRES


def test_one_name_is_never_the_prefix_of_another_on_the_bus():
    assert FRAME.startswith(topic("house"))
    assert not topic("bridge-10").startswith(topic("bridge-1"))


def test_the_wrong_key_is_unauthentic_and_the_claimed_sender_is_named():
    with pytest.raises(RejectedError) as caught:
        Post("house", WRONG_KEY, 1).open(FRAME)
    assert (caught.value.reason, caught.value.source) == ("unauthentic", "field")


def test_a_counterfeit_does_not_shut_out_the_true_sender():
    post = Post("house", KEY, 1)
    assert [fate(each, post=post) for each in (counterfeit(FRAME, 9, WRONG_KEY), FRAME)] == ["unauthentic", "accepted"]


def test_a_frame_for_another_is_misaddressed_and_cannot_be_readdressed():
    assert fate(FRAME, post=Post("tower", KEY, 1)) == "misaddressed"
    assert fate(FRAME.replace(b"house", b"tower"), post=Post("tower", KEY, 1)) == "unauthentic"


def test_repeats_and_latecomers_are_dropped_but_a_gap_is_no_fault():
    sender, post = Post("field", KEY, 1), Post("house", KEY, 1)
    first, second, third = (sender.send(0, "house", None) for _ in range(3))
    fates = [fate(each, post=post) for each in (first, third, third, second, first)]
    assert fates == ["accepted", "accepted", "repeated", "out_of_order", "out_of_order"]


def test_a_restarted_sender_is_heard_and_its_former_self_is_not():
    old, new, post = Post("field", KEY, 1), Post("field", KEY, 2), Post("house", KEY, 1)
    fates = [fate(each.send(0, "house", None), post=post) for each in (old, old, new, old)]
    assert fates == ["accepted", "accepted", "accepted", "out_of_order"]


@pytest.mark.parametrize("sign", [1, -1], ids=["past", "future"])
def test_a_frame_from_too_far_off_in_time_is_stale(sign):
    assert fate(FRAME, sign * STALE_MS) == "accepted"
    assert fate(FRAME, sign * (STALE_MS + 1)) == "stale"


@pytest.mark.parametrize(("now", "reason"), [(STALE_MS, "repeated"), (STALE_MS + 1, "stale")])
def test_forgetting_silent_senders_lets_no_replay_in(now, reason):
    post = Post("house", KEY, 1)
    assert fate(FRAME, post=post) == "accepted"
    for number in range(300):
        assert fate(Post(f"caller-{number}", KEY, 1).send(now, "house", None), now, post) == "accepted"
    assert fate(FRAME, now, post) == reason


@pytest.mark.parametrize(
    "contents", [None, "abcde", (1, 1, 1, 0), (2, 1, 1, 0, None), (1, "1", 1, 0, None), (1, 1, 1, 0.5, None)]
)
def test_a_true_digest_over_the_wrong_contents_is_malformed(contents):
    assert fate(sealed(msgpack.packb((1, 1, 1, 0, None)))) == "accepted"
    assert fate(sealed(msgpack.packb(contents))) == "malformed"


def test_no_truncation_or_extension_is_accepted():
    frames = [FRAME[:size] for size in range(len(FRAME))] + [FRAME + b"\0"]
    assert {fate(each) for each in frames} == {"malformed", "unauthentic"}


def test_no_flip_of_one_bit_is_accepted():
    frames = [(int.from_bytes(FRAME) ^ 1 << bit).to_bytes(len(FRAME)) for bit in range(8 * len(FRAME))]
    assert {fate(each) for each in frames} <= {"malformed", "unauthentic"}


@given(st.sets(st.integers(0, 8 * len(FRAME) - 1), min_size=2))
def test_no_flip_of_many_bits_is_accepted(bits):
    frame = (int.from_bytes(FRAME) ^ sum(1 << bit for bit in bits)).to_bytes(len(FRAME))
    assert fate(frame) in ("malformed", "unauthentic")


@given(st.binary(max_size=200))
def test_no_junk_is_accepted(junk):
    assert {fate(junk), fate(b"house\0field\0" + junk), fate(sealed(junk))} <= {"malformed", "unauthentic"}


@pytest.mark.parametrize(
    "body",
    [
        None,
        {"wire": 180},
        {"wire": []},
        {"wire": [180]},
        {"wire": [180, 0.5, 0, 1, 0]},
        {"wire": [180, 0, 1, 1, 0]},
        {"wire": [float("nan"), 0.5, 1, 1, 0]},
        {"wire": [[], 0.5, 1, 1, 0]},
    ],
    ids=str,
)
def test_a_garbled_telegram_is_never_read_as_energy(body):
    with pytest.raises(ValueError, match="not a telegram"):
        unpack(to_bytes(body))
    with pytest.raises(ValueError, match="not a telegram"):
        unpack(body)
