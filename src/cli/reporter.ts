import type { ReadOptions } from "../input/options.js";

// One run's output: its records or its document, its chart, its warnings and its progress.
import { extname } from "node:path";
import { version } from "../../package.json";
import { usageError } from "../errors.js";
import type { Source } from "../input/formats/sources.js";
import type { Chart } from "../output/charts/parts.js";
import { besideVerdict, type Block } from "../output/document.js";
import { MACHINE_FORMATS, type OutputFormat, type Serialiser } from "../output/formats.js";
import { shellCommand } from "../output/text.js";
import type { FlatRecord } from "../results/records.js";
import { counted } from "../words.js";
import { checkTargets, openFile, STDOUT, type Destination } from "./destination.js";
import { onStop, printError } from "./exit.js";
import type { OutputFlags } from "./flags.js";
import { Progress } from "./progress.js";
import { shortcuts, type TimeFlags } from "./shortcuts.js";

/** What a person sees. Each part is made only if it is needed. */
export interface Presentation {
  readonly document: () => Block[];
  readonly charts: () => Chart[];
}

const ENDINGS: Readonly<Record<string, OutputFormat>> = {
  ".txt": "table",
  ".json": "json",
  ".ndjson": "ndjson",
  ".jsonl": "ndjson",
  ".csv": "csv",
  ".tsv": "tsv",
  ".html": "html",
  ".htm": "html",
};

const MOST_WARNINGS = 20;

function formatOf({ format, json, output }: OutputFlags, byDefault: OutputFormat): OutputFormat {
  if (format ?? json) return format ?? "json";
  const ending = extname(output ?? "").toLowerCase();
  if (ending === "") return byDefault;
  if (Object.hasOwn(ENDINGS, ending)) return ENDINGS[ending];
  throw usageError(
    `no format has the ending ${ending}; give --format, or use ${Object.keys(ENDINGS).join(" ")}`,
  );
}

export class Reporter {
  readonly progress: Progress;
  /** Whether `finish` will want a document or a chart, for which the caller must keep its results. */
  readonly presents: boolean;
  private readonly format: OutputFormat;
  private readonly out: Destination;
  private readonly chart: Destination | undefined;
  private serialiser: Serialiser | undefined;
  private readonly remarks: string[] = [];
  private readonly warned = new Set<string>();
  private unshownWarnings = 0;
  private readonly caveats: string[] = [];
  private readonly withdraw: () => void;

  constructor(
    private readonly flags: OutputFlags & TimeFlags & Pick<ReadOptions, "follow">,
    inputs: readonly Source[],
    defaultFormat: OutputFormat = "table",
  ) {
    const { plot, quiet } = flags;
    const output = flags.output === "-" ? undefined : flags.output;
    this.format = formatOf(flags, defaultFormat);
    if (plot !== undefined && !/\.svg$/i.test(plot))
      throw usageError("--plot writes SVG: give a name that ends in .svg");
    if (flags.follow && this.format === "html")
      throw usageError("--follow cannot write a page, which needs the whole input");
    if (output === "") throw usageError("--output needs a file name");
    checkTargets(
      [output, plot].filter((path) => path !== undefined),
      inputs,
    );
    this.out = output === undefined ? STDOUT : openFile(output, flags.follow);
    this.chart = plot === undefined ? undefined : openFile(plot);
    this.presents = this.format === "table" || this.format === "html" || plot !== undefined;
    this.progress = new Progress(!quiet && !flags.follow && process.stderr.isTTY, (time) =>
      this.remark(`this will take about ${time}; to shorten it, try ${shortcuts(flags)}`, quiet),
    );
    this.withdraw = onStop(() => {
      this.progress.stop();
      // What was printed stays usable: a JSON array gets its closing bracket.
      if (this.out === STDOUT && this.serialiser) process.stdout.write(this.serialiser.close());
    });
    for (const warning of flags.warnings) this.remark(`warning: ${warning}`, quiet);
  }

  /** Streams records, if the format is for machines. `fields` must be the same on every call. */
  async emit(fields: readonly string[], records: readonly FlatRecord[]): Promise<void> {
    if (this.format === "table" || this.format === "html" || records.length === 0) return;
    this.serialiser ??= MACHINE_FORMATS[this.format](fields);
    this.progress.clear();
    await this.out.write(this.serialiser.add(records));
  }

  /** Warnings about one subject that differ only in their numbers are shown once. */
  warn(subject: string, warning: string): void {
    const key = `${subject}\n${warning.replace(/[\d.,]+/g, "")}`;
    if (this.warned.has(key)) return;
    if (this.warned.size === MOST_WARNINGS) return void this.unshownWarnings++;
    this.warned.add(key);
    this.remark(`warning: ${subject}: ${warning}`, this.flags.quiet);
  }

  /** A warning that also stands in the table. */
  caution(subject: string, warning: string): void {
    this.warn(subject, warning);
    this.caveats.push(warning);
  }

  /** Something that the records cannot carry. */
  tell(message: string): void {
    if (!this.presents) this.remark(message, this.flags.quiet);
  }

  /** Prints part of a document now, ahead of `finish`. */
  async show(blocks: readonly Block[]): Promise<void> {
    await this.out.write(await this.forTerminal(blocks));
  }

  private async forTerminal(blocks: readonly Block[]): Promise<Iterable<string>> {
    const { renderTerminal } = await import("../output/terminal/render.js");
    return renderTerminal(blocks, this.flags.color && !process.env.NO_COLOR && this.out === STDOUT);
  }

  error(message: string): void {
    this.remark(message, false);
  }

  private remark(message: string, silent = false): void {
    if (this.format === "html") this.remarks.push(message);
    this.progress.clear();
    if (!silent) printError(message);
  }

  private async render(presentation: Presentation, svg: string): Promise<Iterable<string>> {
    const document = (): Block[] =>
      besideVerdict(presentation.document(), [...this.flags.warnings, ...this.caveats]);
    if (this.format === "table") return this.forTerminal(document());
    if (this.format !== "html") return [this.serialiser?.close() ?? ""];
    const { renderHtml } = await import("../output/html.js");
    const command = shellCommand(["qcc", ...process.argv.slice(2)]);
    return [renderHtml(document(), svg, this.remarks, { command, seed: this.flags.seed, version })];
  }

  async finish(presentation: Presentation): Promise<void> {
    this.progress.stop();
    if (this.unshownWarnings > 0) {
      const more = counted(this.unshownWarnings, "more warning");
      this.remark(
        `warning: ${more}; the records have them all, in the field "warnings"`,
        this.flags.quiet,
      );
    }
    let svg = "";
    if (this.chart ?? this.format === "html") {
      const { renderSvg } = await import("../output/charts/render.js");
      svg = await renderSvg(presentation.charts());
    }
    await this.chart?.write([`${svg}\n`]);
    this.chart?.commit();
    const text = await this.render(presentation, svg);
    this.withdraw();
    await this.out.write(text);
    this.out.commit();
  }
}
