/** The places in a file where a Result could be lost. Syntax finds them, and their types are then fetched together. */
import { makesValue, outcomesOf, readsOf } from "../../analysis/flow/lost-failures.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { is, operatorOf, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { type FunctionNode, holderOf, returnedExpressions } from "../../syntax/functions.ts";
import { type Binding, bindingOf } from "../../syntax/scopes.ts";
import { memberCallbacks, namedCallbacks, skippedByThen, writtenCallbacks } from "./ignored-callbacks.ts";
import { destructuredCall, settledIn, skippedByPattern } from "./skipped-parts.ts";
import { type Write, writesTo } from "./unread-variables.ts";
import { basesOf, implementingMethods } from "./void-members.ts";

type Options = Readonly<Record<"allowVoid" | "everyPath", boolean>>;

export interface Suspects {
  readonly dropped: readonly ts.Expression[];
  readonly callbacks: readonly (ts.ArrowFunction | ts.FunctionExpression)[];
  readonly named: readonly ts.Expression[];
  readonly methods: readonly FunctionNode[];
  readonly patterns: readonly { pattern: ts.ArrayBindingPattern; call: ts.Expression }[];
  readonly writes: readonly { binding: Binding; write: Write }[];
}

export function suspectsIn(context: Context & { readonly options: Options }): Suspects {
  const { checker, file, options } = context;
  const dropped = droppedValues(file, options.allowVoid).flatMap((value) => [value, ...settledIn(value)]);
  const callbacks = writtenCallbacks(file);
  const named = [...new Set([...namedCallbacks(file), ...memberCallbacks(context)])];
  const methods = implementingMethods(file);
  const patterns = nodesOf(file, "ArrayBindingPattern").flatMap((pattern) => {
    const call = destructuredCall(pattern);
    return call ? [{ pattern, call }] : [];
  });
  const writes = suspectWrites(file, options);
  const ofObjects = methods.filter(({ parent }) => is(parent, "ObjectLiteralExpression"));
  checker.prefetchTypes(() => [
    ...[
      ...dropped,
      ...[...callbacks, ...ofObjects].flatMap(returnedExpressions),
      ...writes.map(({ write }) => write.value),
    ]
      .flatMap(outcomesOf)
      .filter(makesValue),
    ...named,
    ...methods.flatMap((fn) => basesOf(holderOf(fn).parent)),
    ...patterns.map(({ call }) => call),
  ]);
  return { dropped, callbacks, named, methods, patterns, writes };
}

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
function suspectWrites(file: ts.SourceFile, { allowVoid, everyPath }: Options): { binding: Binding; write: Write }[] {
  return nodesOf(file, "VariableDeclaration", "BindingElement").flatMap((declaration) => {
    const { name } = declaration;
    const binding = is(name, "Identifier") && !(allowVoid && name.text.startsWith("_")) ? bindingOf(name) : undefined;
    if (binding?.declaration !== declaration) return [];
    const writes = writesTo(binding);
    const isInTheClear = writes.length === 1 && writes[0]?.name === name && !everyPath && readsOf(binding).length > 0;
    return isInTheClear ? [] : writes.map((write) => ({ binding, write }));
  });
}
