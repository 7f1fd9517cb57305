#!/usr/bin/python3
"""Process 1 of the oracle's guest: tries each case and writes its answer to the second serial port."""
import ctypes
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import termios
import time
from contextlib import suppress

from sources import MOUNT_TYPES, sh, source_for

MNT_FORCE_DETACH, REBOOT = 3, 0x01234567
HAS_PROGRAMS = os.path.exists("/programs.py")
PATIENCE_SECONDS = 40 if HAS_PROGRAMS else 8
# These keep a program in the foreground. Others must be waited for, since sshfs mounts before it connects.
FOREGROUND = re.compile(r"debug|no_detach|passive|slave|\bfg?\b|daemon=f")
LINGER_SECONDS = 2
KERNEL_MOUNTS = """
mount -t proc proc /proc; mount -t sysfs sys /sys; mount -t devtmpfs dev /dev
mount -o remount,size=90% /
"""
SETUP = """
echo 0 > /proc/sys/kernel/printk_ratelimit
ip link set lo up; modprobe loop; echo '127.0.0.1 localhost' > /etc/hosts
useradd -u 1000 alice; printf 'username=alice\\npassword=secret\\n' > /etc/creds
mkdir -p /export /run/sendsigs.omit.d
"""
Answer = dict[str, object]
libc = ctypes.CDLL(None, use_errno=True)
if HAS_PROGRAMS:
    import programs


def drain(kmsg: int) -> list[str]:
    lines: list[str] = []
    while True:
        try:
            lines.append(os.read(kmsg, 8192).decode(errors="replace").partition(";")[2].split("\n")[0])
        except BrokenPipeError:
            continue
        except OSError:
            return lines


def mounts() -> list[list[str]]:
    with open("/proc/mounts", errors="replace") as table:
        return [row.split(" ") for row in table if " /mnt " in row]


def run(*command: str) -> tuple[str, subprocess.Popen[bytes]]:
    """Its words go to a file, since a daemon that it leaves behind would keep a pipe open."""
    with tempfile.TemporaryFile() as words:
        child = subprocess.Popen(command, start_new_session=True, close_fds=False,
                                 stdin=subprocess.DEVNULL, stdout=words, stderr=subprocess.STDOUT)
        deadline = time.monotonic() + PATIENCE_SECONDS
        while child.poll() is None and time.monotonic() < deadline:
            with suppress(subprocess.TimeoutExpired):
                child.wait(0.5)
            if FOREGROUND.search(" ".join(command)) and mounts():
                deadline = min(deadline, time.monotonic() + LINGER_SECONDS)
        words.seek(0)
        said = words.read(1000).decode(errors="replace") if child.poll() is not None else "timed out"
    return re.sub(r"\n +dmesg\(1\) may have.*|\nRefer to the mount.cifs.*", "", said).strip(), child


def try_mount(fstype: str, source: str, options: str) -> Answer:
    said, child = run("/usr/bin/mount", "-t", MOUNT_TYPES.get(fstype, fstype), "-o", options, source, "/mnt")
    rows = mounts()
    if child.poll() is None:
        os.killpg(child.pid, signal.SIGKILL)
    if HAS_PROGRAMS:
        said += programs.after_mount(fstype, bool(rows))
    while libc.umount2(b"/mnt", 0) == 0 or libc.umount2(b"/mnt", MNT_FORCE_DETACH) == 0:
        pass
    if HAS_PROGRAMS:
        programs.after_unmount(fstype)
    return {"mounted": True, "said": said, "effective": rows[-1][3]} if rows else {"mounted": False, "said": said}


def try_swap(device: str, options: str) -> Answer:
    said, _ = run("/usr/sbin/swapon", "-o", options, device)
    with open("/proc/swaps") as table:
        priority = table.read().split()[-1]
    if libc.swapoff(device.encode()) != 0:
        return {"mounted": False, "said": said}
    return {"mounted": True, "said": said, "effective": f"pri={priority}"}


def try_case(fstype: str, options: str, kmsg: int) -> Answer:
    with source_for(fstype, options) as source:
        drain(kmsg)
        answer = try_swap(source, options) if fstype == "swap" else try_mount(fstype, source, options)
        dmesg = drain(kmsg)
    return {"type": fstype, "options": options, **answer, "dmesg": dmesg[-6:]}


def main() -> None:
    if os.getpid() != 1:
        sys.exit("init.py runs only as process 1 of the oracle's guest")
    os.environ.update(PATH="/usr/sbin:/usr/bin", LC_ALL="C", PASSWD="secret", HOME="/root")
    sh(KERNEL_MOUNTS)
    if HAS_PROGRAMS:
        programs.install()
    sh(SETUP)
    kmsg = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
    print("oracle: ready", flush=True)
    with open("/cases.json", encoding="utf8") as cases, open("/dev/ttyS1", "w") as out:
        for fstype, options in json.load(cases):
            print(json.dumps(try_case(fstype, options, kmsg)), file=out, flush=True)
            termios.tcdrain(out)
    libc.reboot(REBOOT)


main()
