const MIB = 1 << 20;

export const MAX_YAML_BYTES = 16 * MIB;
/** Parsing takes far more time and memory than finding the documents that are worth it. */
export const MAX_YAML_DOCUMENT = 8 * MIB;
/** The text that all aliases of a file stand for. */
export const MAX_YAML_ALIASED = 8 * MIB;
/** Scalars, indicators and runs of blanks in a document. The parser needs some hundred bytes for each. */
export const MAX_YAML_TOKENS = 2_000_000;
export const MAX_YAML_DEPTH = 200;

export const inMebibytes = (size: number): string => `${size / MIB} MiB`;
