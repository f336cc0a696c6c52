"""What must hold when real processes die and strangers call. Every socket here is that of a line the test started."""

import contextlib
import os
import random
import signal
import socket
import subprocess

import pytest
import zmq
from zmq.utils.monitor import recv_monitor_message

from railroad import eventually, process_state
from wayside.drill import runner
from wayside.drill.drill import find_drills, load_drill
from wayside.drill.verdict import exit_status
from wayside.runtime.live.bus import LARGEST_FRAME, Tap
from wayside.runtime.live.clock import wall_ms
from wayside.runtime.live.home import Home
from wayside.runtime.live.rpc import LARGEST_CALL, SWITCHBOARD, RpcConnection, new_post, new_socket
from wayside.runtime.process.line import ProcessLine
from wayside.runtime.runtime import Settings
from wayside.wire.post import LEASE_MS, Post

RED = {"stop", "stop-and-proceed"}
WRONG_KEY = b"w" * 32
SET_LEVER = {"ask": 1, "verb": "set", "with": {"address": "lever/HF-2", "position": "stop"}}


class Live:
    def __init__(self, line, run):
        self.line, self.ask = line, line.ask
        self.key, self.switchboard, self.launcher = bytes.fromhex(run["key"]), run["endpoint"], run["pid"]

    def __getitem__(self, address):
        return self.ask("get", patterns=[address])[address]

    def shown(self, pattern="*"):
        return {each["aspect"] for each in self.ask("get", patterns=[f"signal/{pattern}"]).values()}

    def clears(self):
        eventually(lambda: self.shown() == {"clear"})

    def fault(self, kind, target):
        self.ask("add_fault", fault={"kind": kind, "target": target})

    def repair(self, kind, target):
        self.ask("repair", kind=kind, target=target)

    def pids(self):
        return {each["name"]: each["pid"] for each in self.ask("status")["locations"]}

    def refused(self, reason):
        return self.ask("status")["refused_calls"].get(reason, 0)

    def bus(self):
        """The bus's endpoints, learnt by standing in for a location on which no signal depends."""
        os.kill(self.pids()["carrier-monitor"], signal.SIGKILL)
        eventually(lambda: not self["location/carrier-monitor"]["up"])
        with contextlib.closing(RpcConnection("carrier-monitor", self.switchboard, self.key)) as connection:
            connection.say({"report": {"pid": 0, "revision": None, "needs_line": False}})
            orders = eventually(lambda: next(connection.listen(), None))["orders"]
        self.repair("kill", "location/carrier-monitor")
        eventually(lambda: self["location/carrier-monitor"]["up"])
        return orders["bus"][0]


@pytest.fixture(scope="module")
def shared_line(amsterdam, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WAYSIDE_HOME", str(tmp_path_factory.mktemp("home")))
        home = Home()
    with ProcessLine(amsterdam, Settings(15), home) as line:
        yield Live(line, home.run())


@pytest.fixture
def live(shared_line):
    yield shared_line
    for fault in shared_line.ask("faults"):
        shared_line.repair(fault["kind"], fault["target"])
    shared_line.ask("set", address="lever/HF-2", position="main")
    shared_line.clears()


def bundled(name):
    return load_drill(*find_drills(name).values())


def resident_mb(pid):
    return int(subprocess.run(["ps", "-o", "rss=", "-p", str(pid)], capture_output=True, check=True).stdout) / 1024


@pytest.mark.parametrize("name", ["dead-bus", "threat-masquerade"])
@pytest.mark.slow
def test_drills_of_the_bus_pass_as_processes(name):
    for speed in (20, 8, 3):
        if (result := runner.run_drill(bundled(name), "process", speed)).verdict != "no-verdict":
            break
    assert result.verdict == "passed", (result.reason, *map(str, result.failures))


def test_locations_may_start_in_any_order(live):
    before = live.pids()
    order = random.Random(1).sample(sorted(before.keys() - {"bus"}), len(before) - 1)
    order.insert(5, "bus")
    for name in order:
        live.fault("kill", f"location/{name}")
    assert not any(map(process_state, before.values()))
    for name in order:
        live.repair("kill", f"location/{name}")
    live.clears()


def test_a_restarted_house_is_never_less_restrictive(live):
    live.fault("shunt", "circuit/B3-2T")
    eventually(lambda: live.shown("B4-2") == {"approach"})
    since = live.ask("changes")["count"]
    for name in ("bridge-3", "bridge-4"):
        live.fault("kill", f"location/{name}")
        eventually(lambda: live.shown("B4-2") <= RED)
        live.repair("kill", f"location/{name}")
        eventually(lambda: live.shown("B4-2") == {"approach"})
    for address, allowed in (("signal/B3-2", RED), ("signal/B4-2", RED | {"approach"})):
        assert {
            each["aspect"] for *_, each in live.ask("changes", since=since, patterns=[address])["changes"]
        } <= allowed


def test_a_paused_house_drops_the_telegrams_that_waited_for_it(live):
    stale, pid = live["location/bridge-3"]["stale"], live.pids()["bridge-3"]
    live.fault("pause", "location/bridge-3")
    eventually(lambda: process_state(pid) == "T" and live.shown("B3-?") <= RED)
    live.fault("broken-rail", "circuit/B3-2T")
    live.line.wait(live.line.now() + 3000)
    since = live.ask("changes")["count"]
    live.repair("pause", "location/bridge-3")
    eventually(lambda: live.shown("B3-[134]") == {"clear"})
    assert live["location/bridge-3"]["stale"] > stale
    assert {each["aspect"] for *_, each in live.ask("changes", since=since, patterns=["signal/B3-2"])["changes"]} <= RED


def test_a_field_killed_without_warning_has_its_trains_and_faults_back(live):
    live.fault("broken-rail", "circuit/B3-1T")
    live.ask("add_train", order={"id": "7", "enter": "west-4", "speed": "0 mph"})
    live.ask("order", train="7", order="hold")
    eventually(lambda: live["train/7"]["state"] == "stopped")
    before = live["train/7"]
    os.kill(live.pids()["field"], signal.SIGKILL)
    eventually(lambda: not any(each["up"] for each in live.ask("get", patterns=["relay/*HR"]).values()))
    assert live.shown() <= RED
    live.repair("kill", "location/field")
    eventually(lambda: live.shown("B2-1") == {"approach"})
    live.line.wait(live.line.now() + 3000)
    assert live["train/7"] == before
    live.ask("order", train="7", order="remove")


def test_a_stranger_gets_no_connection(live):
    with contextlib.ExitStack() as stack:
        for kind, endpoint in zip((zmq.DEALER, zmq.PUB, zmq.SUB), (live.switchboard, *live.bus()), strict=True):
            stranger = stack.enter_context(new_socket(kind, LARGEST_FRAME, 1, WRONG_KEY))
            events = stack.enter_context(
                stranger.get_monitor_socket(zmq.EVENT_HANDSHAKE_SUCCEEDED | zmq.EVENT_DISCONNECTED)
            )
            stranger.connect(endpoint)
            assert events.poll(20_000)
            assert recv_monitor_message(events)["event"] == zmq.EVENT_DISCONNECTED
            stranger.disable_monitor()


def test_even_on_the_bus_a_telegram_needs_the_key(live):
    impostor, before = Post("field", WRONG_KEY, 1 << 62), live["location/bridge-3"]
    true = Post("field", live.key, 0).send(0, "bridge-3", {})

    def all_are_counted():
        for frame in (impostor.send(live.line.now(), "bridge-3", {}), true[:20], b"bridge-3\0junk"):
            tap.outward.send(frame)
        counts = live["location/bridge-3"]
        return all(counts[reason] > before[reason] + 10 for reason in ("unauthentic", "malformed"))

    with contextlib.closing(Tap("visitor", live.bus(), live.key)) as tap:
        eventually(all_are_counted)
    # Had one been believed, its high incarnation would shut the true field out for good.
    live.line.wait(live.line.now() + LEASE_MS)
    live.clears()
    assert live["location/bridge-3"]["out_of_order"] == before["out_of_order"]


def test_a_command_needs_the_key_and_works_only_once(live):
    with contextlib.closing(RpcConnection("visitor", live.switchboard, live.key)) as connection:
        connection.socket.send(new_post("caller", WRONG_KEY).send(wall_ms(), SWITCHBOARD, SET_LEVER))
        eventually(lambda: live.refused("unauthentic"))
        connection.socket.send(new_post("caller", live.key).send(wall_ms() - 60_000, SWITCHBOARD, SET_LEVER))
        eventually(lambda: live.refused("stale"))
        assert live["lever/HF-2"]["position"] == "main"

        connection.socket.send(recorded := new_post("caller", live.key).send(wall_ms(), SWITCHBOARD, SET_LEVER))
        eventually(lambda: live["lever/HF-2"]["position"] == "stop")
        live.ask("set", address="lever/HF-2", position="main")
        connection.socket.send(recorded)
        eventually(lambda: live.refused("repeated"))
        assert live["lever/HF-2"]["position"] == "main"


def test_an_oversized_frame_costs_only_its_senders_connection(live):
    for kind, endpoint, largest in (
        (zmq.PUB, live.bus()[0], LARGEST_FRAME),
        (zmq.DEALER, live.switchboard, LARGEST_CALL),
    ):
        with new_socket(kind, largest, 1, live.key) as sender, sender.get_monitor_socket(zmq.EVENT_DISCONNECTED) as cut:
            sender.connect(endpoint)
            eventually(lambda: sender.send(b"bridge-3\0" + bytes(largest)) or cut.poll(200))  # noqa: B023
            sender.disable_monitor()
    live.clears()


@pytest.mark.parametrize("opening", ["junk", "old protocol", "no security"])
def test_a_stream_that_never_ends_takes_no_memory(live, opening):
    """Each part is of a lawful size and says that more follow, which ZeroMQ's own limits would let go on for ever."""
    (inward, outward), before = live.bus(), live.pids()
    pids = (before["bus"], live.launcher)
    memory = sum(map(resident_mb, pids))
    for kind, endpoint in ((b"PUB", inward), (b"SUB", outward), (b"DEALER", live.switchboard)):
        ready = b"\5READY\x0bSocket-Type" + len(kind).to_bytes(4) + kind
        greeting = b"\xff" + bytes(8) + b"\x7f\3\0" + b"NULL".ljust(52, b"\0") + bytes([4, len(ready)]) + ready
        first, part = {
            "junk": (b"", random.Random(0).randbytes(60_000)),
            "old protocol": (b"\1\0", b"\xff" + (60_001).to_bytes(8) + b"\1" + bytes(60_000)),
            "no security": (greeting, b"\3" + (60_000).to_bytes(8) + bytes(60_000)),
        }[opening]
        with socket.create_connection(("127.0.0.1", int(endpoint.rpartition(":")[2])), 20) as stream:
            stream.recv(10)
            with pytest.raises(ConnectionError):
                stream.sendall(first + part * 500)
    assert sum(map(resident_mb, pids)) < memory + 10
    assert live.pids() == before


@pytest.mark.slow
def test_a_stalled_process_gives_no_verdict_and_not_a_false_one(amsterdam, monkeypatch):
    """The field is starved behind the drill's back, which puts to red signals that the drill expects to stay clear."""
    with ProcessLine(amsterdam, Settings(20)) as line:
        pid = next(each["pid"] for each in line.ask("status")["locations"] if each["name"] == "field")
        glance = line.glance

        def stall_once(until):
            monkeypatch.setattr(line, "glance", glance)
            os.kill(pid, signal.SIGSTOP)
            line.wait(line.now() + 6000)
            os.kill(pid, signal.SIGCONT)

        monkeypatch.setattr(line, "glance", stall_once)
        monkeypatch.setattr(runner, "start", lambda *_: contextlib.nullcontext(line))
        result = runner.run_drill(bundled("threat-repetition"), "process")
        assert (exit_status([result]), result.failures) == (3, [])
        assert "could not keep pace" in result.reason
        assert line.ask("status")["behind"]["too_far"]
