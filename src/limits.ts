const MIB = 2 ** 20;

/** The size limits. docs/input.md gives users the main ones. */
export const LIMITS = {
  valuesPerSeries: 12_000_000,
  /** Rows × chosen columns. */
  valuesPerFile: 24_000_000,
  seriesPerFile: 200_000,
  /** Comments and other rows inside a table that are not data. Empty lines do not count. */
  skippedRows: 100_000,
  lineBytes: 4 * MIB,
  columns: 20_000,
  /** A gzip or zip may unpack to `unpackedBytes`, or to `unpackRatio` times its size if that is more. */
  unpackedBytes: 128 * MIB,
  unpackRatio: 200,
  /** A zip, or a piped Parquet file, is read from its end, and so is held whole. */
  heldBytes: 512 * MIB,
  /** A workbook's XML, or one column of a Parquet row group, is unpacked all at once. */
  partBytes: 256 * MIB,
  /** One record of JSON, or a file that is no list of records, is parsed whole, and takes many times its size. */
  jsonValueBytes: 32 * MIB,
  jsonDepth: 100,
  resamples: 10_000_000,
  /** Resamples × statistics: one series' replicates are held at once. */
  replicatesPerSeries: 50_000_000,
  /** For diagnose and cross, which hold a column for each lag. */
  lagsTimesValues: 25_000_000,
  /** The time of BDS grows with the square of the length. */
  bdsValues: 50_000,
  scanLags: 10_000,
  gridPoints: 10_000,
} as const;

/** A test needs this many pairs. */
export const FEWEST_PAIRS = 10;
