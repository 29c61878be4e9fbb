const header = `
  import { err, ok, type Result } from "resultwise";
  declare function save(id?: number): Result<number, Error>;
  declare const text: string, flag: boolean;
`;
const times = (count, write, separator = "\n") =>
  Array.from({ length: count }, (_, index) => write(index)).join(separator);

/** Generated code of the largest sizes that we answer for. Each has mistakes at its far end, by rule and number. */
export const extremes = {
  "a 5,000-term expression": {
    code: `${header}
      export const joined = ${times(5000, () => "text", " + ")} + save();
      if (${times(5000, (index) => `text === "${index}"`, " || ")} || save()) save();`,
    findings: { "no-misused-result": 2, "no-floating-result": 1 },
  },
  "1,000-deep nesting": {
    code: `${header}
      export function blocks(): Result<number, Error> {
        ${times(1000, () => "if (flag) {")}
        save();
        if (text) throw new Error();
        ${"}".repeat(1000)}
        return ok(1);
      }
      export function checks(): Result<number, Error> {
        ${times(1000, (index) => `const r${index} = save(); if (r${index}.ok) {`)}
        return ok(1);
        ${times(1000, (index) => `} return r${999 - index};`)}
      }`,
    findings: { "no-floating-result": 1, "no-throw-in-result": 1, "prefer-and-then": 1 },
  },
  "a 10,000-function call cycle": {
    code: `${header}
      ${times(9999, (index) => `function f${index}(): number { return f${index + 1}(); }`)}
      function f9999(): number { if (flag) throw new RangeError(); return f0(); }
      export function run(): Result<number, Error> { return ok(f0()); }`,
    // Under the option `everywhere`, each call in the cycle counts.
    findings: { "wrap-throwing-call": 10_001 },
  },
  "a 1,000-member error union": {
    code: `${header}
      ${times(1000, (index) => `class E${index} extends Error { readonly kind = "e${index}"; }`)}
      class Twin extends Error { readonly kind = "e999"; }
      declare function load(): Result<number, ${times(1000, (index) => `E${index}`, " | ")} | Twin>;
      load();
      const loaded = load();
      if (!loaded.ok) switch (loaded.error.kind) { ${times(999, (index) => `case "e${index}": break;`)} }`,
    findings: { "no-floating-result": 1, "exhaustive-match": 1, "typed-errors": 1 },
  },
};
