import { fallible, type Loss, lossesIn, makesValue, outcomesOf, readsOf } from "../../analysis/flow/lost-failures.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import type { Carrier } from "../../analysis/results/containers.ts";
import { describeUnion } from "../../analysis/results/describe-types.ts";
import { inOptionalChain, is, operatorOf, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Fix } from "../../edits/edit.ts";
import { returnedExpressions } from "../../syntax/functions.ts";
import { type Binding, bindingOf } from "../../syntax/scopes.ts";
import { defineRule } from "../rule.ts";
import { discard, droppedFixes, returnDropped } from "./fixes.ts";
import { isResultIgnored, namedCallbacks, skippedByThen, writtenCallbacks } from "./ignored-callbacks.ts";
import { readingOf, skippedByPattern, type Write, writesTo } from "./unread-variables.ts";

export const noFloatingResult = defineRule({
  name: "no-floating-result",
  description: "Require the error of every Result to be looked at",
  preset: "recommended",
  fixes: ["suggestion"],
  messages: {
    dropped: "This Result is dropped, so its failure ({{errors}}) is lost. Return it, or handle the error.",
    droppedMany:
      "These Results are dropped, so their failures ({{errors}}) are lost. Combine them, and handle the error.",
    unreturned: "This error ({{errors}}) is made and then dropped, so the code carries on. Return it.",
    ignoredCallback:
      "The caller of this function ignores its Result, so the failure ({{errors}}) is lost. Handle the error inside the function.",
    iterated:
      "In this library `yield*` only iterates, so the failure ({{errors}}) is lost. Test the Result, and return its error.",
    neverRead:
      "The Result in `{{name}}` is never read, so its failure ({{errors}}) is lost. Return it, or handle the error.",
    overwritten:
      "The Result in `{{name}}` is overwritten before it is read, so its failure ({{errors}}) is lost. Handle the error first.",
    skipped:
      "One path never reads the Result in `{{name}}`, so its failure ({{errors}}) can be lost. Handle the error before that path leaves.",
  },
  options: {
    allowVoid: {
      description: "Accept `void result`, and a variable whose name starts with `_`, as a deliberate discard",
      default: true,
    },
    everyPath: {
      description: "Require every path to a normal exit to read a variable that holds a Result",
      default: false,
      strict: true,
    },
  },
  create(context) {
    const { checker, file, operations, options, report } = context;
    const dropped = droppedValues(file, options.allowVoid);
    const callbacks = writtenCallbacks(file);
    const named = namedCallbacks(file);
    const writes = suspectWrites(file, options);
    checker.prefetchTypes(() => [
      ...[...dropped, ...callbacks.flatMap(returnedExpressions), ...writes.map(({ write }) => write.value)]
        .flatMap(outcomesOf)
        .filter(makesValue),
      ...named,
    ]);

    for (const value of dropped) {
      for (const loss of lossesIn(context, value)) {
        const isUnreturned = operations.of(loss.node, "err") !== undefined;
        const messageId = isUnreturned
          ? "unreturned"
          : loss.carrier.layers.includes("array")
            ? "droppedMany"
            : "dropped";
        const fixes = (): (Fix | undefined)[] =>
          isUnreturned ? [returnDropped(context, loss)] : droppedFixes(context, value, options.allowVoid);
        report(loss.node, messageId, errorsOf(loss.carrier), fixes);
      }
    }

    for (const callback of callbacks) {
      const losses = returnedExpressions(callback).flatMap((value) => lossesIn(context, value));
      if (losses.length === 0 || !isResultIgnored(context, callback)) continue;
      const canDiscard = options.allowVoid && !is(callback.body, "Block");
      for (const { node, carrier } of losses) {
        report(node, "ignoredCallback", errorsOf(carrier), () => [canDiscard ? discard(callback.body) : undefined]);
      }
    }

    for (const callback of named) {
      const [signature, overload] = checker.typeAt(callback).callSignatures();
      const carrier = signature && !overload ? fallible(context, signature.returnType()) : undefined;
      if (carrier && isResultIgnored(context, callback)) report(callback, "ignoredCallback", errorsOf(carrier));
    }

    for (const { binding, write } of writes) {
      const loss = lossOf(context, write);
      const fate = loss && readingOf(context, binding, write);
      if (!loss || !fate || fate === "read") continue;
      // After `client?.load()`, the path that skips the variable may be the one on which it holds nothing.
      if (fate === "skipped" && (!options.everyPath || inOptionalChain(loss.node))) continue;
      // `let last = err("not tried")` is a start value, and no failure that has happened.
      if (fate !== "neverRead" && operations.of(loss.node, "err")) continue;
      report(write.name, fate, { name: binding.name, ...errorsOf(loss.carrier) });
    }

    return {
      YieldExpression({ asteriskToken, expression }) {
        for (const { node, carrier } of asteriskToken && expression ? lossesIn(context, expression) : []) {
          const iterates = carrier.layers.length === 0 && !carrier.container.library.yieldPropagates;
          if (iterates) report(node, "iterated", errorsOf(carrier));
        }
      },
    };
  },
});

/** The expressions whose value the language itself throws away. */
function droppedValues(file: ts.SourceFile, allowVoid: boolean): ts.Expression[] {
  return [
    ...nodesOf(file, "ExpressionStatement").map(({ expression }) => expression),
    ...(allowVoid ? [] : nodesOf(file, "VoidExpression").map(({ expression }) => expression)),
    ...nodesOf(file, "BinaryExpression").flatMap((node) => (operatorOf(node) === "," ? [node.left] : [])),
    ...nodesOf(file, "ForStatement").flatMap(({ initializer, incrementor }) =>
      [is(initializer, "VariableDeclarationList") ? undefined : initializer, incrementor].filter(
        (each) => each !== undefined,
      ),
    ),
    ...nodesOf(file, "CallExpression").flatMap((call) => skippedByThen(call) ?? []),
    ...nodesOf(file, "ArrayBindingPattern").flatMap(skippedByPattern),
  ];
}

/** The values that a variable may leave unread. A constant that is read at all is in the clear, short of `everyPath`. */
function suspectWrites(
  file: ts.SourceFile,
  { allowVoid, everyPath }: Readonly<Record<"allowVoid" | "everyPath", boolean>>,
): { binding: Binding; write: Write }[] {
  return nodesOf(file, "VariableDeclaration", "BindingElement").flatMap((declaration) => {
    const { name } = declaration;
    const binding = is(name, "Identifier") && !(allowVoid && name.text.startsWith("_")) ? bindingOf(name) : undefined;
    if (binding?.declaration !== declaration) return [];
    const writes = writesTo(binding);
    const isInTheClear = writes.length === 1 && writes[0]?.name === name && !everyPath && readsOf(binding).length > 0;
    return isInTheClear ? [] : writes.map((write) => ({ binding, write }));
  });
}

function lossOf(context: Context, { name, value }: Write): Loss | undefined {
  if (!is(name.parent, "BindingElement")) return lossesIn(context, awaitedPromise(value) ?? value)[0];
  const [node] = outcomesOf(value).filter(makesValue);
  const carrier = node && fallible(context, context.checker.typeAt(name));
  return carrier && { node, carrier };
}

/** The `load()` of `const pending = load(); … await pending`, where nothing else reads that promise. */
function awaitedPromise(value: ts.Expression): ts.Expression | undefined {
  const promise = is(value, "AwaitExpression") ? value.expression : undefined;
  const binding = is(promise, "Identifier") ? bindingOf(promise) : undefined;
  if (!binding || readsOf(binding).length !== 1) return undefined;
  const [only, another] = writesTo(binding);
  return another ? undefined : only?.value;
}

function errorsOf({ container }: Carrier): { errors: string } {
  return { errors: describeUnion(container.errors) || "an error" };
}
