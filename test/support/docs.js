import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratch } from "./cli.js";

/** The contents of a page's fenced blocks in one language. */
export function codeBlocks(page, language) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, "gms"))].map(
    (match) => match[1],
  );
}

/** A directory with the fixtures, where examples can write their files. */
export function sandbox() {
  const directory = scratch();
  cpSync(join(ROOT, "fixtures"), join(directory, "fixtures"), { recursive: true });
  return directory;
}
