// Scripts, Dockerfiles, Nix and the documents that quote them.
import { isUnrelated, type Name } from "./name.js";
import type { Sample } from "./sample.js";

export const SHELL_INTERPRETER = /^#!.{0,200}?[/ ](?:(?:ba|da|a|k|z)?sh|openrc-run)(?:\s|$)/;

export const isShellName = ({ extension }: Name): boolean => /^(?:ba|k|z)?sh$/.test(extension);

export const endsShellBlock = (text: string): boolean => /\n[ \t]*(?:fi|done|esac)\r?\n/.test(text);

/** Dockerfile.dev is one, and dockerfile.go is not. */
export const isDockerfileName = (name: Name): boolean =>
  /(?:^|[._-])(?:docker|container)file$/.test(name.base) ||
  (/^(?:docker|container)file[._-]/.test(name.base) && !isUnrelated(name) && !/^(?:ya?ml|json)$/.test(name.extension));

/** Documents often quote mistakes on purpose, so they are read only when they are asked for by name. */
export const isMarkdownName = ({ extension }: Name): boolean => /^(?:mdx?|markdown)$/.test(extension);

/** For standard input, which has neither a name nor, as a rule, a "#!". */
export function programByContent({ lines, text }: Sample): string | undefined {
  if (/^(?:FROM \S|ARG \w)/.test(lines[0] ?? "") && /^FROM /m.test(text)) return "dockerfile";
  if (/^[\s{]*(?:fileSystems|disko\.devices)(?:\.\S+)? *=/m.test(text)) return "nix";
  return /^[ \t]*(?:sudo )?mount(?:\.\w+)? (?:.* )?-|(?:>|\btee .*) ?\S*\/etc\/fstab\b/m.test(text)
    ? "shell"
    : undefined;
}
