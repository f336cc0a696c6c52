"""One telegram from process to process: half a round trip between two parties, with a proxy in a third process."""

import multiprocessing
import secrets
import statistics
import time
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection
from typing import Protocol

import zmq

from bench.measure import Figure, ratio
from wayside.location.location import Location
from wayside.runtime.endpoint import LinkEndpoint
from wayside.runtime.live.bus import Tap, run_bus
from wayside.wire.envelope import KEY_BYTES
from wayside.wire.telegram import waveform

_TRIPS = 1000
_ROUNDS = 7
_WIRES = [f"circuit/B3-{track}T:{end}" for track in "1234" for end in ("relay", "feed")]
"""What a house on four tracks hears."""

_LONGEST_S = 120


class _Party(Protocol):
    inward: zmq.Socket[bytes]

    def send(self) -> None: ...

    def receive(self) -> None: ...


class _Bare:
    def __init__(self, name: str, peer: str, endpoints: list[str], key: bytes) -> None:
        context = zmq.Context.instance()
        self._outward, self.inward = context.socket(zmq.PUB), context.socket(zmq.SUB)
        self._outward.connect(endpoints[0])
        self.inward.connect(endpoints[1])
        self.inward.subscribe(name)
        self._frame = peer.encode() + bytes(100)

    def send(self) -> None:
        self._outward.send(self._frame)

    def receive(self) -> None:
        self.inward.recv()


class _Wayside:
    """All that a live location does: pack, number, seal and encrypt; then check, unpack and hand over."""

    def __init__(self, name: str, peer: str, endpoints: list[str], key: bytes) -> None:
        self._endpoint, self._peer = LinkEndpoint(Location(name, [peer]), key, 1, 0), peer
        self._endpoint.location.outbox[peer] = dict.fromkeys(_WIRES, waveform(180, 0.5, 1, 0.9354))
        self._endpoint.collect()
        self._tap = Tap(name, endpoints, key)
        self.inward = self._tap.inward
        self._rate = 180

    def send(self) -> None:
        self._rate = 75 if self._rate == 180 else 180
        self._endpoint.location.outbox[self._peer] = {_WIRES[0]: waveform(self._rate, 0.5, 1, 0.9354)}
        self._endpoint.collect()
        self._tap.outward.send(self._endpoint.frame(0, self._peer))

    def receive(self) -> None:
        accepted = self._endpoint.accepted
        self._endpoint.hear(0, self.inward.recv())
        if self._endpoint.accepted == accepted:
            raise RuntimeError("a telegram was rejected")


_Kind = Callable[[str, str, list[str], bytes], _Party]


def _proxy(kind: _Kind, key: bytes, pipe: Connection) -> None:
    if kind is _Wayside:
        pipe.send(run_bus("127.0.0.1", (0, 0), key))
        time.sleep(_LONGEST_S)
    else:
        sockets = [zmq.Context.instance().socket(each) for each in (zmq.XSUB, zmq.XPUB)]
        pipe.send([each.bind_to_random_port("tcp://127.0.0.1") for each in sockets])
        zmq.proxy(*sockets)


def _echo(kind: _Kind, endpoints: list[str], key: bytes) -> None:
    party = kind("b", "a", endpoints, key)
    party.inward.rcvtimeo = _LONGEST_S * 1000
    while True:
        party.receive()
        party.send()


def _median_s(party: _Party) -> float:
    spans = []
    for _ in range(_TRIPS):
        began = time.perf_counter()
        party.send()
        party.receive()
        spans.append((time.perf_counter() - began) / 2)
    return statistics.median(spans)


def latency() -> Iterator[Figure]:
    spawner, key = multiprocessing.get_context("spawn"), secrets.token_bytes(KEY_BYTES)
    kinds: list[_Kind] = [_Wayside, _Bare]
    children, parties = [], []
    try:
        for kind in kinds:
            pipe, far_end = spawner.Pipe()
            children.append(spawner.Process(target=_proxy, args=(kind, key, far_end), daemon=True))
            children[-1].start()
            endpoints = [f"tcp://127.0.0.1:{port}" for port in pipe.recv()]
            children.append(spawner.Process(target=_echo, args=(kind, endpoints, key), daemon=True))
            children[-1].start()
            parties.append(_connected(kind("a", "b", endpoints, key)))
        rounds = [[_median_s(party) for party in parties] for _ in range(_ROUNDS)]
    finally:
        for child in children:
            child.kill()
    ours, bare = (1000 * statistics.median(each) for each in zip(*rounds, strict=True))
    yield ratio("One telegram", ours, bare, "ms", "bare pyzmq", 3)


def _connected(party: _Party) -> _Party:
    """Frames are dropped until both subscriptions have reached the proxy."""
    party.inward.rcvtimeo = 10_000
    for _ in range(100):
        party.send()
        if party.inward.poll(200):
            break
    party.receive()
    while party.inward.poll(200):
        party.receive()
    return party
