// Flags for reading and preparing a series.
import type { Option } from "commander";
import { parseRemoval } from "../../inference/decomposition/removal.js";
import { DATE_ORDERS, DROPS } from "../../input/options.js";
import { AGGREGATES, PERIODS } from "../../prepare/every.js";
import { parseResidualModel } from "../../prepare/fits/model.js";
import { TRANSFORMS } from "../../prepare/series.js";
import { flag, group, texts } from "./define.js";
import * as parse from "./parsers.js";

export const columnFlag = (): Option =>
  flag("--column <name|number>", "the column to test; repeat it for several", texts).helpGroup(
    "Choosing the data:",
  );

export const inputFlags = (): Option[] => [
  ...group("Choosing the data", [
    flag("--sheet <name|number>", "the sheet of a workbook"),
    flag("--by <column>", 'the column that names each row\'s series, or "none"'),
    flag("--series <name>", "only this series of a panel or wide file; repeatable", texts),
    flag("--from <date>", "first date to test; without times, the first value's number"),
    flag("--to <date>", "last date to test"),
  ]),
  ...group("Preparing the series", [
    flag("--transform <kind>", "auto takes log returns of prices").choices(["auto", ...TRANSFORMS]),
    flag("--market <path>", "take out what it shares with this series, or with a directory's mean"),
    flag(
      "--remove <what>",
      "first take out: trend, season:period=12, or auto for what report finds; repeatable",
      parse.repeatable((text) => {
        parseRemoval(text);
        return text.trim().toLowerCase();
      }),
    ),
    flag(
      "--residuals <model>",
      "use what a fit leaves: ar:order=P|auto, or garch or gjr with ar=P and errors=t|normal; each takes robust=1",
      parseResidualModel,
    ),
    flag("--every <period>", `one value per ${PERIODS.join(", ")} or N rows`, parse.every),
    flag("--aggregate <rule>", "how --every joins values, if their name does not tell").choices(
      Object.keys(AGGREGATES),
    ),
    flag("--missing <action>", "keep leaves holes in place, for test, cacf and read").choices([
      "drop",
      "keep",
      "error",
    ]),
    flag("--drop <rows>", "leave out copied rows, weekends or overnight changes; repeatable")
      .choices(DROPS)
      .argParser(parse.repeatable(parse.oneOf(DROPS))),
  ]),
  ...group("If the file is misread", [
    flag("--time <column>", 'the column that orders the rows, or "none"'),
    flag("--date-order <order>", "how to read 01/02/03").choices(DATE_ORDERS),
    flag("--na <text>", "another marker of a missing value; repeatable", texts),
    flag("--keep-codes", "read -999 and its kin as numbers"),
    flag("--delimiter <character>", "also comma, semicolon, tab, bar or space", parse.delimiter),
    flag("--decimal <mark>", '"." or ","', parse.decimalMark),
    flag("--encoding <name>", "such as utf-16le or windows-1250"),
    flag("--skip <lines>", "lines to ignore at the top", parse.wholeNumber(0, 1e9)),
    flag("--no-header", "the first row is data"),
  ]),
];
