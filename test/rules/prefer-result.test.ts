import { preferResult } from "../../src/rules/prefer-result.ts";
import { testRule } from "../support/rule-tester.ts";

testRule(preferResult, {
  header: `
    import { Result } from "resultwise";
    declare function work(...values: unknown[]): string;`,
  valid: [
    `try { work(); } finally { work(); }`,
    `function f() { const out = []; try { out.push(work()); } catch {} return out; }`,
    `function* f() { try { yield work(); } catch {} }`,
    `function f() { try { if (work()) return 1; work(); } catch {} work(); }`,
    `try { work(); work(); } catch { work(); }`,
    `try { work(); } catch { work(); } finally { work(); }`,
    `try { work(); } catch (error) { work(error); throw error; }`,
    `let done = false; async function f(held: Promise<void>) { try { await held; } catch { done = true; } }`,
    `function f(a: string | number) { try { if (typeof a !== "string") throw 1; } catch { return; } a.trim(); }`,
    `const f: () => { kind: "a" } | null = () => { try { return { kind: "a", ...JSON.parse("") as {} }; } catch { return null; } };`,
  ],
  invalid: [
    {
      code: `
        function f() {
          «try» {
            return work();
          } catch {
            return "";
          }
        }`,
      fixes: {
        "convert-try": `
          function f() {
            return Result.try(() => work()).unwrapOr("");
          }`,
      },
    },
    `try { work(); «try» { work(); } catch { work(); } } catch (error) { work(error); }`,
    `function f(o: { run?: () => void }) { try { work(); work(); } catch {} if (!o.run) return; «try» { return o.run(); } catch { return null; } }`,
  ],
});
