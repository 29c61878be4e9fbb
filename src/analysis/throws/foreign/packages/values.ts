/** Packages that make a value from text: decimals, versions, identifiers and dates. */
import { dateArgumentFromText, textOfDateArgument } from "../arguments/dates.ts";
import { noText } from "../arguments/given.ts";
import { firstTwoArguments, firstArgument } from "../arguments/raw.ts";
import { each, type Row, throws } from "../row.ts";
import type { Packages } from "./package.ts";

/** A number or another decimal is always taken. */
const decimal: Row = { ...throws("Error"), unless: noText, input: firstArgument };
const version: Row = { ...throws("TypeError"), unless: noText, input: firstTwoArguments };
const arithmetic = "plus minus times div mod eq gt gte lt lte cmp";

export const values: Packages = {
  "decimal.js": { rows: each(`Decimal ${arithmetic} add sub mul dividedBy equals greaterThan lessThan`, decimal) },
  "big.js": { rows: each(`Big ${arithmetic}`, decimal) },
  semver: { rows: each("gt gte lt lte eq neq compare rcompare major minor patch diff SemVer Range", version) },
  uuid: { rows: each("parse version", version) },
  "date-fns": {
    rows: each("format formatISO formatDistance formatDistanceToNow", {
      ...throws("RangeError"),
      only: dateArgumentFromText,
      input: textOfDateArgument,
    }),
  },
};
