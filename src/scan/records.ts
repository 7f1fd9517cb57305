// Checks on the host the lines that the engine hands back.
import { HASH, NEWLINE, SPACE, TAB } from "../engine/ascii.js";
import { decodeUtf8, type Heap } from "../engine/heap.js";
import * as layout from "../engine/layout.js";
import { fstab } from "../formats/fstab/fstab.js";
import { decodeLine } from "../formats/text/decode.js";
import type { Setup } from "../mount/setup.js";
import { IGNORE_MARK } from "../report/ignore-comments.js";
import type { LazyReport } from "../report/report.js";
import { MAY_HOLD_SECRET } from "../report/secrets.js";
import { Section } from "../report/section.js";
import { RecentFaults } from "./recent-faults.js";
import { Strangers } from "./stranger.js";

const SLAB_SIZE = 8192;
/** A secret, a template or an ignore comment makes a line's faults depend on more than its type and options. */
const IS_SPECIAL = new RegExp(`[{$<#]|${MAY_HOLD_SECRET.source}`, "i");

/** What a record says of its line. Places count from the line's start, and are 0 where the engine does not know. */
interface LineRecord {
  readonly line: number;
  /** The length of a comment line before it, which its bytes then start with. */
  readonly lead: number;
  readonly type: number;
  readonly typeEnd: number;
  readonly stranger: number;
  readonly strangerEnd: number;
}

/** Where the line before the one at `start` begins if it is a comment that may say to ignore this one. */
function commentBefore(bytes: Uint8Array, previous: number, start: number): number {
  let at = previous;
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  if (at >= start || bytes[at] !== HASH || start - previous > layout.MAX_LINE_LENGTH) return start;
  do at++;
  while (bytes[at] === SPACE || bytes[at] === TAB);
  return bytes[at] === IGNORE_MARK.charCodeAt(0) ? previous : start;
}

export class RecordReader {
  readonly #setup: Setup;
  readonly #onType: (type: string) => void;
  readonly #strangers: Strangers;
  readonly #recent = new RecentFaults();
  #slab = new Uint8Array(0);
  #slabUsed = 0;

  /** `onType` hears of each entry that is analysed in full. */
  constructor(setup: Setup, onType: (type: string) => void) {
    this.#setup = setup;
    this.#onType = onType;
    this.#strangers = new Strangers(setup);
  }

  /** The engine's chunk starts at `from` of the input, and the report has counted the lines before it. */
  read(heap: Heap, count: number, input: Uint8Array, from: number, report: LazyReport): void {
    const shift = from - layout.CHUNK;
    for (let index = 0; index < count; index++) {
      const at = layout.RECORDS + index * layout.RECORD_SIZE;
      const address = heap.word(at + layout.RECORD_START);
      const start = address + shift;
      const need = heap.word(at + layout.RECORD_NEED);
      const previous = start > from ? heap.word(at + layout.RECORD_PREVIOUS) + shift : lineBefore(input, start);
      const first = commentBefore(input, previous, start);
      const bytes = input.subarray(first, heap.word(at + layout.RECORD_END) + shift);
      const record: LineRecord = {
        line: report.lineCount + heap.word(at + layout.RECORD_LINE) + 1,
        lead: start - first,
        type: Math.max(heap.word(at + layout.RECORD_TYPE) - address, 0),
        typeEnd: heap.word(at + layout.RECORD_TYPE_END) - address,
        stranger: need === layout.ONE_STRANGER ? heap.word(at + layout.RECORD_STRANGER) - address : 0,
        strangerEnd: heap.word(at + layout.RECORD_STRANGER_END) - address,
      };
      if (need === layout.MAY_WARN) this.#defer(bytes, record, report);
      else report.add(this.#check(bytes, record));
    }
  }

  /** `bytes` hold one line from `lead` on, and before it perhaps a comment. */
  readLine(bytes: Uint8Array, lead: number, line: number): Section {
    const comment = lead > 0 ? decodeLine(bytes.subarray(0, lead)).text : "";
    return this.#readText(comment + decodeLine(bytes.subarray(lead)).text, lead > 0 ? line - 1 : line);
  }

  #readText(text: string, line: number): Section {
    // The newline keeps a carriage return within the line from being taken for the file's line ends.
    return new Section(this.#setup, `${text}\n`, line, this.#onType).read(fstab);
  }

  /** The caller may overwrite its input, so the line is copied: into a shared slab, which is cheaper than decoding. */
  #defer(bytes: Uint8Array, record: LineRecord, report: LazyReport): void {
    if (this.#slabUsed + bytes.length > this.#slab.length) {
      this.#slab = new Uint8Array(Math.max(SLAB_SIZE, bytes.length));
      this.#slabUsed = 0;
    }
    const slab = this.#slab;
    const start = this.#slabUsed;
    const end = start + bytes.length;
    slab.set(bytes, start);
    this.#slabUsed = end;
    report.defer(() => this.#check(slab.subarray(start, end), record));
  }

  /** A line whose fields the engine has found is ASCII, so its bytes and its characters count alike. */
  #check(bytes: Uint8Array, { line, lead, type: typeStart, typeEnd, stranger, strangerEnd }: LineRecord): Section {
    if (typeStart === 0 || lead > 0) return this.readLine(bytes, lead, line);
    const text = decodeUtf8(bytes);
    if (IS_SPECIAL.test(text)) return this.#readText(text, line);
    const known = this.#recent.recall(text, typeStart);
    if (known) return new Section(this.#setup, text, line).adopt(known);

    const type = text.slice(typeStart, typeEnd);
    const lone = stranger > 0 ? this.#strangers.faultOf(type, text, stranger, strangerEnd) : undefined;
    const section = lone ? new Section(this.#setup, text, line).adopt([lone]) : this.#readText(text, line);
    // A helper may look at the source too.
    if (section.entryCount === 1 && !this.#setup.filesystem(type)?.helper)
      this.#recent.note(text, typeStart, section.findings);
    return section;
  }
}

function lineBefore(bytes: Uint8Array, start: number): number {
  return start < 2 ? 0 : bytes.lastIndexOf(NEWLINE, start - 2) + 1;
}
