// What `map` says.
import { strongest } from "../../inference/nulls/joint.js";
import { counted, equalsP, fixed } from "../../words.js";
import { mapChart } from "../charts/single.js";
import { note, paragraph, title } from "../document.js";
import { nullName } from "../run-names.js";
import { drawHeatMap } from "../terminal/heat-map.js";
import { statisticName } from "../text.js";
import { overallVerdict, statisticsTable } from "./common.js";
import type { View } from "./view.js";

export const MAP_VIEW: View<"map"> = {
  document({ records }) {
    const [first] = records;
    const best = strongest(records);
    const count = records.filter(({ reject }) => reject).length;
    const finding = `${count} of ${records.length} splits reject. The strongest is ${statisticName(best)} = ${fixed(best.value)}, adjusted ${equalsP(best.p_adjusted)}.`;
    return [
      title(`Correlation at lag ${first.lag} of the values between quantiles p and q`),
      note(`Adjusted for all ${counted(records.length, "split")}, by ${nullName(first)}.`),
      {
        kind: "drawing",
        draw: (paint) => drawHeatMap(records, paint),
        instead: statisticsTable(records),
      },
      overallVerdict(records),
      ...(count > 0 ? [paragraph(finding)] : []),
    ];
  },
  charts: ({ series, records }) => [mapChart(series, records)],
};
