/** Which try statements read better as a Result, and which are there for what nobody expects. */
import { canCompleteNormally } from "../../analysis/flow/completion.ts";
import type { Context } from "../../analysis/results/analysis.ts";
import { is, kindOf, type Node, type ts } from "../../compiler/syntax.ts";
import { someNode, walk } from "../../compiler/tree.ts";
import { inner } from "../../syntax/expressions.ts";
import { bindingOf } from "../../syntax/scopes.ts";
import { bridgesIn } from "../function/bridge.ts";
import { fileOf, isInTest } from "../function/callers.ts";
import { Skip } from "../skip.ts";
import { Arms } from "./arms.ts";
import { jumpsOutOf } from "./exits.ts";
import { handlerOf } from "./failure.ts";
import { gains } from "./gain.ts";
import { planTry, type TryCatch, type TryPlan } from "./plan.ts";
import type { Handover } from "./split.ts";
import { showsLateness } from "./timing.ts";
import { isHarmless, typingOf } from "./typing.ts";

/** A block whose error gets a type may be a little longer than one statement. */
const mostTyped = 3;
const mostNested = 3;

/** As `planTry`, unless other code could see that the statement ends later than it did. */
export function planOnTime(context: Context, statement: TryCatch): TryPlan | Skip {
  const plan = planTry(context, statement);
  return !(plan instanceof Skip) && plan.async && showsLateness(context, statement) ? new Skip("timing") : plan;
}

/** As `planOnTime`, for the statements that are worth converting. A boundary has the reason `catch-all` or `test`. */
export function planWorthwhile(context: Context, statement: TryCatch): TryPlan | Skip {
  const { tryBlock, catchClause } = statement;
  if (isInTest(context, statement) || benchmarks.test(fileOf(context, statement))) return new Skip("test");
  const risky = tryBlock.statements.filter((each) => !isHarmless(context, each));
  const isFlat = risky.every((each) =>
    is(each, "ExpressionStatement", "VariableStatement", "ReturnStatement", "ThrowStatement"),
  );
  if (!isFlat || risky.length > mostTyped || statementsIn(risky) > risky.length + mostNested) return boundary;
  const bridges = new Set<Node>(bridgesIn(context).map(({ whole }) => whole));
  if (someNode(tryBlock, (node) => bridges.has(node))) return boundary;
  const isTyped = typingOf(context, statement) !== undefined;
  if (risky.length > 1 && risky.some((each) => each.getText().includes("\n"))) return boundary;
  if (!isTyped && (risky.length > 1 || handsOn(new Arms(context, catchClause)))) return boundary;

  const plan = planOnTime(context, statement);
  if (plan instanceof Skip) return risky.length > 1 ? boundary : plan;
  if (Math.max(risky.length, plan.guarded.length) > 1 && !plan.typing) return boundary;
  // One Result inside another reads worse than the try statement.
  if (plan.handovers.some(({ value }) => value && context.containers.awaitedIn(context.checker.typeAt(value))))
    return boundary;
  if (plan.typing?.kind !== "mapper" && onlyThrows(context, handlerOf(plan))) return new Skip("throws-again");
  const givesPromise = ({ value }: Handover): unknown => value && context.checker.typeAt(value).isThenable();
  if (plan.boxed || (!plan.async && plan.handovers.some(givesPromise))) return new Skip("unawaited-promise");
  return gains(context, plan) ? plan : new Skip("no-gain");
}

/** A closure and a Result in the timed code would change what is measured. */
const benchmarks = /(^|\/)bench(marks?)?\/|\.bench(mark)?\.\w+$/;

const boundary = new Skip("catch-all");

function onlyThrows(context: Context, handler: readonly ts.Statement[]): boolean {
  return jumpsOutOf(handler).length === 0 && handler.some((each) => !canCompleteNormally(context, each));
}

function statementsIn(roots: readonly Node[]): number {
  let count = 0;
  for (const root of roots) walk(root, (node) => void (kindOf(node).endsWith("Statement") && count++));
  return count;
}

/** `log(error); throw error;`, `next(error)` and `reject(error)` leave the error to other code. */
function handsOn(arms: Arms): boolean {
  const last = arms.statementsFor(() => false).at(-1);
  const value =
    is(last, "ExpressionStatement", "ReturnStatement") && last.expression ? inner(last.expression) : undefined;
  const callee =
    is(value, "CallExpression") && arms.uses.some((use) => use === value.arguments[0]) ? value.expression : undefined;
  return (
    arms.rethrows.some((each) => each === last) ||
    (is(callee, "Identifier") &&
      is(bindingOf(callee)?.declaration, "Parameter") &&
      /^(next|reject|done|c(all)?b(ack)?)$/.test(callee.text))
  );
}
