// qcc cycles beside the plain envelope spectrum, on real bearings: node scripts/bearing-study.js FOLDER
import FFT from "fft.js";
import {
  bearingRecords,
  isDefect,
  isRaceFault,
  sizeCycles,
  withImpulses,
} from "./study/bearings.js";
import { mean, printTable } from "./study/common.js";

/** The tallest line from 40 to 500 Hz in the spectrum of the analytic signal's modulus. */
function envelopePeak({ values, rate }) {
  const fft = new FFT(2 ** Math.ceil(Math.log2(values.length)));
  const transformed = (real) => {
    const centre = mean(real);
    const out = fft.createComplexArray();
    fft.transform(
      out,
      fft.toComplexArray(Array.from({ length: fft.size }, (_, t) => (real[t] ?? centre) - centre)),
    );
    return out;
  };
  const analytic = fft.createComplexArray();
  fft.inverseTransform(analytic, transformed(values).fill(0, fft.size));
  const spectrum = transformed(
    values.map((_, t) => Math.hypot(analytic[2 * t], analytic[2 * t + 1])),
  );
  const lines = Array.from({ length: fft.size / 2 }, (_, i) => ({
    hertz: (i * rate) / fft.size,
    height: Math.hypot(spectrum[2 * i], spectrum[2 * i + 1]),
  }));
  return lines
    .filter(({ hertz }) => hertz >= 40 && hertz <= 500)
    .sort((a, b) => b.height - a.height)[0].hertz;
}

const all = bearingRecords(process.argv[2]);
const sets = {
  "Race faults": all.filter(isRaceFault),
  "The same, with impulses": all.filter(isRaceFault).map(withImpulses),
  "Ball faults": all.filter(({ defect }) => defect === "ball"),
};
const rows = Object.entries(sets).map(([name, records]) => {
  const answers = records.map((record) => sizeCycles(record, true));
  const count = (isRight) => String(records.filter(isRight).length);
  return [
    name,
    String(records.length),
    count((record, i) => isDefect(answers[i].first.hertz, record)),
    count(
      (record, i) =>
        answers[i].asked[0].reject && answers[i].asked[0].given === `${record[record.defect]}Hz`,
    ),
    count((record) => isDefect(envelopePeak(record), record)),
  ];
});
printTable(
  "Defects named",
  ["Records", "Count", "qcc, blind", "qcc, asked", "Envelope spectrum"],
  rows,
);
