import { describe } from "vitest";
import { testMarkedFiles } from "../../support/marked.ts";
import { linked } from "../linked.ts";

/** The same code for version 3's `Either` and version 4's `Result`. */
const using = (module, name, { isErr, mapErr, arms }) => `
  import { Effect, ${name} as R, Option, pipe } from "${module}";
  declare function log(value: unknown): void;
  declare function save(): R.${name}<number, RangeError>;
  declare const name: Option.Option<string>;
  save(); // no-floating-result match
  R.map(save(), String); // no-floating-result
  save().pipe(R.map(String)); // no-floating-result
  save().pipe(R.${mapErr}(log), R.map(String));
  pipe(save(), R.${mapErr}(log));
  R.match(save(), { ${arms[0]}: log, ${arms[1]}: log });
  export const value = R.getOrThrow(save()); // no-unchecked-unwrap
  export const unknown = Option.getOrThrow(name); // no-unchecked-unwrap
  export const known = Option.isSome(name) ? Option.getOrThrow(name) : "";
  export function guarded() { const saved = save(); return R.${isErr}(saved) ? 0 : R.getOrThrow(saved); }
  export const truthy = save() ? 1 : 0; // no-misused-result test-success
  export const steps = R.gen(function* () {
    yield* save();
    save(); // no-floating-result propagate
    return 1;
  });
  export const tried = (text: string) => R.try({ try: () => JSON.parse(text) as 1, catch: () => "syntax" });
  export const leaks = (text: string) => R.map(save(), () => JSON.parse(text) as 1); // wrap-throwing-call
  export const effect = (text: string) => Effect.map(Effect.succeed(text), (each) => JSON.parse(each) as 1);
  Effect.succeed(1);`;

describe("Effect", () => {
  testMarkedFiles(
    {
      "3.ts": using("effect-3", "Either", { isErr: "isLeft", mapErr: "mapLeft", arms: ["onLeft", "onRight"] }),
      "4.ts": using("effect", "Result", { isErr: "isFailure", mapErr: "mapError", arms: ["onFailure", "onSuccess"] }),
    },
    { versions: ["7", "6"], packages: linked("effect", "effect-3") },
  );
});
