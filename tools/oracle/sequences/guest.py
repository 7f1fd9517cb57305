#!/usr/bin/python3
"""Process 1 of the oracle's guest: makes the calls of each sequence, and writes the answers to the second serial port."""
import ctypes
import errno
import fcntl
import json
import os
import re
import struct
import sys
import termios
import traceback
from contextlib import nullcontext

from sources import formatted, fresh_disk, sh

MOVE_MOUNT, FSOPEN, FSCONFIG, FSMOUNT, FSPICK = 429, 430, 431, 432, 433
AT_FDCWD, MOVE_EMPTY_PATH, MS_REMOUNT, BLKROSET, REBOOT = -100, 4, 32, 0x125D, 0x01234567
NEW_MOUNTS, NEW_USERS, CAPABILITY_VERSION, CAP_SYS_ADMIN = 0x20000, 0x10000000, 0x20080522, 21
CLOSED_FD, ABSENT = 999, "absent"
# With the modules of the newest kernel, the root has no room left for an image of xfs.
SETUP = """
mount -t proc proc /proc; mount -t sysfs sys /sys; mount -t devtmpfs dev /dev
mount -o remount,size=90% /; modprobe loop; mkdir /t
"""
libc = ctypes.CDLL(None, use_errno=True)


def expand(text):
    return None if text is None else re.sub(r"(.)\{(\d+)\}", lambda m: m[1] * int(m[2]), text).encode()


def shorten(text):
    return re.sub(r"(.)\1{19,}", lambda m: f"{m[1]}{{{len(m[0])}}}", text)


def said(result):
    # Python's name for it is ENOTSUP.
    number = ctypes.get_errno()
    return "ok" if result >= 0 else "EOPNOTSUPP" if number == errno.EOPNOTSUPP else errno.errorcode[number]


def place(mount):
    return f"/t/mnt/{mount}".encode()


class Run:
    """One method for each kind of step."""

    def __init__(self, keeps_log):
        self.keeps_log = keeps_log
        self.contexts = {}
        self.mounts = set()

    def keep(self, name, fd):
        answer = said(fd)
        if fd >= 0:
            self.close(name)
            self.contexts[name] = fd
        return answer

    def fsopen(self, name, fstype, flags):
        return self.keep(name, libc.syscall(FSOPEN, fstype.encode(), flags))

    def fspick(self, name, path, flags):
        return self.keep(name, libc.syscall(FSPICK, AT_FDCWD, path.encode(), flags))

    def fsconfig(self, name, command, key, value, aux):
        if name not in self.contexts:
            return ABSENT
        number = os.open(aux, os.O_RDONLY) if isinstance(aux, str) else aux
        answer = [said(libc.syscall(FSCONFIG, self.contexts[name], command, expand(key), expand(value), number))]
        while not self.keeps_log and (message := self.read(name, 8192)).endswith("\n"):
            answer.append(message.rstrip("\n"))
        return " | ".join(answer)

    def fsmount(self, name, mount, flags, attributes):
        if name not in self.contexts:
            return ABSENT
        fd = libc.syscall(FSMOUNT, self.contexts[name], flags, attributes)
        if fd < 0:
            return said(fd)
        self.mounts.add(mount)
        answer = said(libc.syscall(MOVE_MOUNT, fd, b"", AT_FDCWD, place(mount), MOVE_EMPTY_PATH))
        os.close(fd)
        return answer

    def read(self, name, size):
        try:
            return os.read(self.contexts[name], size).decode()
        except OSError as error:
            return errno.errorcode[error.errno]

    def close(self, name):
        if self.contexts.get(name, CLOSED_FD) != CLOSED_FD:
            os.close(self.contexts[name])
            self.contexts[name] = CLOSED_FD
        return "ok"

    def mount(self, mount, fstype, source, data):
        result = libc.mount(source.encode(), place(mount), fstype.encode(), ctypes.c_ulong(0), expand(data))
        if result == 0:
            self.mounts.add(mount)
        return said(result)

    def remount(self, mount, data):
        return said(libc.mount(None, place(mount), None, ctypes.c_ulong(MS_REMOUNT), expand(data)))

    def unmount(self, mount):
        if mount not in self.mounts:
            return ABSENT
        self.mounts.remove(mount)
        return said(libc.umount(place(mount)))

    def row(self, mount):
        with open("/proc/self/mountinfo", "rb") as table:
            return [row for row in map(bytes.split, table) if row[4] == place(mount)][-1]

    def show(self, mount, *keys):
        if mount not in self.mounts:
            return ABSENT
        options = self.row(mount)[-1].decode().split(",")
        flags = [option for option in options if option in ("ro", "rw", "sync", "dirsync", "mand", "lazytime")]
        return ",".join(flags + [option for key in keys for option in options if option.startswith(f"{key}=")])

    def same(self, mount, other):
        if not {mount, other} <= self.mounts:
            return ABSENT
        return "shared" if self.row(mount)[2] == self.row(other)[2] else "separate"

    def privilege(self, level):
        header, sets = (ctypes.c_uint32 * 2)(CAPABILITY_VERSION, 0), (ctypes.c_uint32 * 6)()
        libc.capget(header, sets)
        sets[0] = sets[1] & ~(1 << CAP_SYS_ADMIN) if level == "none" else sets[1]
        return said(libc.capset(header, sets))


def write(path, text):
    with open(path, "w") as file:
        file.write(text)


def make_files(files, disk):
    assert libc.unshare(NEW_MOUNTS) == 0 and libc.mount(b"t", b"/t", b"tmpfs", ctypes.c_ulong(0), None) == 0
    # erofs cannot read an image from tmpfs.
    os.mkdir("/t/ram")
    assert libc.mount(b"ram", b"/t/ram", b"ramfs", ctypes.c_ulong(0), None) == 0
    for path, kind in files.items():
        if kind == "directory":
            os.makedirs(path)
        elif kind == "file":
            write(path, "")
        elif kind != "blockdev":
            os.symlink(kind["link"], path)
    if disk:
        size, pages = formatted(disk)
        image = os.open("/t/ram/image", os.O_WRONLY)
        os.ftruncate(image, size)
        for offset, page in pages:
            os.pwrite(image, page, offset)
        os.close(image)


def enter_namespace():
    assert libc.unshare(NEW_USERS | NEW_MOUNTS) == 0
    for name, text in (("setgroups", "deny"), ("uid_map", "0 0 1"), ("gid_map", "0 0 1")):
        write(f"/proc/self/{name}", text)


def protect(device, value):
    with open(device, "rb") as file:
        fcntl.ioctl(file, BLKROSET, struct.pack("i", value))


def answer_in_child(sequence, files, out):
    """Its mounts and descriptors go when the child does."""
    if os.fork():
        os.wait()
        return
    try:
        make_files(files, sequence.get("disk"))
        if sequence.get("inNamespace"):
            enter_namespace()
        run = Run(sequence.get("keepsLog"))
        answers = [shorten(getattr(run, kind)(*arguments)) for kind, *arguments in sequence["steps"]]
        print(json.dumps([sequence["name"], answers]), file=out, flush=True)
    except Exception:
        traceback.print_exc()
    os._exit(0)


def main():
    if os.getpid() != 1:
        sys.exit("guest.py runs only as process 1 of the oracle's guest")
    os.environ.update(PATH="/usr/sbin:/usr/bin", LC_ALL="C")
    sh(SETUP)
    with open("/job.json", encoding="utf8") as file, open("/dev/ttyS1", "w") as out:
        job = json.load(file)
        for sequence in job["sequences"]:
            with fresh_disk(sequence["disk"]) if "disk" in sequence else nullcontext() as device:
                if device:
                    protect(device, sequence.get("writeProtected", False))
                answer_in_child(sequence, job["files"], out)
            termios.tcdrain(out)
    libc.reboot(REBOOT)


main()
