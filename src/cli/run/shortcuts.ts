/** The flags of a run, as far as they decide its time. A command has only some. */
export interface TimeFlags {
  readonly resamples?: number;
  readonly runs?: number;
  readonly window?: number;
  readonly step?: number;
  readonly maxLag?: number;
  readonly null?: string;
  /** Whether the command takes --null asymptotic. */
  readonly hasAsymptotic?: boolean;
}

const FEW_RESAMPLES = 999;

/** What would shorten a long run. */
export function shortcuts({
  resamples = 0,
  runs,
  window,
  step = 1,
  maxLag = 0,
  null: method,
  hasAsymptotic,
}: TimeFlags): string {
  const isResampled = method !== "asymptotic";
  const flags = [
    window !== undefined && step < window / 10 && `--step ${Math.ceil(window / 10)}`,
    isResampled && hasAsymptotic && "--null asymptotic",
    isResampled && resamples > 2 * FEW_RESAMPLES && `--resamples ${FEW_RESAMPLES}`,
    runs !== undefined && "fewer --runs",
    maxLag > 5 && "a smaller --max-lag",
  ].filter(Boolean);
  return flags.length > 0 ? flags.join(", or ") : "fewer values, as with --from";
}
