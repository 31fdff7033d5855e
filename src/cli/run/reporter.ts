// One run's output: its records or its document, its chart, its warnings and its progress.
import { basename } from "node:path";
import { version } from "../../../package.json";
import { findSources, type Source } from "../../input/formats/sources.js";
import type { ReadOptions } from "../../input/options.js";
import type { Chart } from "../../output/charts/parts.js";
import { besideVerdict, type Block } from "../../output/document.js";
import {
  isForMachines,
  MACHINE_FORMATS,
  type OutputFormat,
  type Serialiser,
} from "../../output/formats.js";
import { renderLatex } from "../../output/paper/latex.js";
import { renderMarkdown } from "../../output/paper/markdown.js";
import { type PaperTable, tablesIn, withCautions } from "../../output/paper/table.js";
import type { FlatRecord } from "../../results/records.js";
import { shellCommand } from "../../shell.js";
import { counted, withoutNumbers } from "../../words.js";
import type { OutputFlags } from "../flags/output.js";
import { checkTargets, type Destination, openFile, STDOUT } from "./destination.js";
import { onStop, printError } from "./exit.js";
import { Progress } from "./progress.js";
import { targetsOf } from "./targets.js";

/** What a person sees. Each part is made only if it is needed. */
export interface Presentation {
  readonly document: (isPage?: boolean) => Block[];
  readonly charts: () => Chart[];
  /** On a page, the charts follow the table. */
  readonly leadsWithTable?: boolean;
  readonly seriesInFull?: number;
  /** For LaTeX and Markdown. By default, the tables of the document. */
  readonly paper?: () => PaperTable[];
}

const MOST_WARNINGS = 20;

export class Reporter {
  readonly progress: Progress;
  /** Whether `finish` will want a document or a chart, for which the caller must keep its results. */
  readonly presents: boolean;
  private readonly format: OutputFormat;
  private readonly isPng: boolean;
  private readonly out: Destination;
  private readonly chart: Destination | undefined;
  private serialiser: Serialiser | undefined;
  private readonly remarks: string[] = [];
  private readonly warned = new Set<string>();
  private unshownWarnings = 0;
  private readonly caveats: string[] = [];
  private readonly withdraw: () => void;

  constructor(
    private readonly flags: OutputFlags & Pick<ReadOptions, "follow" | "market" | "recursive">,
    private readonly inputs: readonly Source[],
    defaultFormat: OutputFormat = "table",
  ) {
    const { quiet } = flags;
    const { format, output, plot } = targetsOf(flags, defaultFormat);
    this.format = format;
    this.isPng = /\.png$/i.test(plot ?? "");
    checkTargets(
      [output, plot].filter((path) => path !== undefined),
      [
        ...inputs,
        ...(flags.market && (output ?? plot)
          ? findSources([flags.market], flags.recursive ?? false)
          : []),
      ],
    );
    this.out = output === undefined ? STDOUT : openFile(output, flags.follow);
    this.chart = plot === undefined ? undefined : openFile(plot);
    this.presents = !isForMachines(format) || plot !== undefined;
    this.progress = new Progress(!quiet && !flags.follow && process.stderr.isTTY);
    this.withdraw = onStop(() => {
      this.progress.stop();
      // What was printed stays usable: a JSON array gets its closing bracket.
      if (this.out === STDOUT && this.serialiser) process.stdout.write(this.serialiser.close());
    });
    for (const warning of flags.warnings) this.remark(`warning: ${warning}`, quiet);
    if (plot !== flags.plot)
      this.remark(`${plot} names a picture, so -o is taken as --plot`, quiet);
  }

  /** Streams records, if the format is for machines. `fields` must be the same on every call. */
  async emit(fields: readonly string[], records: readonly FlatRecord[]): Promise<void> {
    if (records.length > 0) this.expect(fields);
    if (!this.serialiser || records.length === 0) return;
    this.progress.clear();
    await this.out.write(this.serialiser.add(records));
  }

  /** Makes sure of a header or an empty array, if no record should follow. */
  expect(fields: readonly string[]): void {
    if (isForMachines(this.format)) this.serialiser ??= MACHINE_FORMATS[this.format](fields);
  }

  /** Warnings about one subject that differ only in their numbers are shown once. */
  warn(subject: string, warning: string): void {
    const key = `${subject}\n${withoutNumbers(warning)}`;
    if (this.warned.has(key)) return;
    if (this.warned.size === MOST_WARNINGS) {
      this.unshownWarnings++;
      return;
    }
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
    const { renderTerminal } = await import("../../output/terminal/render.js");
    return renderTerminal(blocks, this.flags.color && !process.env.NO_COLOR && this.out === STDOUT);
  }

  error(message: string): void {
    this.remark(message, false);
  }

  private remark(message: string, silent = false): void {
    if (this.format === "html") this.remarks.push(this.withoutFolders(message));
    this.progress.clear();
    if (!silent) printError(message);
  }

  /** A page names files without the sender's folders. */
  private withoutFolders(message: string): string {
    const own = this.inputs.find(({ path }) => message.includes(path));
    return own ? message.replaceAll(own.path, () => basename(own.path)) : message;
  }

  private async draw(presentation: Presentation, chart: Destination): Promise<void> {
    const { renderSvg } = await import("../../output/charts/render.js");
    const svg = await renderSvg(presentation.charts());
    if (this.isPng)
      await chart.writeBytes(await (await import("../../output/charts/png.js")).renderPng(svg));
    else await chart.write([`${svg}\n`]);
    chart.commit();
  }

  private async render(presentation: Presentation): Promise<Iterable<string>> {
    const { format } = this;
    if (isForMachines(format)) return [this.serialiser?.close() ?? ""];
    const caveats = [...this.flags.warnings, ...this.caveats];
    if (format === "latex" || format === "markdown") {
      const tables = presentation.paper?.() ?? tablesIn(presentation.document());
      const render = format === "latex" ? renderLatex : renderMarkdown;
      return [render(withCautions(tables, caveats))];
    }
    const blocks = besideVerdict(presentation.document(format === "html"), caveats);
    if (format === "table") return this.forTerminal(blocks);

    const { renderHtml } = await import("../../output/page/html.js");
    const command = shellCommand(["qcc", ...process.argv.slice(2)]);
    return [
      await renderHtml(
        {
          blocks,
          charts: presentation.charts(),
          warnings: this.remarks,
          leadsWithTable: presentation.leadsWithTable,
          seriesInFull: presentation.seriesInFull,
        },
        { command, seed: this.flags.seed, version },
      ),
    ];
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
    if (this.chart) await this.draw(presentation, this.chart);
    const text = await this.render(presentation);
    this.withdraw();
    await this.out.write(text);
    this.out.commit();
  }
}
