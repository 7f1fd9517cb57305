// The memory of the scan. AssemblyScript compiles this file too, so it holds only integer constants.
import { PADDING, SCAN_REGISTERS, WORKSPACE } from "./layout.js";

// What a scan leaves in the registers.
export const LINE_COUNT = SCAN_REGISTERS;
export const ENTRY_COUNT = SCAN_REGISTERS + 4;
export const ERROR_COUNT = SCAN_REGISTERS + 8;
export const WARNING_COUNT = SCAN_REGISTERS + 12;
export const UNCHECKED_COUNT = SCAN_REGISTERS + 16;
/** How far each of these regions is filled. The host winds them back. */
export const PENDING_END = SCAN_REGISTERS + 20;
export const RECORDS_END = SCAN_REGISTERS + 24;
export const LINES_END = SCAN_REGISTERS + 28;
export const VERDICTS_END = SCAN_REGISTERS + 32;

// A descriptor of a format.
/** One of the CUT_ constants. */
export const FORMAT_CUTTER = 0;
/** Longer options go to the host, so that no limit of a system call can be missed. */
export const FORMAT_LONGEST_OPTIONS = 4;
export const FORMAT_SIZE = 16;
/** Added to a descriptor's address, these give the owners of its slots. Its types own those of their options. */
export const OWNER_OF_TYPES = 0;
export const OWNER_OF_WORDS = 4;
export const OWNER_OF_TARGETS = 8;
export const CUT_FSTAB = 0;
export const CUT_MOUNTS = 1;
export const CUT_MOUNTINFO = 2;
export const CUT_JSON = 3;
export const CUT_TSV = 4;

// A slot: what the host has said of one word. An option's key is all of it, or "name=" for a class of values.
export const KEY_SIZE = 32;
/** Three words: one for rules, two for options that override each other. Two that share a bit need a verdict. */
export const SLOT_GROUPS = 32;
export const GROUP_WORDS = 3;
/** Counts as shared, so one option is enough. */
export const ALWAYS = 1;
/** A fourth word: what else a verdict on the entry depends on. */
export const SLOT_TRAITS = 44;
/** Its value may be left out of a verdict's key. */
export const HAS_IDLE_VALUE = 1;
/** It bears on how the options beside it are reported. */
export const COLOURS_OTHERS = 2;
/** Some text of the entry is not plain enough to be sure that it may be shown. */
export const MAY_HIDE = 4;
export const FIRST_FREE_TRAIT = 8;
export const SLOT_OWNER = 48;
/** The next slot with the same hash, or 0. */
export const SLOT_NEXT = 52;
/** A byte: 1 when finding this slot does not clear the option. */
export const SLOT_IS_PARTIAL = 56;
/** Of a type, its table. Of a word, what it means to the cutter. */
export const SLOT_VALUE = 60;
/** Two classes: for values that start below "a", and for the rest. */
export const SLOT_CLASSES = 64;
export const SLOT_SIZE = 128;
export const SLOT_HASH_BITS = 14;
export const MAX_SLOTS = 4096;
/** The SLOT_VALUE of a word that a cutter may step over. Others are 0, or the ENTRY_ field that the word names. */
export const PLAIN_WORD = 1;

// A class of values: bytes from lowest to highest but never a backslash nor a second "@", which would end a
// placeholder; and unless it is a word, then also a number.
/** Up to eight bytes, of which one may follow the number. */
export const CLASS_SUFFIXES = 0;
/** Octal digits are compared as if they were decimal, which keeps their order. */
export const CLASS_MIN = 8;
/** Of a word, its greatest length. */
export const CLASS_MAX = 12;
export const CLASS_LOWEST = 16;
export const CLASS_HIGHEST = 17;
/** The least first digit of a longer number, since a leading zero may change its base. */
export const CLASS_LOWEST_FIRST = 18;
export const CLASS_IS_WORD = 19;
/** A word may also stand in double quotes, which shield its commas. */
export const CLASS_MAY_BE_QUOTED = 20;
/** What a member adds to its entry's traits. */
export const CLASS_TRAITS = 24;
export const CLASS_SIZE = 32;
export const MAX_DIGITS = 8;

// An entry's head is the shape of its source plus the kind of its mount point. A type's table has a byte for each head.
export const SOURCE_ODD = 0;
export const SOURCE_ABSENT = 1;
export const SOURCE_NONE = 2;
export const SOURCE_LIKE_TYPE = 3;
export const SOURCE_LABEL = 4;
export const SOURCE_PARTLABEL = 5;
export const SOURCE_DEVICE = 6;
export const SOURCE_PATH = 7;
export const SOURCE_SHARE = 8;
export const SOURCE_EXPORT = 9;
/** From here on: six ways to name an ID, by four layouts, by three letter cases. */
export const SOURCE_ID = 10;
export const SOURCE_MASK = 127;
/** An absolute mount point adds nothing. */
export const TARGET_ABSENT = 128;
export const TARGET_NONE = 256;
export const TARGET_SWAP = 384;
export const TARGET_ODD = 512;
export const TABLE_SIZE = 640;
export const MAX_TABLES = 512;
export const HEAD_UNKNOWN = 0;
export const HEAD_CLEAN = 1;
export const HEAD_UNCLEAR = 2;
// What `kindsIn` finds besides small letters, digits, ".", "_" and "-".
export const HAS_CAPITAL = 1;
export const HAS_SLASH = 2;
export const HAS_OTHER = 4;
// The letter cases of an ID.
export const NOT_HEX = 0;
export const HEX_DIGITS = 1;
export const HEX_SMALL = 2;
export const HEX_CAPITAL = 3;

// An entry: a line that is neither blank nor a comment.
/** It starts with the groups of its options so far. Then come their traits, and the groups that came up twice. */
export const ENTRY_TRAITS = 12;
export const ENTRY_SHARED = 16;
/** Where its end stands in LINE_ENDS. */
export const ENTRY_LINE = 32;
// Each field is a start and an end, which are equal when the line lacks it.
export const ENTRY_SOURCE = 36;
export const ENTRY_TARGET = 44;
/** Empty when the line has an odd shape. */
export const ENTRY_TYPE = 52;
export const ENTRY_OPTIONS = 60;
/** From the first option that was not cleared to the last. In an odd line, a word that the cutter did not know. */
export const ENTRY_UNCLEARED = 68;
export const FIELD_END = 4;
/** 0 when the line is odd, or its type is new. */
export const ENTRY_TABLE = 76;
export const ENTRY_HEAD = 80;
/** 0, the line with the same mount point, or minus the line that it hides. */
export const ENTRY_CLASH = 84;
export const ENTRY_VERDICT = 88;
/** The scope at which its verdict was found, or is wanted. */
export const ENTRY_SCOPE = 92;
export const ENTRY_SIZE = 96;

// A verdict is filed under as little of its line as decides it. The scopes, from the narrowest:
/** The options that were not cleared, and those that they may override. */
export const SCOPE_UNCLEARED = 0;
/** All options, less their idle values and the digits of their UUIDs. */
export const SCOPE_OPTIONS = 1;
/** Those and the source, less the digits of its IDs. */
export const SCOPE_ENTRY = 2;
/** The line, less the digits of its IDs. */
export const SCOPE_LINE = 3;
export const SCOPE_EXACT = 4;
/** Not filed: the line is too long, or the one before may say to ignore it. */
export const SCOPE_NONE = 5;

// A verdict.
export const VERDICT_NEXT = 0;
/** Where the host keeps its diagnostics; or one of the next two. */
export const VERDICT_NUMBER = 4;
export const NOTHING_TO_SAY = -1;
export const NEEDS_WIDER_SCOPE = -2;
/** Four words, in the order of the registers from ENTRY_COUNT on. */
export const VERDICT_COUNTS = 8;
export const VERDICT_KEY_LENGTH = 24;
export const VERDICT_KEY = 32;
export const VERDICT_HASH_BITS = 13;
export const LONGEST_FILED_LINE = 4096;
/** Beyond this, verdicts are not filed until the host has emptied the store. */
export const VERDICTS_SIZE = 524288;

// A record: a line with something to say. Places count from the line's start.
export const RECORD_VERDICT = 0;
/** Counted from 0 at the start of the chunk. */
export const RECORD_LINE = 4;
/** Where its copy starts and ends, counted from LINES. There is none where the verdict has all of its text. */
export const RECORD_TEXT = 8;
/** The five fields of its entry, from the source on. */
export const RECORD_FIELDS = 16;
export const RECORD_SIZE = 56;

export const MAX_LINE_LENGTH = 65536;
export const CHUNK_SIZE = 262144;
/** A chunk with more lines is not scanned. Room for the most that it could have would make each engine costly. */
export const MAX_ENTRIES = 8192;
export const TOO_MANY_LINES = -1;
/** The host takes records and lines away once there are this many bytes of either. */
export const BATCH_SIZE = 32768;
export const PATH_STAMP_BITS = 13;

// The regions, sized for the worst chunk. Only the pages that are used take up memory.
export const FORMATS = WORKSPACE;
export const PATH_STAMPS = FORMATS + 16 * FORMAT_SIZE;
export const SLOT_INDEX = PATH_STAMPS + (1 << PATH_STAMP_BITS);
export const VERDICT_INDEX = SLOT_INDEX + (2 << SLOT_HASH_BITS);
export const KEY = VERDICT_INDEX + (4 << VERDICT_HASH_BITS);
export const CHUNK = KEY + 2 * LONGEST_FILED_LINE;
/** The first is the one that a miss gives. */
export const SLOTS = CHUNK + CHUNK_SIZE + 2 * PADDING;
export const TABLES = SLOTS + MAX_SLOTS * SLOT_SIZE;
export const VERDICTS = TABLES + MAX_TABLES * TABLE_SIZE;
export const LINES = VERDICTS + VERDICTS_SIZE + 2 * LONGEST_FILED_LINE + MAX_ENTRIES * VERDICT_KEY;
export const RECORDS = LINES + BATCH_SIZE + CHUNK_SIZE + PADDING;
/** The address of every newline. The word before the first holds the address before CHUNK. */
export const LINE_ENDS = RECORDS + BATCH_SIZE + MAX_ENTRIES * RECORD_SIZE + 16;
/** The entries that need a verdict. */
export const PENDING = LINE_ENDS + 4 * CHUNK_SIZE + PADDING - 16;
export const ENTRIES = PENDING + 4 * MAX_ENTRIES;
/** For whichever pass is running. */
export const SCRATCH = ENTRIES + MAX_ENTRIES * ENTRY_SIZE;
export const SCAN_MEMORY = SCRATCH + 16 * CHUNK_SIZE + PADDING;
