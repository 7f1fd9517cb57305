#!/usr/bin/env node
import { loadBundle } from "./load.js";

loadBundle().main(process.argv.slice(2));
