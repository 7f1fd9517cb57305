// The memory that host and engine share. AssemblyScript compiles this file too, so it holds only integer constants.
// Addresses and offsets are in bytes.

/** Engines read up to this far before and after their input, and never use what they find there. */
export const PADDING = 128;

// Results that do not fit a return value. Below them, from asconfig.json's memoryBase, lies the module's static data.
export const REGISTERS = 1024;
export const NUMBER_VALUE = REGISTERS;
export const NUMBER_END = REGISTERS + 8;
export const TOKEN_ARGUMENT_COUNT = REGISTERS + 12;
/** Pairs of start and end addresses. */
export const TOKEN_ARGUMENTS = REGISTERS + 16;
export const MAX_TOKEN_ARGUMENTS = 3;
export const SCAN_LINE_COUNT = REGISTERS + 40;
/** Entries that the scan did not hand over as MAY_FAIL. */
export const SCAN_ENTRY_COUNT = REGISTERS + 44;
/** Zero only when no mount point can repeat or hide an earlier one. */
export const SCAN_PATHS_MAY_CLASH = REGISTERS + 48;
export const WORKSPACE = 2048;

// How to read a number: a base (0 infers it) and flags.
export const BASE_MASK = 31;
/** As kstrto*: a leading "+" and a final newline are tolerated; other junk and overflow are refused. */
export const STRICT = 32;
export const SIGNED = 64;
export const FITS_32 = 128;
/** As lib/parser.c: 24 bytes or more are out of range. */
export const SHORT = 256;
/** As memparse: one of K, M, G, T, P and E may follow, and nothing fails. */
export const SCALED = 512;
/** As before Linux 7.3: overflow wraps instead of saturating, and a suffix needs no digits. */
export const WRAPS = 1024;
export const SHORT_LIMIT = 24;

export const NUMBER_OK = 0;
export const NUMBER_INVALID = 1;
export const NUMBER_OUT_OF_RANGE = 2;

/** splitOptions writes three addresses an option: its start, the end of its key, and its end. */
export const SPAN_SIZE = 12;

// A lookup table: four hash multipliers, flags, a perfect-hash index of 16-bit slot offsets, then the slots.
export const TABLE_SEEDS = 0;
export const TABLE_FLAGS = 16;
export const TABLE_INDEX = 64;
export const HASH_BITS = 14;
export const TABLE_SLOTS = TABLE_INDEX + (2 << HASH_BITS);
/** Entries of this type need no mount point. */
export const TABLE_ANY_TARGET = 1;

// A slot. Its key is a whole option, or "name=" for a class of values. The first slot of a table matches nothing.
export const KEY_SIZE = 32;
/** Four words. Two options that share a bit need the host: urgently for the first word, for warnings otherwise. */
export const SLOT_GROUPS = 32;
export const GROUP_WORDS = 4;
/** Counts as shared in every word, so one option is enough. On a "name=" slot a passing value clears the first. */
export const ALWAYS = 1;
export const SLOT_ACCEPTS = 48;
/** Bounds on a number's digits. Octal ones are compared as if they were decimal, which keeps their order. */
export const SLOT_MIN = 52;
export const SLOT_MAX = 56;
/** In the table of filesystem types: the address of the type's table of options. */
export const SLOT_TABLE = 60;
export const SLOT_SIZE = 64;

// Classes of values.
export const ACCEPTS_DECIMAL = 1;
export const ACCEPTS_OCTAL = 2;
export const ACCEPTS_UNIT = 4;
export const ACCEPTS_PERCENT = 8;
/** ASCII from "%" to "z", without a backslash. */
export const ACCEPTS_WORD = 16;
/** A word of small letters. */
export const ACCEPTS_NAME = 32;
export const MAX_DIGITS = 8;
/** Longer option strings go to the host, so no limit of a system call can be missed. */
export const MAX_OPTIONS_LENGTH = 255;
export const MAX_LINE_LENGTH = 65536;

// A record: one line that needs the host.
export const RECORD_START = 0;
export const RECORD_END = 4;
/** Counted from 0 at the start of the chunk. */
export const RECORD_LINE = 8;
export const RECORD_NEED = 12;
export const RECORD_SIZE = 16;
export const MAY_WARN = 1;
export const MAY_FAIL = 2;

// The fstab scan's regions, sized for the worst chunk. Only the pages that are used take up memory.
export const CHUNK_SIZE = 262144;
export const PATH_STAMP_BITS = 13;
export const PATH_STAMPS = WORKSPACE;
export const CHUNK = PATH_STAMPS + (1 << PATH_STAMP_BITS) + PADDING;
export const RECORDS = CHUNK + CHUNK_SIZE + 2 * PADDING;
/** The engine's own, between the records and the tables. */
export const SCRATCH = RECORDS + (CHUNK_SIZE / 2 + 1) * RECORD_SIZE + 48;
export const TYPE_TABLE = SCRATCH + 48 * CHUNK_SIZE;
