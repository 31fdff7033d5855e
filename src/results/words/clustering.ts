// A series of yes and no, in its own terms: how often an event comes, and how often soon after another.

import type { Clustering, ClusteringCode } from "../../inference/diagnose/clustering.js";
import { significant, grouped, dataValue, counted } from "../../words.js";

const share = (rate: number): string =>
  `${significant(Number((100 * rate).toPrecision(rate < 0.995 ? 2 : 3)))}%`;

export function rateSentence({ event, count, rate }: Clustering): string {
  const times = count === 1 ? "once" : `${grouped(count)} times`;
  return `The rarer value, ${dataValue(event)}, is the event. It comes ${times}, in ${share(rate)} of the rows.`;
}

/** `within` is the finding's lag, as a time. */
function rateAfterSentences({ rate, rateAfter, lag }: Clustering, within: string): string[] {
  if (rateAfter === null) return [];
  const when = lag === 1 ? "Right after an event" : `In the ${within} after an event`;
  return [`${when}, one comes in ${share(rateAfter)} of the rows, against ${share(rate)} in all.`];
}

const ANSWERS: Readonly<Record<ClusteringCode, string>> = {
  "events-cluster": "Yes, the events cluster.",
  "events-apart": "No, they keep further apart than chance would put them.",
  "no-clustering": "There is no evidence of that.",
};

const CLUSTERING_QUESTION = "Do the events come in clusters?";

export function clusteringSentences(
  clustering: Clustering,
  within = counted(clustering.lag, "step"),
): string[] {
  return [CLUSTERING_QUESTION, ANSWERS[clustering.code], ...rateAfterSentences(clustering, within)];
}
