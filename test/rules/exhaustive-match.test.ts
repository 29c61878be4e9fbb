import { exhaustiveMatch } from "../../src/rules/exhaustive-match.ts";
import { testRule } from "../support/rule-tester.ts";
import { everyRelease, inEveryLibrary } from "./peer-libraries.ts";

const declarations = `type Fault = { kind: "gone" } | { kind: "late" } | { kind: "full" };
declare const r: Result<number, Fault>;
declare function use(value?: unknown): void;`;

const header = `import { match, matchError, type Result } from "resultwise";
${declarations}
class Gone { readonly _tag = "Gone"; } class Late { readonly _tag = "Late"; } class Full { readonly _tag = "Full"; }
enum Code { Gone, Late }
declare const classes: Result<number, Gone | Late | Full>, codes: Result<number, Code>, words: Result<"x" | "y", "a" | "b">;`;

const strict = (code, more) => ({ code, options: { allowDefault: false }, ...more });
const oxide = (code, more) => ({
  header: `import { match, type Option, type Result } from "oxide.ts";\n${declarations}\ndeclare const option: Option<1>;`,
  code,
  ...more,
});

testRule(exhaustiveMatch, {
  header,
  files: {
    "codes.ts": `import type { Result } from "resultwise";
      export enum Status { Gone = "gone", Late = "late" }
      export declare const status: Result<1, Status>;`,
  },
  valid: [
    `if (!r.ok) switch (r.error.kind) { case "gone": case "late": case "full": use(); }`,
    `if (!r.ok) switch (r.error.kind) { case "gone": break; default: use(); }`,
    `if (!r.ok) { let text = "Failed"; switch (r.error.kind) { case "gone": text = "Gone"; break; } use(text); }`,
    `function f() { if (r.ok || r.error.kind === "gone") return; switch (r.error.kind) { case "late": case "full": } }`,
    `function f(fault: Fault) { switch (fault.kind) { case "gone": } }`,
    `if (words.ok) switch (words.value) { case "x": }`,
    `declare const other: { error: Fault }; switch (other.error.kind) { case "gone": }`,
    `declare const open: Result<1, string>; if (!open.ok) switch (open.error) { case "gone": }`,
    `declare const label: "a" | "b"; if (!words.ok) switch (words.error) { case label: }`,
    `r.map((value) => { switch (value) { case 1: } });`,
    `if (!r.ok) { if (r.error.kind === "gone") use(); }`,
    `if (!r.ok) { if (r.error.kind === "gone") use(); else if (r.error.kind === "late") use(); else use(); }`,
    `if (!r.ok) { if (r.error.kind === "gone") use(); else if (r.error.kind === "late") use(); use(); }`,
    `if (!r.ok) { if (r.error.kind === "gone") use(); else if (r.error.kind === "late" || r.error.kind === "full") use(); }`,
    `function f() { if (!r.ok) { if (r.error.kind === "gone") use(); else if (r.error.kind === "late") use(); } return r; }`,
    `r.mapErr((e) => { if (Math.random()) use(); else if (e.kind === "late") use(); });`,
    `classes.mapErr((e) => { if (e instanceof Gone) use(); else if (e instanceof Late || e instanceof Full) use(); });`,
    `declare const open: Result<1, Error>; open.mapErr((e) => { if (e instanceof TypeError) use(); else if (e instanceof RangeError) use(); });`,
    `r.match({ ok: use, err: use });`,
    `matchError(classes, { Gone: use, _: use });`,
    strict(`matchError(classes, { Gone: use, Late: use, Full: use });`),
    strict(`declare const fault: Fault; match(fault, { gone: use, _: use }, "kind");`),
    strict(`if (!words.ok) switch (words.error) { case "a": case "b": break; default: use(); }`),
    oxide(`match(r, { Ok: use, _: use }); match(r, { Ok: use, Err: use }); match(1, [[1, "one"], () => "other"]);`),
    oxide(`function f() { if (r.isErr()) return; match(r, { Ok: use }); }`),
    oxide(`const failures = { Err: use }; match(r, { Ok: use, ...failures });`),
    `function f() { if (words.ok) return words; switch (words.error) { case "a": return 0; } return words; }`,
    `function f() { if (words.ok) return; switch (words.error) { case "a": return 0; } throw words.error; }`,

    `function f() { if (!r.ok) { switch (r.error.kind) { case "late": return 0; } use(r.error); throw new Error(); } }`,
  ],
  invalid: [
    `if (!r.ok) { let text = ""; switch («r.error.kind») { case "gone": text = "Gone"; break; } use(text); }`,
    `function f() { if (!r.ok) { switch («r.error.kind») { case "late": return 0; } use(); } use(r); }`,
    {
      code: `declare const b: Result<1, ("x" | "y") & { brand: 1 }>; if (!b.ok) switch («b.error») { case "x": use(); }`,
      message: 'handle "y",',
    },

    {
      code: `
        if (!r.ok) {
          switch («r.error.kind») {
            case "gone":
              use();
          }
        }`,
      message: 'does not handle "full" and "late"',
      fixes: {
        "add-cases": `
          if (!r.ok) {
            switch (r.error.kind) {
              case "gone":
                use();
                break;
              case "full":
                throw new Error("Not handled: full");
              case "late":
                throw new Error("Not handled: late");
            }
          }`,
      },
    },
    { code: `if (!words.ok) switch («words.error») {}`, message: '"a" and "b"' },
    { code: `if (!codes.ok) switch («codes.error») { case Code.Gone: use() }`, message: "Code.Late" },
    { header: `import { status } from "./codes.ts";`, code: `if (!status.ok) switch («status.error») {}` },
    { code: `switch («r.ok») { case true: use(); }`, message: "false" },
    {
      code: `if (!r.ok && r.error.kind !== "gone") switch («r.error.kind») { case "late": }`,
      message: 'handle "full",',
    },
    `if (!r.ok) { const { error } = r; const kind = error.kind; switch («kind») { case "late": } }`,
    `r.mapErr(({ kind }) => { switch («kind») { case "late": } });`,
    `r.match({ ok: use, err(e) { switch («e.kind») { case "late": } } });`,
    `r.unwrapOrElse((e) => { switch («e.kind») { case "late": } });`,
    `const [, error] = r.toTuple(); switch («error?.kind») { case "late": }`,
    strict(`if (!words.ok) switch («words.error») { case "a": break; default: use(); }`, {
      messageId: "hiddenByDefault",
      fixes: { "add-cases": `if (!words.ok) switch (words.error) { case "a": break; case "b": default: use(); }` },
    }),
    {
      code: `
        classes.mapErr((e) => {
          if («e instanceof Gone») {
            use();
          } else if (e instanceof Late) {
            use();
          }
        });`,
      message: "does not handle Full",
      fixes: {
        "add-cases": `
          classes.mapErr((e) => {
            if (e instanceof Gone) {
              use();
            } else if (e instanceof Late) {
              use();
            } else if (e instanceof Full) {
              throw new Error("Not handled: Full");
            }
          });`,
      },
    },
    `if («r.ok») use(); else if (r.error.kind === "gone") use(); else if ("late" === r.error.kind) use();`,
    strict(`«matchError»(classes, { Gone: use, _: () => 0 });`, {
      fixes: { "add-cases": `matchError(classes, { Gone: use, Full: () => 0, Late: () => 0, _: () => 0 });` },
    }),
    strict(`if (!r.ok) «match»(r.error, { gone: use, _: use }, "kind");`, { message: "full and late" }),
    { code: `«matchError»(classes, { Gone: use });`, compiles: false, messageId: "missingArm" },
    { code: `r.«match»({ ok: use });`, compiles: false, message: "no arm for err" },
    oxide(`«match»(r, { Ok: use });`, {
      fixes: { "add-cases": `match(r, { Ok: use, Err: () => { throw new Error("Not handled: Err"); } });` },
    }),
    oxide(`«match»(option, { Some: use });`, { message: "None" }),
    {
      header: `import type { Result } from "neverthrow";\n${declarations}`,
      code: `r.match(use, (e) => { switch («e.kind») { case "late": } });`,
    },
    {
      header: `type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };\n${declarations}`,
      code: `if (!r.ok) switch («r.error.kind») { case "late": }`,
    },
    ...inEveryLibrary(
      declarations.replaceAll("Result<", "Res<"),
      ({ isErr, error }) => ({
        code: `if (${isErr("r")}) { const fault = ${error("r")}; switch («fault.kind») { case "late": } }`,
      }),
      everyRelease,
    ),
    {
      code: `«matchError»(classes, { Gone: () => "", _: (error) => error._tag });`,
      options: { allowDefault: false },
      fixes: {
        "add-cases": `matchError(classes, { Gone: () => "", Full: (error) => error._tag, Late: (error) => error._tag });`,
      },
    },
    {
      code: `if (!words.ok) switch («words.error») { case "a": break; // one
}`,
      fixes: {
        "add-cases": `if (!words.ok) switch (words.error) { case "a": break; // one
case "b":
  throw new Error("Not handled: b");
}`,
      },
    },
  ],
});
