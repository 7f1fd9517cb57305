/** The words that Docker turns into flags. "defaults" is not among them: a volume passes it on to the filesystem. */
export const FLAGS =
  `ro rw suid nosuid dev nodev exec noexec sync async dirsync remount mand nomand atime noatime diratime
  nodiratime relatime norelatime strictatime nostrictatime bind rbind unbindable runbindable private rprivate shared
  rshared slave rslave`.split(/\s+/);
