import { expect, test } from "vitest";
import { createChecker, defineSpecs, explain, spec } from "../../src/index.js";
import { codesOf, findingsIn } from "../support/check.js";
import { expectRows } from "./rows.js";

expectRows("ntfs-3g", [
  ["uid=alice,gid=users,dmask=022,fmask=133,windows_names,locale=C.UTF-8,big_writes,nofail", ""],
  ["nls=utf8,nonempty,user_id=0,blksize=4096", ""],
  ["window_names", "warning ignored-option", "windows_names"],
  ["umask=755", "warning misread-value", "umask=0022"],
  ["umask=rw", "error bad-value"],
  ["ignore_case", "error refused-option"],
  ["remount", "error refused-option"],
]);

expectRows("lowntfs-3g", [
  ["ignore_case", ""],
  ["streams_interface=windows", "error bad-value"],
]);

expectRows("fuse.sshfs", [
  ["reconnect,idmap=user,identityfile=/a,ServerAliveInterval=15,port=2222,allow_other,users,nofail,noatime", ""],
  ["reconect", "error unknown-option", "reconnect"],
  ["allow-other", "error unknown-option", "allow_other"],
  ["StrictHostKeyChecking=never", "error bad-value"],
  ["idmap=file", "error missing-option"],
  ["nonempty", "warning fragile-option"],
  ["relatime", "error refused-option"],
]);

expectRows("fuse.mergerfs", [
  ["use_ino,cache.files=partial,category.create=mfs,minfreespace=10G,moveonenospc=true,link-cow=true", ""],
  ["category.create=mostfree", "warning bad-value"],
  ["minfreespce=1G", "warning unknown-option", "minfreespace=1G"],
]);

expectRows("rclone", [
  ["args2env,vfs-cache-mode=writes,vfs_cache_max_size=10G,dir_cache_time=72h,drive_chunk_size=64M,env.HOME=/a", ""],
  ["vfs_cache_mod=writes", "warning unknown-option", "vfs_cache_mode=writes"],
  ["vfs_cache_max_size=10GB", "error bad-value"],
  ["--allow-other", "error refused-option", "allow-other"],
  ["noatime", "error refused-option"],
]);

expectRows("fuse.s3fs", [
  ["allow_other,iam_role=auto,url=https://s3.example.com,use_path_request_style,max_dirty_data=-1", ""],
  ["url=s3.example.com", "error bad-value"],
  ["multipart_size=10M", "error bad-value"],
  ["stat_cache_expire=5m", "warning misread-value"],
  ["endpoint=https://s3.example.com", "warning misread-value", "url=https://s3.example.com"],
]);

expectRows("davfs", [
  ["user,noauto,nofail,uid=alice,file_mode=640", ""],
  ["filemode=640", "warning unknown-option", "file_mode=640"],
  ["dir_mode=rwx", "warning misread-value"],
]);

expectRows("glusterfs", [
  ["nofail,backup-volfile-servers=a:b,log-level=warning,direct-io-mode=disable", ""],
  ["log-level=WARN", "warning ignored-option"],
  ["allow_other", "error unknown-option"],
  ["user", "error refused-option"],
]);

expectRows("fuse.bindfs", [
  ["force-user=a,perms=0640:a+X,map=a/b:@a/@b,nofail", ""],
  ["perms=rwx", "error bad-value"],
  ["map=a:b", "error bad-value"],
  ["mirror=a,mirror-only=b", "error conflict"],
]);

expectRows("fuse.gocryptfs", [
  ["nofail,allow_other,quiet,passfile=/a,idle=30m", ""],
  ["idle=30", "error bad-value"],
  ["uid=1000", "error unknown-option"],
  ["passfile=/a,extpass=b", "error conflict"],
]);

expectRows("fuse.examplefs", [
  ["allow_other,nonempty,uid=1000,relatime,its_own=1", ""],
  ["allow_othr", "warning unknown-option", "allow_other"],
  ["umask=rw", "warning bad-value"],
  ["user_id=0", "warning fragile-option"],
]);

test("with the type fuse, the source picks the table", () => {
  const tables = [defineSpecs("myfs", [spec.flag("fast")])];
  const check = (source) => codesOf(findingsIn(`${source} /mnt fuse _netdev,reconect 0 0\n`, { tables }));
  expect(["sshfs#host:", "/usr/bin/sshfs#host:", "myfs#a", "other#a", "other"].map(check)).toEqual([
    ["error unknown-option"],
    ["error unknown-option"],
    ["error unknown-option"],
    [],
    [],
  ]);
});

test("only the options of a program without a table count as unchecked", () => {
  const count = (type, options) => createChecker().check(`a: /mnt ${type} _netdev,${options} 0 0\n`).uncheckedCount;
  expect([count("fuse.x", "allow_other"), count("fuse.x", "a,b"), count("rclone", "s3_region=a")]).toEqual([0, 1, 0]);
});

test("explain tells which version of a program an option needs", () => {
  expect(explain("fuse.mergerfs", "passthrough.io").options[0].caveat).toBe("needs mergerfs 2.41 or later");
});
