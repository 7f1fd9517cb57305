// A set-up file runs for each test file, whereas a module that they share runs only once.
import { afterAll } from "vitest";
import { removeScratch } from "./scratch.js";

afterAll(removeScratch);
