import { writeFileSync } from "node:fs";
import { GENERATED_DOCS } from "./generated-docs.js";

for (const [path, generate] of Object.entries(GENERATED_DOCS)) writeFileSync(path, generate());
