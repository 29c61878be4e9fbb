import type { Context } from "../analysis/analysis.ts";
import { constructionsIn, heldTypes } from "../analysis/constructions.ts";
import { outer } from "../analysis/expressions.ts";
import { lossesIn } from "../analysis/losses.ts";
import { nestingIn, relianceOn } from "../analysis/nesting.ts";
import type { Operation } from "../analysis/operations.ts";
import { is, type ts } from "../compiler/syntax.ts";
import { nodesOf } from "../compiler/tree.ts";
import { awaitPayload, catchRejection, chainStep, dropWrapper } from "../edits/flatten.ts";
import { defineRule } from "./rule.ts";

export const noNestedResult = defineRule({
  name: "no-nested-result",
  description: "Disallow a Result or a promise inside a success, where its failure hides",
  preset: "recommended",
  fixes: ["suggestion"],
  messages: {
    mappedResult:
      "`{{name}}` puts its callback's Result inside a success, where a failure goes unseen. Chain the step instead.",
    mappedPromise:
      "`{{name}}` does not wait for its callback's promise, so this succeeds before the work is done, even if that fails. Use an asynchronous step.",
    wrappedResult: "This puts a Result inside a success, where its failure goes unseen. Use the inner Result itself.",
    wrappedPromise:
      "This puts a promise inside a success, so it succeeds even if the promise rejects. Await the promise, or wrap it in an asynchronous Result.",
    triedResult:
      "`{{name}}` catches only exceptions, so a failed Result comes out inside a success. Chain the inner Result, or drop the wrapper.",
    triedPromise:
      "`{{name}}` returns before this promise settles, so it cannot catch a rejection. Use the asynchronous wrapper.",
  },
  create(context) {
    const { checker, containers, operations, file, report } = context;
    const successes = constructionsIn(context, "ok", mayHide);
    const steps = operations.among(nodesOf(file, "CallExpression"), "map", "try", "tryAsync", "catching");
    checker.prefetchTypes(() => [...successes.map(({ node }) => node), ...steps.map(({ call }) => call)]);

    return {
      SourceFile() {
        for (const success of successes) {
          const { node, operation } = success;
          const nesting = nestingIn(context, heldTypes(context, success));
          const reliance = nesting && relianceOn(context, node, nesting);
          if (!nesting || !reliance) continue;
          report(node, nesting.holds === "result" ? "wrappedResult" : "wrappedPromise", {}, () => {
            if (nesting.holds === "promise") return [awaitPayload(success)];
            const container = containers.awaitedIn(checker.typeAt(node));
            return [
              operation &&
                container &&
                dropWrapper(context, { ...nesting, operation, outcome: node, container, reliance }),
            ];
          });
        }
        for (const operation of steps) {
          const { outcome, type } = outcomeOf(context, operation);
          const container = type && containers.awaitedIn(type);
          const nesting = container?.family === "result" ? nestingIn(context, container.values) : undefined;
          if (!container || !nesting) continue;
          const maps = operation.role === "map";
          if (maps && isDropped(context, outcome)) continue;
          // Whether the callers of a wrapped function look inside is not to be seen from here.
          if (!maps && nesting.holds === "result" && type !== checker.typeAt(outcome)) continue;
          const neverCaught = !maps && nesting.holds === "promise" && container.values.length === 1;
          const reliance = relianceOn(context, outcome, nesting);
          if (!reliance && !neverCaught) continue;
          const nested = reliance && { ...nesting, operation, outcome, container, reliance };
          const messageId = `${maps ? "mapped" : "tried"}${nesting.holds === "result" ? "Result" : "Promise"}` as const;
          report(operation.nameNode, messageId, { name: operation.name }, () => [
            nested && (maps ? chainStep(context, nested) : neverCaught ? catchRejection(context, nested) : undefined),
          ]);
        }
      },
    };
  },
});

function mayHide(payload: ts.Expression): boolean {
  return is(
    payload,
    "Identifier",
    "CallExpression",
    "NewExpression",
    "AwaitExpression",
    "PropertyAccessExpression",
    "ElementAccessExpression",
    "ConditionalExpression",
  );
}

/** The Result that an operation makes. A curried step, and a wrapper of functions, make it when they are called. */
function outcomeOf({ checker }: Context, { call }: Operation) {
  const type = checker.typeAt(call);
  const [signature] = type.is("Union") ? [] : type.callSignatures();
  if (!signature) return { outcome: call, type };
  const { parent } = outer(call);
  const calledAtOnce = is(parent, "CallExpression") && parent.expression === outer(call);
  return calledAtOnce
    ? { outcome: parent, type: checker.typeAt(parent) }
    : { outcome: call, type: signature.returnType() };
}

/** A `map` that is dropped whole is one mistake, which `no-floating-result` reports unless `void` says it is meant. */
function isDropped(context: Context, step: ts.Expression): boolean {
  const whole = context.operations.of(outer(step).parent, "pipe")?.call ?? step;
  let { parent } = outer(whole);
  while (is(parent, "AwaitExpression")) ({ parent } = outer(parent));
  return is(parent, "VoidExpression") || (is(parent, "ExpressionStatement") && lossesIn(context, whole).length > 0);
}
