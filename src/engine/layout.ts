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
/** Entries that the scan cleared, or handed over only as MAY_WARN. */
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

// A slot. Its key is a whole option, or "name=" for a class of values.
export const KEY_SIZE = 32;
/** Four words. Two options that share a bit need the host: urgently for the first word, for warnings otherwise. */
export const SLOT_GROUPS = 32;
export const GROUP_WORDS = 4;
/** Counts as shared in every word, so one option is enough. */
export const ALWAYS = 1;
/** A byte: 1 when finding this slot does not settle the option. */
export const SLOT_IS_PARTIAL = 48;
/** In the table of filesystem types: the address of the type's table of options. */
export const SLOT_TABLE = 52;
/** Two classes: for values that start below "a", and for the rest. */
export const SLOT_CLASSES = 64;
export const SLOT_SIZE = 128;

// A class of values: bytes from lowest to highest but never a backslash and, unless it is a word, then also a number.
/** Up to eight bytes, of which one may follow the number. */
export const CLASS_SUFFIXES = 0;
/** Octal digits are compared as if they were decimal, which keeps their order. */
export const CLASS_MIN = 8;
export const CLASS_MAX = 12;
export const CLASS_LOWEST = 16;
export const CLASS_HIGHEST = 17;
/** The least first digit of a longer number, since a leading zero may change its base. */
export const CLASS_LOWEST_FIRST = 18;
export const CLASS_IS_WORD = 19;
export const CLASS_SIZE = 32;
export const MAX_DIGITS = 8;

// A lookup table starts with the slot that a miss gives, whose key holds four hash multipliers and flags instead.
// Then come a perfect-hash index of 16-bit slot numbers, and the other slots.
export const TABLE_SEEDS = 0;
export const TABLE_FLAGS = 16;
export const TABLE_INDEX = SLOT_SIZE;
export const HASH_BITS = 14;
export const TABLE_SLOTS = TABLE_INDEX + (2 << HASH_BITS);
/** Entries of this type need no mount point. */
export const TABLE_ANY_TARGET = 1;

// Anything longer goes to the host, so that no limit of a system call can be missed.
export const MAX_OPTION_LENGTH = 62;
export const MAX_OPTIONS_LENGTH = 2048;
export const MAX_LINE_LENGTH = 65536;

// A record: one line that needs the host.
export const RECORD_START = 0;
export const RECORD_END = 4;
/** Counted from 0 at the start of the chunk. */
export const RECORD_LINE = 8;
export const RECORD_NEED = 12;
/** Where the line before it starts, unless it is the chunk's first. */
export const RECORD_PREVIOUS = 16;
/** 0 unless the line is ASCII, has a known type and is in order up to there. */
export const RECORD_TYPE = 20;
export const RECORD_TYPE_END = 24;
/** With ONE_STRANGER. */
export const RECORD_STRANGER = 28;
export const RECORD_STRANGER_END = 32;
export const RECORD_SIZE = 36;
export const MAY_WARN = 1;
export const MAY_FAIL = 2;
/** The line is in order but for one option that the table does not clear. */
export const ONE_STRANGER = 3;

// The fstab scan's regions, sized for the worst chunk. Only the pages that are used take up memory.
export const CHUNK_SIZE = 262144;
export const PATH_STAMP_BITS = 13;
export const PATH_STAMPS = WORKSPACE;
export const CHUNK = PATH_STAMPS + (1 << PATH_STAMP_BITS) + PADDING;
export const RECORDS = CHUNK + CHUNK_SIZE + 2 * PADDING;
/** The table of types, and after it their tables. */
export const TYPE_TABLE = RECORDS + (CHUNK_SIZE / 2 + 32) * RECORD_SIZE;
/** The engine's own. */
export const SCRATCH = TYPE_TABLE + 16 * CHUNK_SIZE;
export const SCAN_MEMORY = SCRATCH + 57 * CHUNK_SIZE;
