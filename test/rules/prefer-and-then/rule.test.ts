import { preferAndThen } from "../../../src/rules/prefer-and-then/rule.ts";
import { testRule } from "../../support/rule-tester.ts";
import { inEveryLibrary } from "../peer-libraries.ts";

const declarations = `
declare function parse(): Res<number, Error>;
declare function find(id: number): Res<string, Error>;`;

testRule(preferAndThen, {
  header: `
    import { err, ok, type Result } from "resultwise";
    declare function parse(): Result<number, "syntax">;
    declare function find(id: number): Result<string, "missing">;
    declare function greet(name: string): Result<string, "rude">;
    declare function log(...values: unknown[]): void;
  `,
  valid: [
    `function a() { const id = parse(); if (!id.ok) return id; const user = find(id.value); if (!user.ok) return user; return ok(1); }`,
    `function a() { const id = parse(); if (id.ok) { const user = find(id.value); if (!user.ok) return user; log(user); } return id; }`,
    `function a() { const id = parse(); if (id.ok) { if (id.value > 1) log(id); } }`,
    `function a() { const id = parse(), user = find(1); if (id.ok) { if (user.ok) log(user); } }`,
    `function a() { const id = parse(); if (id.ok) { const user = find(id.value); if (user.ok) log(user); log("either way"); } }`,
    `function a() { const id = parse(); if (id.ok) { const user = find(id.value); if (user.ok) log(user); else log("sign up"); } else throw id.error; }`,
    `function a() { const id = parse(); if (!id.ok) { const user = find(0); if (user.ok) return user; } return id; }`,
    `declare function get(): { ok: boolean }; function a() { const one = get(); if (one.ok) { const two = get(); if (two.ok) log(two); } }`,
  ],
  invalid: [
    ...inEveryLibrary(declarations, ({ name, isOk, isErr, value, error, ok, err, andThen }) => {
      const start = `function a(): Res<number, Error> {\n  const id = parse();\n`;
      const [noId, noUser, length] = [err(error("id")), err(error("user")), ok(`${value("user")}.length`)];
      const user = `const user = find(${value("id")});`;
      const hasMethods = andThen && name !== "@praha/byethrow";
      return {
        code: `${start}  if («${isOk("id")}») {\n    ${user}\n    if (${isOk("user")}) return ${length};\n    return ${noUser};\n  }\n  return ${noId};\n}`,
        fixes: {
          chain: hasMethods ? `${start}  return id.andThen((id) => find(id)).map((user) => user.length);\n}` : null,
          "early-exits": `${start}  if (${isErr("id")}) return ${noId};\n  ${user}\n  if (${isErr("user")}) return ${noUser};\n  return ${length};\n}`,
        },
      };
    }),
    {
      code: `
        function a(idResult: Result<number, "syntax">) {
          if («idResult.isOk()») {
            const userResult = find(idResult.value + idResult.value);
            if (!userResult.ok) {
              return userResult;
            } else {
              const result = greet(userResult.value.toUpperCase());
              if (result.ok) {
                return ok({ text: result.value });
              } else return err(result.error);
            }
          } else {
            return idResult;
          }
        }
      `,
      message: "These 3 nested success checks",
      fixes: {
        chain: `
          function a(idResult: Result<number, "syntax">) {
            return idResult
              .andThen((id) => find(id + id))
              .andThen((user) => greet(user.toUpperCase()))
              .map((value) => ({ text: value }));
          }
        `,
      },
    },
    {
      code: `
        async function a() {
          const id = parse();
          if («id.ok») {
            // The slow part.
            const user = await find(id.value);
            if (user.ok) {
              log(id.value, \`a
          b\`);
            } else {
              return err(new Error("No user", { cause: user.error }));
            }
          } else {
            return id;
          }
          return ok();
        }
      `,
      fixes: {
        chain: null,
        "early-exits": `
          async function a() {
            const id = parse();
            if (!id.ok) return id;
            // The slow part.
            const user = await find(id.value);
            if (!user.ok) return err(new Error("No user", { cause: user.error }));
            log(id.value, \`a
            b\`);
            return ok();
          }
        `,
      },
    },
    {
      code: `function a() { const id = parse(); if («id.ok») { const user = find(id.value); if (user.ok) return user; return user; } return id; }`,
      fixes: { chain: `function a() { const id = parse(); return id.andThen((id) => find(id)); }` },
    },
    {
      code: `function a() { const id = parse(); if («id.ok») { const user = find(id.value); if (user.ok) return ok([id.value, user.value]); return user; } return id; }`,
      fixes: { chain: null },
    },
    {
      code: `function a(given: { id?: number }) { if (!given.id) return; const id = parse(); if («id.ok») { const user = find(given.id); if (user.ok) return user; return user; } return id; }`,
      fixes: { chain: null },
    },
    {
      code: `function a(user: string) { const id = parse(); if («id.ok») { log(); const user = find(id.value); if (user.ok) return user; return user; } return id; }`,
      fixes: {},
    },
    {
      code: `function a() { const id = parse(); if («id.ok» /* why */) { const user = find(id.value); if (user.ok) return user; return user; } return id; }`,
      fixes: {},
    },
    {
      code: `const id = parse(); if («id.ok») { const user = find(id.value); if (user.ok) log(user.value); }`,
      fixes: {},
    },
    {
      code: `const id = parse(); if («id.ok») { const user = find(id.value); if (user.ok) log(); else log(user.error); } else log(id.error);`,
      fixes: {},
    },
    {
      code: `function a() { const id = parse(); if («id.ok») { const user = find(id.value); if (user.ok) return user.value; } return "nobody"; }`,
    },
  ],
});
