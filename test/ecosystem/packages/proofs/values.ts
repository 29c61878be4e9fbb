import { each } from "./each.ts";

const arithmetic = "plus minus times div mod eq gt gte lt lte cmp";

export const values = {
  "decimal.js": {
    header: `import { Decimal } from "decimal.js"; const one = new Decimal(1);`,
    expected: [
      "new Decimal(text)",
      ...each(`${arithmetic} add sub mul dividedBy equals greaterThan lessThan`, "one._(text)"),
    ],
    defect: ["new Decimal(row.text)", `new Decimal(row.text || "0")`],
    safe: [
      `new Decimal("0")`,
      "new Decimal(Number(text))",
      "new Decimal(one.toFixed())",
      "one.div(0)",
      "one.plus(one)",
    ],
  },
  "big.js": {
    header: `import Big from "big.js"; const one = new Big(1);`,
    expected: ["new Big(text)", "Big(text)", ...each(arithmetic, "one._(text)")],
    defect: ["new Big(row.text)"],
    safe: [`new Big("0")`, "one.plus(text.length)"],
  },
  semver: {
    header: `import semver from "semver";`,
    expected: [
      ...each("gt gte lt lte eq neq compare rcompare diff", `semver._(text, "1.0.0")`),
      ...each("major minor patch", "semver._(text)"),
      ...each("SemVer Range", "new semver._(text)"),
    ],
    defect: [`semver.gt(row.text, "1.0.0")`],
    safe: [`semver.satisfies(text, "^1")`, "semver.valid(text)", `semver.major(semver.coerce("v2")!)`],
  },
  uuid: {
    header: `import * as uuid from "uuid";`,
    expected: each("parse version", "uuid._(text)"),
    safe: ["uuid.validate(text)", "uuid.v4()"],
  },
  "date-fns": {
    header: `import * as dates from "date-fns";`,
    expected: [
      `dates.format(new Date(text), "yyyy")`,
      "dates.formatDistance(new Date(text), 0)",
      ...each("formatISO formatDistanceToNow", "dates._(dates.parseISO(text))"),
    ],
    defect: [`dates.format(new Date(row.text), "yyyy")`],
    safe: [`dates.format(new Date(), "yyyy")`, "dates.parseISO(text)"],
  },
};
