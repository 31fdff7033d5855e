// The peer for reading: csv-parse over a file, doing nothing with the rows.
import { createReadStream } from "node:fs";
import { parse } from "csv-parse";

createReadStream(process.argv[2]).pipe(parse()).resume();
