import { exitsOnFailure } from "../../analysis/flow/handled-errors.ts";
import { makesValue, outcomesOf } from "../../analysis/flow/lost-failures.ts";
import { possibleSides } from "../../analysis/flow/possible-sides.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import type { Container } from "../../analysis/results/containers.ts";
import { plainFlagOf } from "../../analysis/results/in-house.ts";
import type { Role, Side } from "../../analysis/results/libraries/library.ts";
import type { Operation } from "../../analysis/results/operations.ts";
import { isStopped, promisesResult } from "../../analysis/throws/promised.ts";
import { is, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import type { Type } from "../../compiler/type.ts";
import { inner, outer } from "../../syntax/expressions.ts";
import { enclosingFunction } from "../../syntax/functions.ts";
import { isTestCode } from "../../syntax/test-code.ts";
import { turningOn } from "../accepted-by.ts";
import { type ContextOf, defineRule, presetNames } from "../rule.ts";
import { unwrapFixes } from "./fixes.ts";
import { isHabit } from "./habit.ts";

/** The side that each throwing unwrap needs. */
const needs: Partial<Record<Role, Side>> = {
  unwrap: "ok",
  expect: "ok",
  unwrapWithDefault: "ok",
  unwrapErr: "err",
  expectErr: "err",
  unwrapErrWithDefault: "err",
};

const sideNames = {
  result: { ok: "a success", err: "a failure" },
  option: { ok: "Some", err: "None" },
} as const;

export const noUncheckedUnwrap = defineRule({
  name: "no-unchecked-unwrap",
  description: "Disallow taking one side of a Result or an Option where the other is still possible",
  preset: "recommended",
  offInTests: presetNames,
  fixes: ["suggestion"],
  messages: {
    unchecked:
      "`{{name}}` throws if this {{family}} is {{other}}, and nothing has ruled that out. Test it first, or handle both cases.",
    alwaysThrows:
      "`{{name}}` always throws here, because this {{family}} is known to be {{other}}. Check the condition, or use the other side.",
    uncheckedCast: "This cast hides that the {{family}} may be {{other}}. Test it instead, which narrows the type.",
    wrongCast: "This cast is always wrong, because the {{family}} is known to be {{other}}. Check the condition.",
  },
  options: {
    allowExpect: { description: "Accept `expect`, whose message says why it cannot fail", default: false },
    allowAsThrow: {
      description: "Accept the unwrap of a call's outcome in code that returns no Result, as a deliberate throw",
      default: false,
    },
    allowCaught: {
      description: "Accept an unwrap whose throw a `try` block or a try-wrapper around it catches",
      default: false,
      recommended: true,
    },
    allowHabit: {
      description: "Only hint at the unwrap of a call's outcome, in a project that throws in that way as a rule",
      default: false,
      recommended: true,
    },
  },
  create(context) {
    const { checker, file, operations } = context;
    const unwraps = operations.among(nodesOf(file, "CallExpression"), ...(Object.keys(needs) as Role[]));
    for (const unwrap of unwraps) uncheckedUnwrap(context, unwrap);

    const casts = nodesOf(file, "AsExpression", "TypeAssertionExpression").filter(mayCastResult);
    checker.prefetchTypes(() => casts.map(({ type }) => type));
    for (const cast of casts) uncheckedCast(context, cast);
  },
});

type Check = ContextOf<typeof noUncheckedUnwrap>;

/** `find(id).unwrap()` */
function uncheckedUnwrap(context: Check, operation: Operation): void {
  const { role, name, nameNode, subject } = operation;
  const needed = needs[role];
  const hasDefault = role.endsWith("WithDefault") && operation.arguments.length > 0;
  const container = subject?.container ?? pipedInto(context, operation);
  if (!needed || !container || hasDefault || isTestCode(nameNode)) return;
  if (!subject && needed === "ok" && followsExit(context, operation)) return;
  const sides = subject ? possibleSides(context, subject.node) : sidesOf(container);
  if (sides.every((side) => side === needed)) return;
  const data = { name, ...describe(container, needed) };
  if (!sides.includes(needed)) return context.report(nameNode, "alwaysThrows", data);
  if (context.options.allowCaught && isStopped(context, operation.call, { throws: "throws" })) return;
  const accepting = optionsAccepting(context, operation);
  if (accepting.some((option) => context.options[option])) return;
  const [option] = accepting;
  const acceptedBy = option && turningOn(noUncheckedUnwrap.name, context.options, option, sharedBy[option]);
  const fixes = () => (needed === "ok" ? unwrapFixes(context, operation) : []);
  const isHint = context.options.allowHabit && needed === "ok" && isOnTheSpot(operation) && isHabit(context, name);
  context.report(nameNode, "unchecked", data, fixes, isHint ? { isHint, meantAs: "habit" } : { acceptedBy });
}

const sharedBy = {
  allowExpect: "are an `expect` with a message",
  allowAsThrow: "unwrap the outcome of a call in code that returns no Result",
};

function isOnTheSpot({ subject }: Operation): boolean {
  return subject !== undefined && outcomesOf(subject.node).every(makesValue);
}

function optionsAccepting(context: Context, operation: Operation): (keyof typeof sharedBy)[] {
  const { role, call } = operation;
  const fn = enclosingFunction(call);
  const isThrow = needs[role] === "ok" && isOnTheSpot(operation) && !(fn && promisesResult(context, fn));
  return [
    ...(role.startsWith("expect") ? ["allowExpect" as const] : []),
    ...(isThrow ? ["allowAsThrow" as const] : []),
  ];
}

/** `(find(id) as Ok<User>).value` */
function uncheckedCast(context: Check, cast: ts.AssertionExpression): void {
  const { checker, containers, report } = context;
  const claimed = claimedSide(context, checker.typeAt(cast.type));
  const container = claimed && containers.of(checker.typeAt(inner(cast)));
  const sides = container ? possibleSides(context, cast) : [];
  if (!container || !claimed || sides.every((side) => side === claimed) || isTestCode(cast)) return;
  report(cast, sides.includes(claimed) ? "uncheckedCast" : "wrongCast", describe(container, claimed));
}

function describe({ family }: Container, needed: Side): { family: string; other: string } {
  return {
    family: family === "result" ? "Result" : "Option",
    other: sideNames[family][needed === "ok" ? "err" : "ok"],
  };
}

function sidesOf({ canSucceed, canFail }: Container): Side[] {
  return [...(canSucceed ? ["ok" as const] : []), ...(canFail ? ["err" as const] : [])];
}

/** What a curried unwrap is given, as a step of a pipe. */
function pipedInto({ checker, containers, operations }: Context, { call }: Operation): Container | undefined {
  const pipe = operations.of(outer(call).parent, "pipe")?.call;
  const index = pipe?.arguments?.indexOf(outer(call)) ?? 0;
  const [step] = (pipe && checker.resolvedSignature(pipe)?.parameterType(index).callSignatures()) ?? [];
  return step && containers.awaitedIn(step.parameterType(0));
}

/** Whether a curried unwrap comes right after a step that leaves on every failure. */
function followsExit(context: Context, { call }: Operation): boolean {
  const steps = context.operations.of(outer(call).parent, "pipe")?.arguments ?? [];
  const before = context.operations.of(steps[steps.indexOf(outer(call)) - 1]);
  return before !== undefined && exitsOnFailure(context, before);
}

function mayCastResult(cast: ts.AssertionExpression): boolean {
  const isNamed = is(cast.type, "TypeReference") && cast.type.typeName.getText() !== "const";
  const isLiteral = is(
    inner(cast),
    "ObjectLiteralExpression",
    "ArrayLiteralExpression",
    "StringLiteral",
    "NumericLiteral",
  );
  return !isLiteral && (isNamed || is(cast.type, "TypeLiteral", "IntersectionType", "ImportType"));
}

/** The one side that a type admits, be it the library's own type or just its flag. */
function claimedSide({ containers }: Context, type: Type): Side | undefined {
  const container = containers.of(type);
  if (container) return container.canSucceed === container.canFail ? undefined : sidesOf(container)[0];
  const flag = plainFlagOf(type);
  return flag === undefined ? undefined : flag ? "ok" : "err";
}
