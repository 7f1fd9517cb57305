/** The name of the format that a file's path and its first bytes (decoded) suggest, if any. */
export function detectFormat(path: string, _head: string): string | undefined {
  return /(?:^|[\\/])fstab$/.test(path) ? "fstab" : undefined;
}
