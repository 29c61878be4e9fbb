import { basename } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { applyEdits } from "../../src/edits/edit.ts";
import { convertFunction } from "../../src/refactors/convert-function.ts";
import { convertTry } from "../../src/refactors/convert-try.ts";
import { contextFor, dedent, openProgram, sourceProject, unmark } from "../support/project.ts";

const marked = {
  "nested.ts": `
    import { Result } from "resultwise";
    try {
      try {
        JSON.parse(«»"1");
      } catch {}
    } catch {}
    «»JSON.parse("2");`,
  "half.ts": `
    export function «»half(n: number): number {
      if (n % 2 !== 0) throw new RangeError("odd");
      return «»n / 2;
    }
    export function «»held(n: number) {
      if (n) throw new Error();
    }
    [1].map(held);`,
  "user.ts": `
    import { half } from "./half.ts";
    export function f(n: number) {
      try {
        return half(n);
      } catch {
        return 0;
      }
    }
    try {
      JSON.parse("");
    } catch {}
    half(2);`,
  "broken.ts": `try { «»JSON.parse(""); } catch {`,
};
const sources = Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, unmark(dedent(text))]));

describe.each(["7", "6"])("on TypeScript %s", (version) => {
  let program;
  beforeAll(async () => {
    const files = Object.fromEntries(Object.entries(sources).map(([name, { code }]) => [name, code]));
    program = await openProgram(sourceProject(files), version);
  });

  const offered = (refactor, name, mark) => refactor.offer(contextFor(program, name), sources[name].ranges[mark]);
  const outcome = (offer) =>
    Object.fromEntries(
      [...offer.changes()].map(([path, edits]) => [basename(path), applyEdits(program.file(path).text, edits)]),
    );

  it("converts the innermost try statement at the cursor", () => {
    expect(outcome(offered(convertTry, "nested.ts", 0))).toEqual({
      "nested.ts": dedent(`
        import { Result } from "resultwise";
        try {
          void Result.try(() => JSON.parse("1"));
        } catch {}
        JSON.parse("2");`),
    });
  });

  it("converts one function, the try statements that catch it and its other callers", () => {
    const offer = offered(convertFunction, "half.ts", 0);
    expect(offer.title).toBe("Convert half and its callers to Result");
    const { "half.ts": half, "user.ts": user } = outcome(offer);
    expect(half).toContain("half(n: number): Result<number, RangeError> {");
    expect(half).toContain("if (n) throw new Error();");
    expect(user).toBe(
      dedent(`
        import { half } from "./half.ts";
        export function f(n: number) {
          return half(n).unwrapOr(0);
        }
        try {
          JSON.parse("");
        } catch {}
        half(2).orThrow();`),
    );
  });

  it("offers nothing where it does not apply", () => {
    expect(offered(convertTry, "nested.ts", 1)).toBeUndefined();
    expect(offered(convertTry, "broken.ts", 0)).toBeUndefined();
    expect(offered(convertFunction, "half.ts", 1)).toBeUndefined();
    expect(offered(convertFunction, "half.ts", 2)).toBeUndefined();
  });
});
