// What a command that reads series asks for.
import type { Files } from "../../execution/reading.js";
import type { Source } from "../../input/formats/sources.js";
import type { OutputFormat } from "../../output/formats.js";
import type { View } from "../../output/views/view.js";
import type { KindName, Question, Result } from "../../results/list.js";
import { Reporter } from "./reporter.js";

export interface Plan<K extends KindName> extends Question<K> {
  /** Prints something else for machines than the records. */
  readonly emit?: (result: Result<K>, reporter: Reporter) => Promise<void>;
  /** What --fail-on-reject waits for, if that is not a record's rejection. */
  readonly finds?: (result: Result<K>) => boolean;
  /** Shows people something else than the kind's own view. */
  readonly view?: View<K>;
  readonly defaultFormat?: OutputFormat;
  /** The command can use a series with holes, and so takes --missing keep. */
  readonly takesHoles?: boolean;
  /** Reads the sources in a way of its own. */
  readonly read?: (sources: readonly Source[]) => Files;
  /** Show several series one after another in full, and not as rows of one table. */
  readonly showsEach?: boolean;
}
