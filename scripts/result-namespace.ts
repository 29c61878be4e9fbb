import { resolve } from "node:path";
import type { Rolldown } from "tsdown";

const entry = resolve("src/runtime/index.ts");
const functions = resolve("src/runtime/result/index.ts");
// Were the source file itself the entry, declarations would be written for it too.
const virtual = "\0result-namespace";
const fileName = "result.mjs";

/**
 * Makes `Result` a module namespace in the ES build, since a bundler drops the unused members of a namespace but not
 * those of an object. The source and the types keep the object, as one name must be both the type and the functions.
 *
 *     export const Result = { try: attempt, wrap }   →   export { attempt as try, wrap }
 *     export { Result } from "./result/index.ts"     →   export * as Result from "./result.mjs"
 */
export function resultNamespace(): Rolldown.Plugin {
  return {
    name: "result-namespace",
    buildStart() {
      this.emitFile({ type: "chunk", id: virtual, fileName, preserveSignature: "strict" });
    },
    resolveId(id) {
      if (id === `./${fileName}`) return { id, external: true };
      return id === virtual ? id : undefined;
    },
    load: (id) => (id === virtual ? `export * from ${JSON.stringify(functions)};` : undefined),
    transform: {
      // After the declarations have been taken from the source.
      order: "post",
      handler(code, id) {
        if (id === entry) {
          return replaced(code, /^export \{ Result \} from .*/m, () => `export * as Result from "./${fileName}";`);
        }
        if (id !== functions) return undefined;
        return replaced(
          code,
          /^export const Result = (\{[^}]*\}) as const;/m,
          (_, members) => `export ${members.replace(/(\w+): (\w+)/g, "$2 as $1")};`,
        );
      },
    },
  };
}

function replaced(code: string, pattern: RegExp, rewrite: (match: string, group: string) => string): string {
  if (!pattern.test(code)) throw new Error(`result-namespace found no ${pattern} in the runtime's source.`);
  return code.replace(pattern, rewrite);
}
