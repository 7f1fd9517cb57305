import type { Revision } from "./distribution.js";

/** What upstream's stable updates had changed in each long-term release, by the update that was read. */
export const STABLE_UPDATES: Readonly<Record<string, readonly Revision[]>> = {
  "4.19": [{ build: 222, gains: { cifs: "nolease" } }],
  "5.10": [{ build: 223, gains: { f2fs: "compress_chksum compress_mode=" }, loses: { ocfs2: "nocluster" } }],
  "5.15": [{ build: 215, gains: { cifs: "closetimeo= ECHO_BOUNDS" }, loses: { ocfs2: "nocluster" } }],
  "6.1": [{ build: 195, gains: { cifs: "ECHO_BOUNDS", ext4: "DATA_ERR_CHECK" } }],
  "6.6": [
    {
      build: 150,
      gains: {
        cifs: "pass2= password2= reparse= retrans= ECHO_BOUNDS",
        ext4: "DATA_ERR_CHECK",
        ntfs3: "case",
        overlay: "datadir+= lowerdir+=",
      },
      loses: { f2fs: "io_bits=", ntfs3: "nonocase" },
    },
  ],
  "6.12": [
    {
      build: 121,
      like: { "9p": "6.19" },
      gains: {
        cifs: "pass2= upcall_target= ECHO_BOUNDS",
        erofs: "directio",
        ext4: "DATA_ERR_CHECK",
        overlay: "fsync=",
      },
      loses: { "9p": "CACHE_BITS" },
    },
  ],
};
