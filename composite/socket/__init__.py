"""Socket joints between concrete-filled steel tubes, after Nozawa, Kinoshita, Tsukishima and Ishibashi."""

from .joint import SocketJoint, load_socket
from .replication import SocketReplication, replicate_socket_tests
from .result import SocketResult, check_socket

__all__ = [
    "SocketJoint",
    "SocketReplication",
    "SocketResult",
    "check_socket",
    "load_socket",
    "replicate_socket_tests",
]
