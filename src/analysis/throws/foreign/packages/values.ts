/** Packages that make a value from text: decimals, versions, identifiers and dates. */
import { dateArgumentFromText, vettedDateArgument } from "../arguments/dates.ts";
import { noText } from "../arguments/given.ts";
import { vettedArguments, vettedFirst } from "../arguments/vetted.ts";
import { each, type Row, throws } from "../row.ts";
import type { Packages } from "./package.ts";

/** A number or another decimal is always taken. */
const decimal: Row = { ...throws("Error"), unless: noText, defectIf: vettedFirst };
const version: Row = { ...throws("TypeError"), unless: noText, defectIf: vettedArguments };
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
      defectIf: vettedDateArgument,
    }),
  },
};
