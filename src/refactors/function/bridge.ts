/** A bridge turns a Result back into a value or a throw, for a caller that still expects exceptions. */
import type { Context } from "../../analysis/results/analysis.ts";
import { defaultLibrary } from "../../analysis/results/libraries/index.ts";
import { inOptionalChain, is, type Node, type ts } from "../../compiler/syntax.ts";
import { ancestor, nodesOf } from "../../compiler/tree.ts";
import { keptMark } from "../../edits/edit.ts";
import type { Reprint } from "../../edits/reprint.ts";
import { styleOf } from "../../edits/style.ts";
import type { Writer } from "../../edits/writer.ts";
import { withoutParentheses } from "../../syntax/expressions.ts";
import { enclosingFunction, hasCleanUp, isAsync } from "../../syntax/functions.ts";
import { bindingOf, constantValue, referencesTo } from "../../syntax/scopes.ts";

/** The code that follows a Result to give its value or throw its very error. */
export function rethrowing(writer: Writer, place: Node): string | undefined {
  const { semicolon } = styleOf(place.getSourceFile());
  const holes = { result: keptMark, onOk: "(value) => value", onErr: `(error) => { throw error${semicolon} }` };
  const template = (["orThrow", "match"] as const).find((each) => writer.library.code[each]?.startsWith("$result."));
  return template && writer.write(template, place, holes).slice(1);
}

/** Tells whether the value now arrives in another microtask than it did. */
export function writeBridge(reprint: Reprint, writer: Writer, call: ts.Expression, isPromise: boolean): boolean {
  const bridge = rethrowing(writer, call) ?? "";
  const { parent } = call;
  const isWhole = isPromise && !inOptionalChain(call);
  if (!isPromise) reprint.change(call, (old) => old() + bridge);
  else if (isWhole && is(parent, "AwaitExpression")) {
    if (is(parent.parent, "ParenthesizedExpression")) reprint.change(parent.parent, (old) => old() + bridge);
    else reprint.change(parent, (old) => `${followsOpenStatement(parent) ? ";" : ""}(${old()})${bridge}`);
  } else if (isWhole && is(parent, "ExpressionStatement", "VoidExpression") && writer.library === defaultLibrary) {
    // Nothing has needed a promise here, so a test's double may give none.
    const chainable = writer.imports.use(defaultLibrary.name, "ResultAsync", call);
    reprint.change(call, (old) => `${chainable}.from(${old()})${bridge}`);
    return true;
  } else {
    const fn = is(parent, "ReturnStatement", "ArrowFunction") ? enclosingFunction(call) : undefined;
    const canAwait = isWhole && fn && isAsync(fn) && !hasCleanUp(call);
    reprint.change(call, (old) =>
      canAwait ? `(await ${old()})${bridge}` : `${old()}.then((result) => result${bridge})`,
    );
    return true;
  }
  return false;
}

/** Whether a parenthesis in front of the node would be read as a call of the statement before. */
function followsOpenStatement(node: Node): boolean {
  const statement = ancestor(node, (each) => is(each, "ExpressionStatement"));
  if (
    statement?.pos !== node.pos ||
    !is(statement.parent, "Block", "SourceFile", "ModuleBlock", "CaseClause", "DefaultClause")
  ) {
    return false;
  }
  return (
    statement.parent.statements[0] !== statement &&
    node.getSourceFile().text[node.pos - 1] !== ";" &&
    !endsInBlock(statement)
  );
}

function endsInBlock(statement: Node): boolean {
  const { statements } = statement.parent as ts.Block;
  const previous = statements[statements.indexOf(statement as ts.Statement) - 1];
  const last = is(previous, "IfStatement") ? (previous.elseStatement ?? previous.thenStatement) : previous;
  return is(last, "Block", "TryStatement", "FunctionDeclaration", "SwitchStatement");
}

export interface Bridge {
  /** The expression that gives the value. Where `promised`, it gives a promise of it. */
  readonly whole: ts.Expression;
  /** The call that gives the Result, or a promise of it. */
  readonly call: ts.CallExpression | undefined;
  /** The constant that holds the call's Result, where the bridge reads one. */
  readonly held?: ts.Identifier;
  readonly awaited: boolean;
  readonly promised: boolean;
}

export function bridgesIn({ file, operations }: Context): Bridge[] {
  if (!/hrow/.test(file.text)) return [];
  const calls = nodesOf(file, "CallExpression").filter(
    (call) => is(call.expression, "PropertyAccessExpression") && (call.arguments.length === 0 || onlyRethrows(call)),
  );
  return operations.among(calls, "orThrow", "match").flatMap(({ call: bridge, subject }): Bridge[] => {
    if (!subject) return [];
    let whole: ts.Expression = bridge;
    let source = withoutParentheses(subject.node);
    let awaited = is(source, "AwaitExpression");
    let promised = subject.container.async;
    const then = is(bridge.parent, "ArrowFunction") ? bridge.parent.parent : undefined;
    if (is(source, "AwaitExpression")) source = source.expression;
    else if (
      is(source, "Identifier") &&
      is(then, "CallExpression") &&
      is(then.expression, "PropertyAccessExpression")
    ) {
      if (then.expression.name.text === "then") {
        source = then.expression.expression;
        awaited = is(then.parent, "AwaitExpression");
        promised = !awaited;
        whole = is(then.parent, "AwaitExpression") ? then.parent : then;
      }
    }
    // A constant that is read elsewhere too may have been tested.
    const binding = is(source, "Identifier") && whole === bridge && !awaited ? bindingOf(source) : undefined;
    const [use, another] = binding ? referencesTo(binding) : [];
    const value = use && !another ? constantValue(use) : undefined;
    const made = is(value, "AwaitExpression") ? value.expression : source;
    const call = is(made, "CallExpression") && !inOptionalChain(made) ? made : undefined;
    return [{ whole, call, awaited, promised, ...(call && is(source, "Identifier") && { held: source }) }];
  });
}

function onlyRethrows(call: ts.CallExpression): boolean {
  return (
    call.arguments.length < 3 &&
    /\((\w+)\) => \{\s*throw \1;?\s*\}[\s,}]*$/.test(call.arguments.at(-1)?.getText().slice(-80) ?? "")
  );
}
