// What a report and its events must hold for a case of dated-, real- or kind-cases.json.
const isNear = (value, wanted, share) => Math.abs(value / wanted - 1) <= share;
const isIn = (row, [first, last]) => first <= row && row <= last;

/** An episode counts as two steps. */
const changesIn = (events) =>
  events.flatMap((own) => {
    if (own.event === "episode")
      return [
        { ...own, event: "step" },
        { ...own, event: "step", row: own.last_row + 1, size: -own.size },
      ];
    return ["step", "bend"].includes(own.event) ? [own] : [];
  });

const CHECKS = {
  shape: (wanted, { level }) => wanted.includes(level.shape),
  rises: (wanted, { level }) => wanted === level.level_end > level.level_start,
  not_found: (wanted, { found }) => !found.some(({ statistic }) => wanted.includes(statistic)),
  seasons(wanted, { cycles }) {
    const seasons = cycles.filter(({ season }) => season);
    if (Object.keys(wanted).length === 0) return seasons.length === 0;
    return Object.entries(wanted).every(([name, height]) =>
      seasons.some(
        ({ season, swing }) => season === name && (height === null || isNear(swing, height, 0.2)),
      ),
    );
  },
  other_cycles(wanted, { cycles }) {
    const others = cycles.filter(({ season }) => !season);
    return (
      others.length === wanted.length &&
      wanted.every((period) => others.some((own) => isNear(own.period, period, 0.03)))
    );
  },
  changes(wanted, { events }) {
    const sure = changesIn(events).filter((own) => own.sure);
    const fits = ({ event, rows, size }, i) =>
      sure[i].event === event &&
      isIn(sure[i].row, rows) &&
      (size === undefined || isNear(sure[i].size, size, 0.2));
    return sure.length === wanted.length && wanted.every(fits);
  },
  has_changes: (wanted, { events }) =>
    wanted.every((rows) => changesIn(events).some(({ row }) => isIn(row, rows))),
  no_steps: (_, { events }) => !events.some(({ event, sure }) => sure && event === "step"),
  outliers: (wanted, { events }) =>
    wanted.every(([first, last]) =>
      events.some(
        ({ event, row, last_row }) =>
          ["outlier", "episode"].includes(event) && row <= last && first <= (last_row ?? row),
      ),
    ),
  height: (wanted, { cycles }) => isNear(cycles[0]?.swing, wanted, 0.25),
  high: (wanted, { level }) => isIn(level.high_row, wanted),
  constant: (wanted, { events }) =>
    wanted.every(([first, last]) =>
      events.some(
        ({ event, row, last_row }) => event === "constant" && row === first && last_row === last,
      ),
    ),
  says: (wanted, { text }) => wanted.every((pattern) => new RegExp(pattern, "i").test(text)),
  never_says: (wanted, { text }) => !wanted.some((pattern) => new RegExp(pattern, "i").test(text)),
  spread: (wanted, { events }) =>
    wanted.every((rows) => events.some(({ event, row }) => event === "spread" && isIn(row, rows))),
};

/** The keys of a case that do not hold. */
export function missesOf(wanted, questions, events, text = "") {
  const found = questions.filter(({ reject }) => reject);
  const got = {
    level: questions[0],
    found,
    cycles: found.filter(({ statistic }) => statistic === "cycle"),
    events,
    text,
  };
  return Object.keys(CHECKS).filter((key) => key in wanted && !CHECKS[key](wanted[key], got));
}
