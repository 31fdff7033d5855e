// Simulated files, each with one trait of real ones that once gave a wrong answer.
import { join } from "node:path";
import { test } from "vitest";
import { casesIn, expectCase, isOurs } from "../support/cases.js";
import { ROOT } from "../support/cli.js";

test.each(casesIn("trap-cases.json").filter(isOurs))("$file: $what", (wanted) =>
  expectCase(join(ROOT, "test", wanted.file), wanted),
);
