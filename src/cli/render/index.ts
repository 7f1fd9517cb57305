import type { Job } from "../job.js";
import { githubRenderer } from "./github.js";
import { jsonRenderer } from "./json.js";
import type { Palette } from "./palette.js";
import type { Renderer } from "./renderer.js";
import { sarifRenderer } from "./sarif.js";
import { textRenderer } from "./text.js";

const RENDERERS = { text: textRenderer, json: jsonRenderer, sarif: sarifRenderer, github: githubRenderer };

export const rendererOf = (format: Job["format"], palette: Palette): Renderer => RENDERERS[format](palette);
