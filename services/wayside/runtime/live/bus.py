"""The bus: a ZeroMQ proxy that passes each frame to whoever subscribes to its destination.

It holds no state and trusts nobody's frames, nor checks them. Frames sent while it is down, to a late subscriber, or
into a full queue are dropped; the leases cover all three.
"""

import threading

import zmq

from wayside.runtime.live.rpc import new_socket
from wayside.wire.envelope import topic

LARGEST_FRAME = 64 << 10
"""ZeroMQ disconnects a peer that sends more than this in one frame."""

QUEUE = 1000


def run_bus(interface: str, ports: tuple[int, int], key: bytes) -> list[int]:
    """Start the proxy on a thread, and return the ports on which it takes frames and gives them. 0 is any port."""
    sockets = [new_socket(kind, LARGEST_FRAME, QUEUE, key) for kind in (zmq.XSUB, zmq.XPUB)]
    for socket, port in zip(sockets, ports, strict=True):
        socket.bind(f"tcp://{interface}:{port or '*'}")
    bound = [int(socket.getsockopt_string(zmq.LAST_ENDPOINT).rpartition(":")[2]) for socket in sockets]
    threading.Thread(target=zmq.proxy, args=sockets, daemon=True).start()
    return bound


class Tap:
    """One location's connection to the bus."""

    def __init__(self, name: str, endpoints: list[str], key: bytes) -> None:
        self.outward = new_socket(zmq.PUB, LARGEST_FRAME, QUEUE, key)
        self.outward.immediate = True  # Or frames would queue for a dead bus, and hold up fresh ones on its return.
        self.inward = new_socket(zmq.SUB, LARGEST_FRAME, QUEUE, key)
        self.inward.subscribe(topic(name))
        for socket, endpoint in zip((self.outward, self.inward), endpoints, strict=True):
            socket.connect(endpoint)

    def close(self) -> None:
        self.outward.close()
        self.inward.close()
