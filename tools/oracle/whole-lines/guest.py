#!/usr/bin/python3
"""Process 1 of a guest with disks and users: runs the script that collects facts, then tries whole fstab lines."""
import ctypes
import glob
import json
import os
import re
import shutil
import struct
import subprocess
import sys
import termios
import uuid
import zlib

if os.getpid() != 1:
    sys.exit("guest.py runs only as process 1 of the oracle's guest")

os.environ.update(PATH="/usr/sbin:/usr/bin", LC_ALL="C", PASSWD="secret")
libc = ctypes.CDLL(None)
SECTOR = 512
MNT_DETACH = 2


def run(*command: str) -> str:
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=200)
    except subprocess.TimeoutExpired:
        return "timed out"
    return re.sub(r"\n +dmesg\(1\) may have.*", "", done.stdout.decode(errors="replace")).strip()


def table(name: str) -> list[str]:
    with open(name) as file:
        return file.read().splitlines()


def write_gpt(path: str) -> None:
    """Two partitions of 16 MiB on a disk of 34. The guest has no fdisk."""
    last = 34 * 2048 - 1
    linux = uuid.UUID("0fc63daf-8483-4772-8e79-3d69d8477de4").bytes_le
    entries = b"".join(
        struct.pack("<16s16sQQQ72s", linux, uuid.UUID(f"3f1d2c9a-7b64-4e05-9c18-a5d0e6b7f20{n}").bytes_le,
                    first, first + 32767, 0, name.encode("utf-16-le"))
        for n, first, name in [(1, 2048, "Linux boot"), (2, 34816, "esp")]
    ).ljust(128 * 128, b"\0")

    def header(checksum: int) -> bytes:
        return struct.pack("<8sIIIIQQQQ16sQIII", b"EFI PART", 0x10000, 92, checksum, 0, 1, last, 34, last - 33,
                           bytes(range(16)), 2, 128, 128, zlib.crc32(entries))

    protective = struct.pack("<446xB3xB3xII48xH", 0, 0xEE, 1, last, 0xAA55)
    with open(path, "wb") as disk:
        disk.write(protective + header(zlib.crc32(header(0))).ljust(SECTOR, b"\0") + entries)


def set_up() -> str:
    for kind, where in [("proc", "/proc"), ("sysfs", "/sys"), ("devtmpfs", "/dev")]:
        run("mount", "-t", kind, kind, where)
    os.mkdir("/images")
    write_gpt("/images/8")
    with open("/images/19", "wb") as disk:
        disk.write(b"LUKS\xba\xbe\0\1".ljust(168, b"\0") + b"6a1f0b52-c3d4-4e87-9b20-7d5e8c41a9f3")
    said = run("bash", "/setup.sh")
    return "" if os.path.exists("/srv/disk/sparse") else said


def state() -> set[str]:
    """Whatever the script must leave alone."""
    modules = [row.split()[0] for row in table("/proc/modules")]
    # Disk 22 is mounted, and its journal is written at any time.
    files = run("find", "/", "-xdev", "-newer", "/stamp", "!", "-path", "/images/22").splitlines()
    return {*modules, *table("/proc/mounts"), *files, f"/etc/creds read at {os.stat('/etc/creds').st_atime}"}


def collect(user: int) -> dict:
    """Runs the script beside a FUSE mount that never answers, as a dead server would not."""
    os.utime("/etc/creds", (0, 1))
    with open("/stamp", "w"):
        before = state()
    fuse = os.open("/dev/fuse", os.O_RDWR)
    if libc.mount(b"dead", b"/mnt/dead", b"fuse", 0, f"fd={fuse},rootmode=40000,user_id=0,group_id=0,allow_other".encode()):
        raise OSError("cannot mount /mnt/dead")
    with open("/script") as script:
        done = subprocess.run(["sh"], stdin=script, capture_output=True, text=True, user=user, group=user, extra_groups=[])
    os.close(fuse)
    libc.umount2(b"/mnt/dead", MNT_DETACH)
    changed = sorted(before ^ state())
    return {"user": user, "status": done.returncode, "facts": done.stdout, "stderr": done.stderr, "changed": changed}


def imitate_udev() -> None:
    os.makedirs("/run/udev/data")
    for block in glob.glob("/sys/class/block/*"):
        with open(f"/run/udev/data/b{table(f'{block}/dev')[0]}", "w") as data:
            rows = run("blkid", "-p", "-o", "udev", f"/dev/{os.path.basename(block)}").splitlines()
            data.writelines(f"E:{row}\n" for row in rows)


def attempt(line: str) -> dict:
    """Makes the line the whole of /etc/fstab, asks findmnt about it, and mounts it."""
    with open("/etc/fstab", "w") as fstab:
        fstab.write(line + "\n")
    verified = run("findmnt", "--verify")
    mounts, swaps = table("/proc/mounts"), table("/proc/swaps")
    _, target, kind, *_ = line.split()
    said = run("swapon", "-a") if kind == "swap" else run("mount", target if "noauto" in line else "-a")
    added = table("/proc/mounts")[len(mounts):]
    swapping = table("/proc/swaps") != swaps
    if swapping:
        run("swapoff", "-a")
    for row in reversed(added):
        run("umount", row.split(" ")[1].replace("\\040", " "))
    shutil.rmtree("/mnt/new", ignore_errors=True)
    findmnt = "error" if "[E]" in verified else "warning" if "[W]" in verified else "nothing"
    return {"line": line, "mounted": bool(added) or swapping, "said": said, "findmnt": findmnt}


def main() -> None:
    failure = set_up()
    with open("/dev/ttyS1", "w") as out:
        def answer(value: dict) -> None:
            print(json.dumps(value), file=out, flush=True)

        if failure:
            answer({"failure": failure})
        else:
            answer(collect(0))
            imitate_udev()
            answer(collect(1000))
            shutil.rmtree("/run/udev")
            for line in table("/lines"):
                answer(attempt(line))
        termios.tcdrain(out)
    libc.reboot(0x01234567)


main()
