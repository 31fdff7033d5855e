// What the output flags ask for: a format, a file and a chart.
import { extname } from "node:path";
import { usageError } from "../../errors.js";
import type { ReadOptions } from "../../input/options.js";
import { isForMachines, type OutputFormat } from "../../output/formats.js";
import type { OutputFlags } from "../flags/output.js";

const ENDINGS: Readonly<Record<string, OutputFormat>> = {
  ".txt": "table",
  ".json": "json",
  ".ndjson": "ndjson",
  ".jsonl": "ndjson",
  ".csv": "csv",
  ".tsv": "tsv",
  ".html": "html",
  ".htm": "html",
  ".md": "markdown",
  ".markdown": "markdown",
  ".tex": "latex",
};

const CHART_ENDING = /\.(svg|png)$/i;

export interface Targets {
  readonly format: OutputFormat;
  readonly output?: string;
  readonly plot?: string;
}

function formatOf(output: string | undefined, byDefault: OutputFormat): OutputFormat {
  const ending = extname(output ?? "").toLowerCase();
  if (ending === "") return byDefault;
  if (Object.hasOwn(ENDINGS, ending)) return ENDINGS[ending];
  const charts = /svg|png|pdf|jpe?g|eps/.test(ending)
    ? "; a chart goes to --plot, as .svg or .png"
    : "";
  throw usageError(
    `no format has the ending ${ending}; give --format, or use ${Object.keys(ENDINGS).join(" ")}${charts}`,
  );
}

/** An -o that names a picture stands for --plot. */
export function targetsOf(
  flags: OutputFlags & Pick<ReadOptions, "follow">,
  byDefault: OutputFormat,
): Targets {
  if (flags.output === "") throw usageError("--output needs a file name");
  const chosen = flags.json ? "json" : flags.format;
  const isChart = (chosen ?? flags.plot) === undefined && CHART_ENDING.test(flags.output ?? "");
  const plot = isChart ? flags.output : flags.plot;
  const output = isChart || flags.output === "-" ? undefined : flags.output;
  if (plot !== undefined && !CHART_ENDING.test(plot))
    throw usageError("--plot writes SVG or PNG: give a name that ends in .svg or .png");
  const format = chosen ?? formatOf(output, byDefault);
  if (flags.follow && (plot !== undefined || !(format === "table" || isForMachines(format))))
    throw usageError("--follow cannot write a chart or a document, which needs the whole input");
  return { format, output, plot };
}
