"""What the guest with the programs mounts. Each server starts on first use, on the loopback interface."""
import threading
from functools import cache, partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from sources import PROVIDERS, sh

AWAIT = "await() { for try in $(seq 300); do (: > /dev/tcp/127.0.0.1/$1) 2> /dev/null && return; sleep 0.5; done; false; }"
SSH = """
useradd -r sshd; mkdir -p /run/sshd /root/.ssh; cd /root/.ssh
ssh-keygen -q -t ed25519 -N '' -f id_ed25519; cp id_ed25519.pub authorized_keys
echo "127.0.0.1 $(cat id_ed25519.pub)" > known_hosts; echo 'KexAlgorithms curve25519-sha256' > config
printf '%s\\n' 'ListenAddress 127.0.0.1' 'HostKey /root/.ssh/id_ed25519' 'Subsystem sftp internal-sftp' \\
  'StrictModes no' > /etc/ssh/sshd_config
! /usr/sbin/sshd -t -o PerSourcePenalties=no 2> /dev/null || echo 'PerSourcePenalties no' >> /etc/ssh/sshd_config
usermod -p '*' root; /usr/sbin/sshd; await 22
"""
SAMBA = """
mkdir -p /etc/samba /run/samba /var/lib/samba/private /var/log/samba; chmod 777 /export
printf '%s\\n' '[global]' 'interfaces = lo' 'bind interfaces only = yes' 'server min protocol = NT1' \\
  'map to guest = bad user' 'load printers = no' 'disable spoolss = yes' 'ntlm auth = yes' \\
  '[share]' 'path = /export' 'guest ok = yes' 'read only = no' > /etc/samba/smb.conf
printf 'secret\\nsecret\\n' | smbpasswd -s -a alice; smbd -D; await 445
"""
WEBDAV = """
useradd -r -U davfs2; mkdir -p /var/cache/davfs2; echo 'ask_auth 0' >> /etc/davfs2/davfs2.conf; chmod 600 /etc/davfs2/secrets
rclone serve webdav /export --addr 127.0.0.1:8080 &> /dev/null & await 8080
"""
# A brick may not be on 127.0.0.1, so the loopback interface gets a second address.
GLUSTER = """
ip address add 192.0.2.1/32 dev lo; echo '192.0.2.1 gluster' >> /etc/hosts; mkdir -p /brick /var/log/glusterfs
glusterd; await 24007
gluster --mode=script volume create vol gluster:/brick force; gluster --mode=script volume start vol
"""
CEPH = """
fsid=11111111-2222-3333-4444-555555555555; mkdir -p /etc/ceph /run/ceph /var/log/ceph /var/lib/ceph/{mon/ceph-a,osd/ceph-0}
cd /etc/ceph
printf '%s\\n' '[global]' "fsid = $fsid" 'mon host = [v2:127.0.0.1:3300,v1:127.0.0.1:6789]' 'keyring = /etc/ceph/keyring' \\
  'public addr = 127.0.0.1' 'osd objectstore = memstore' 'osd pool default size = 1' 'mon allow pool size one = true' \\
  'osd crush chooseleaf type = 0' 'osd class update on start = false' 'mon data avail crit = 0' \\
  'osd mclock skip benchmark = true' 'osd op queue = wpq' 'mds beacon grace = 600' 'osd class load list = ' > ceph.conf
ceph-authtool --gen-print-key > secret
for name in mon. client.admin osd.0 mds.a; do
  printf '[%s]\\nkey = %s\\n' $name $(cat secret); printf 'caps %s = "allow *"\\n' mon osd mds mgr
done > keyring
cp keyring /var/lib/ceph/osd/ceph-0
monmaptool --create --addv a '[v2:127.0.0.1:3300,v1:127.0.0.1:6789]' --fsid $fsid map
ceph-mon --mkfs -i a --monmap map --keyring keyring; ceph-mon -i a; await 6789
printf '%s\\n' "osd create $fsid" 'osd pool create data 1' 'osd pool create meta 1' 'fs new main meta data' | ceph
ceph-osd -i 0 --mkfs --osd-uuid $fsid; ceph-osd -i 0; ceph-mds -i a; mkdir /first
for try in 1 2 3; do mount -t ceph -o name=admin,secretfile=secret 127.0.0.1:/ /first && break; done; umount /first
"""
GOCRYPTFS = "mkdir /cipher; gocryptfs -q -init -scryptn 10 -passfile /etc/creds /cipher"
RCLONE = "printf '[files]\\ntype = local\\n' > /etc/rclone.conf"
UBI = """
modprobe nandsim; modprobe ubi mtd=$(grep NAND /proc/mtd | grep -o '[0-9]*' | head -1); ubimkvol /dev/ubi0 -N data -s 8MiB
"""
POLICY = """
printf 'SELINUX=permissive\\nSELINUXTYPE=default\\n' > /etc/selinux/config; mount -t selinuxfs selinuxfs /sys/fs/selinux
load_policy
"""


class EmptyBucket(BaseHTTPRequestHandler):
    """As much of S3 as a mount asks for. Debian has no server of it."""

    def do_GET(self) -> None:
        body = b'<?xml version="1.0"?><ListBucketResult><IsTruncated>false</IsTruncated></ListBucketResult>'
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def do_HEAD(self) -> None:
        self.send_error(404)

    def log_message(self, *_: object) -> None:
        pass


@cache
def bucket() -> str:
    sh("echo key:secret > /etc/passwd-s3fs; chmod 600 /etc/passwd-s3fs")
    threading.Thread(target=ThreadingHTTPServer(("127.0.0.1", 9000), EmptyBucket).serve_forever, daemon=True).start()
    return "bucket"


@cache
def prepared(script: str, source: str) -> str:
    sh(f"set -e; {AWAIT}\n{script}", check=True)
    return source


def register() -> None:
    PROVIDERS["s3fs"] = bucket
    for types, script, source in [
        ("sshfs", SSH, "root@127.0.0.1:/export"),
        ("cifs smb3", SAMBA, "//127.0.0.1/share"),
        ("davfs", WEBDAV, "http://127.0.0.1:8080/"),
        ("glusterfs", GLUSTER, "127.0.0.1:/vol"),
        ("ceph", CEPH, "127.0.0.1:/"),
        ("gocryptfs", GOCRYPTFS, "/cipher"),
        ("rclone", RCLONE, "files:/export"),
        ("bindfs mergerfs", "", "/export"),
        ("fuse", "", "bindfs#/export"),
        ("zfs", "", "pool/data"),
        ("ubifs", UBI, "ubi0:data"),
        ("jffs2", "modprobe mtdram total_size=1024", "mtd:mtdram test device"),
        ("selinux", POLICY, ""),
    ]:
        PROVIDERS.update(dict.fromkeys(types.split(), partial(prepared, script, source)))
