#!/usr/bin/python3
"""Process 1 of a guest that is saved once it has booted: fetches a job's files, then becomes the job's init."""
import base64
import json
import mmap
import os
import select
import stat
import sys
import termios
import zlib

if os.getpid() != 1:
    sys.exit("loader.py runs only as process 1 of the oracle's guest")

# Free memory still holds copies of the initrd. Zeroed, it takes no room in the saved state.
SPARE = 100 << 20
free = os.sysconf("SC_AVPHYS_PAGES") * mmap.PAGESIZE
mmap.mmap(-1, free - SPARE, flags=mmap.MAP_PRIVATE | mmap.MAP_POPULATE).close()

os.mknod("/port", stat.S_IFCHR | 0o600, os.makedev(4, 65))
port = os.open("/port", os.O_RDWR | os.O_NOCTTY)
modes = termios.tcgetattr(port)
modes[3] &= ~termios.ECHO
termios.tcsetattr(port, termios.TCSANOW, modes)


def fetch(index: int) -> bytes:
    """One line at a time cannot overrun the port. The request is repeated for a host that resumes us later."""
    while True:
        os.write(port, f"loader: want {index}\n".encode())
        if select.select([port], [], [], 0.2)[0]:
            return os.read(port, 4096).strip()


chunks: list[bytes] = []
while chunk := fetch(len(chunks)):
    chunks.append(chunk)
files: dict[str, str] = json.loads(zlib.decompress(base64.b64decode(b"".join(chunks))))
for name, text in files.items():
    with open(f"/{name}", "w", encoding="utf8") as file:
        file.write(text)
os.chmod("/init", 0o755)
os.execv("/init", ["/init"])
