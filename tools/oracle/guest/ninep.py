"""A 9P server with one empty directory: just enough to be mounted, in each of the three dialects."""
import errno
import socket
import struct
import threading
from contextlib import suppress

PORT = 564
RLERROR, TGETATTR, TVERSION, TATTACH, RERROR, TWALK, TCLUNK, TSTAT = 7, 24, 100, 104, 107, 110, 120, 124
ROOT = struct.pack("<BIQ", 0x80, 0, 1)


def string(text: bytes) -> bytes:
    return struct.pack("<H", len(text)) + text


def reply(kind: int, request: bytes, dialect: bytes) -> tuple[int, bytes]:
    extended = dialect.endswith(b".u")
    status = struct.pack("<HI13sIIIQ", 0, 0, ROOT, 0x800001ED, 0, 0, 0) + string(b"/") * 4
    bodies = {
        TVERSION: request,
        TATTACH: ROOT,
        TGETATTR: struct.pack("<Q13sIIIQ", 0x7FF, ROOT, 0o40755, 0, 0, 2) + bytes(14 * 8),
        TSTAT: string(string(status + (string(b"") + bytes(12) if extended else b""))),
        TWALK: bytes(2),
        TCLUNK: b"",
    }
    if kind in bodies:
        return kind + 1, bodies[kind]
    code = struct.pack("<I", errno.EOPNOTSUPP)
    if dialect.endswith(b".L"):
        return RLERROR, code
    return RERROR, string(b"Operation not supported") + (code if extended else b"")


def converse(client: socket.socket) -> None:
    dialect = b""
    with client, client.makefile("rb") as requests, suppress(OSError):
        while len(head := requests.read(7)) == 7:
            size, kind, tag = struct.unpack("<IBH", head)
            request = requests.read(size - 7)
            if kind == TVERSION:
                dialect = request[6:]
            kind, body = reply(kind, request, dialect)
            client.sendall(struct.pack("<IBH", 7 + len(body), kind, tag) + body)


def serve() -> None:
    server = socket.create_server(("127.0.0.1", PORT))

    def accept() -> None:
        while True:
            threading.Thread(target=converse, args=[server.accept()[0]], daemon=True).start()

    threading.Thread(target=accept, daemon=True).start()
