// Formats that qcc knows and does not read, each with a way to convert it.
import { Fault } from "../fault.js";

const python = (code: string): string => `python -c "${code}"`;

export const OTHER_SPREADSHEET =
  "a spreadsheet that is not .xlsx, or has a password; save it as CSV or .xlsx, or convert it with: soffice --convert-to xlsx FILE";

/** A column for each vector in the variable, whether that is an array or a struct. */
const MATLAB_TO_CSV = [
  "import numpy as n, scipy.io as s",
  "f = lambda k, v: [c for j in v for c in f(j, v[j])] if type(v) is dict else [(k, c) for c in n.atleast_2d(n.transpose(v)) if c.size > 1]",
  "k, c = zip(*f('x', s.loadmat('FILE', simplify_cells=True)['NAME']))",
  "n.savetxt('out.csv', n.transpose(c), delimiter=',', header=','.join(k), comments='')",
].join("; ");

/** The patterns are for the first bytes, in hexadecimal. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^d0cf11e0/, OTHER_SPREADSHEET],
  [
    /^52(494646|463634).{8}57415645/,
    `a WAV recording; convert it with: ${python("import numpy, scipy.io.wavfile as w; numpy.savetxt('out.csv', w.read('FILE')[1])")}`,
  ],
  [
    /^4d41544c414220.{6}204d4154/,
    `a MATLAB file; convert its variable NAME with: ${python(MATLAB_TO_CSV)}`,
  ],
  [
    /^934e554d5059/,
    `a NumPy array; convert it with: ${python("import numpy; numpy.savetxt('out.csv', numpy.load('FILE'))")}`,
  ],
  [
    /^4152524f573100/,
    `an Arrow file; convert it with: ${python("import pandas; pandas.read_feather('FILE').to_parquet('out.parquet')")}`,
  ],
  [/^255044462d/, "a PDF document; export its table as CSV"],
  [/^(425a683.3141|fd377a585a|28b52ffd)/, "packed with bzip2, xz or zstd; unpack it into a pipe"],
];

export function refuseForeign(start: Buffer): void {
  const magic = start.toString("hex", 0, 16);
  const format = SIGNATURES.find(([pattern]) => pattern.test(magic));
  if (format) throw new Fault(`the file is ${format[1]}`);
}
