#!/usr/bin/python3
"""Process 1 of the oracle's guest: tries each case and writes its answer to the second serial port."""
import ctypes
import json
import os
import re
import signal
import subprocess
import sys
import termios

from sources import sh, source_for

MNT_FORCE_DETACH, REBOOT = 3, 0x01234567
PATIENCE_SECONDS = 8
SETUP = """
mount -t proc proc /proc; mount -t sysfs sys /sys; mount -t devtmpfs dev /dev
mount -o remount,size=90% /
echo 0 > /proc/sys/kernel/printk_ratelimit
ip link set lo up; modprobe loop; echo '127.0.0.1 localhost' > /etc/hosts
useradd -u 1000 alice; printf 'username=alice\\npassword=secret\\n' > /etc/creds
mkdir -p /export /run/sendsigs.omit.d
"""
Answer = dict[str, object]
libc = ctypes.CDLL(None, use_errno=True)


def drain(kmsg: int) -> list[str]:
    lines: list[str] = []
    while True:
        try:
            lines.append(os.read(kmsg, 8192).decode(errors="replace").partition(";")[2].split("\n")[0])
        except BrokenPipeError:
            continue
        except OSError:
            return lines


def run(*command: str) -> str:
    child = subprocess.Popen(command, start_new_session=True,
                             stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    try:
        said = child.communicate(timeout=PATIENCE_SECONDS)[0].decode(errors="replace")
    except subprocess.TimeoutExpired:
        os.killpg(child.pid, signal.SIGKILL)
        child.wait()
        return "timed out"
    return re.sub(r"\n +dmesg\(1\) may have.*|\nRefer to the mount.cifs.*", "", said).strip()


def try_mount(fstype: str, source: str, options: str) -> Answer:
    said = run("/usr/bin/mount", "-t", fstype, "-o", options, source, "/mnt")
    with open("/proc/mounts", errors="replace") as table:
        rows = [row.split(" ") for row in table if " /mnt " in row]
    while libc.umount2(b"/mnt", 0) == 0 or libc.umount2(b"/mnt", MNT_FORCE_DETACH) == 0:
        pass
    return {"mounted": True, "said": said, "effective": rows[-1][3]} if rows else {"mounted": False, "said": said}


def try_swap(device: str, options: str) -> Answer:
    said = run("/usr/sbin/swapon", "-o", options, device)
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
    os.environ.update(PATH="/usr/sbin:/usr/bin", LC_ALL="C", PASSWD="secret")
    sh(SETUP)
    kmsg = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
    print("oracle: ready", flush=True)
    with open("/cases.json", encoding="utf8") as cases, open("/dev/ttyS1", "w") as out:
        for fstype, options in json.load(cases):
            print(json.dumps(try_case(fstype, options, kmsg)), file=out, flush=True)
            termios.tcdrain(out)
    libc.reboot(REBOOT)


main()
