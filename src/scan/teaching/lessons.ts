import { fitsSlot } from "../../engine/slots.js";
import type { OptionFinding } from "../../mount/trace.js";

/** What the engine has been taught about the options of one type. */
export interface Lessons {
  /** Where the engine keeps the type's table. */
  readonly address: number;
  /** Returns whether the engine has learnt something, so that another scan may clear more. */
  teach(option: string, round: number): boolean;
  /** Likewise, with a slot for this very text. */
  teachWhole(option: string): boolean;
  /** Whether the verdict on these options holds beside any that are cleared and share no group with them. */
  standAlone(options: readonly string[], mayBeFixed: boolean): boolean;
  /** All that is wrong with a word that no layer knows, where that can be told without the rest of its line. */
  judgeAlone(option: string): OptionFinding | undefined;
  /** Whether the verdict on them depends on the very text of the source. */
  readSource(options: readonly string[]): boolean;
}

/** What may join an option to others, or hide them, is never cleared by its spelling. */
export const mayHaveSlot = (text: string): boolean => fitsSlot(text) && !/["\\#${}<>]|@.*@/.test(text);

/** The keys whose numbers differ from machine to machine. */
export const ID_KEY = /\w*[ug]id|user_id|group_id/.source;

const WHOLE_ID_KEY = new RegExp(`^(?:${ID_KEY})$`);

export const isIdKey = (key: string): boolean => WHOLE_ID_KEY.test(key);
