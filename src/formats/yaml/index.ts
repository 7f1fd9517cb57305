import type { Format } from "../format.js";
import { ansible } from "./ansible/index.js";
import { cloudInit } from "./cloud-init.js";
import { compose } from "./compose/index.js";
import { formatOf, formatOfAny } from "./document/reader.js";
import { ignition } from "./ignition.js";
import { kubernetes } from "./kubernetes/index.js";

const dialects = [kubernetes, compose, ansible, cloudInit, ignition];

/** Pass these to `createChecker` as `formats`. They stand apart so that only those who need it load a YAML parser. */
export const yamlFormats: readonly Format[] = [formatOfAny(dialects), ...dialects.map(formatOf)];
