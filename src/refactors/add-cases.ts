/**
 * Before:  switch (result.error.kind) { case "late": return 504; }
 * After:   switch (result.error.kind) { case "late": return 504; case "gone": throw new Error("Not handled: gone"); }
 */
import { canCompleteNormally } from "../analysis/flow/completion.ts";
import type { ArmGap } from "../analysis/flow/missing-arms.ts";
import type { ChainGap } from "../analysis/flow/missing-cases.ts";
import type { Context } from "../analysis/results/analysis.ts";
import { caseName } from "../analysis/results/describe-types.ts";
import { is, type Node, type ts } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { type Edit, type Fix, insert, replace } from "../edits/edit.ts";
import { Imports } from "../edits/imports.ts";
import { isIdentifierName } from "../edits/names.ts";
import { newLineAt, startsLine, stringLiteral, styleOf } from "../edits/style.ts";
import { symbolCode, valueCode } from "../edits/type-names.ts";
import { isFunction } from "../syntax/functions.ts";
import { defaultClauseOf } from "../syntax/jumps.ts";

function addition(edits: readonly Edit[]): Fix {
  return { id: "add-cases", title: "Add the missing cases", edits };
}

/** A throw compiles whatever the other cases return, and cannot be overlooked. */
function placeholder(file: ts.SourceFile, name: string): string {
  const message = stringLiteral(file, `Not handled: ${name.replace(/^"(.*)"$/, "$1")}`);
  return `throw new Error(${message})${styleOf(file).semicolon}`;
}

/** In half-typed code, a node may end before its closing brace is written. */
function isClosed(braced: Node, members: ts.NodeArray<Node>): boolean {
  return braced.end > members.end && braced.getText().endsWith("}");
}

/** What goes between a node and a new sibling: a line break where the node has a line of its own. */
function gapBeside(node: Node): string {
  return startsLine(node) ? newLineAt(node) : " ";
}

export function addSwitchCases(
  context: Context,
  statement: ts.SwitchStatement,
  missing: readonly Type[],
): Fix | undefined {
  const { file } = context;
  const imports = new Imports(file);
  const labels = missing.map((type) => valueCode(context, imports, type, statement));
  const { caseBlock } = statement;
  if (labels.includes(undefined) || !isClosed(caseBlock, caseBlock.clauses)) return undefined;
  const fallback = defaultClauseOf(statement);
  if (fallback) {
    const text = labels.map((label) => `case ${label}:${gapBeside(fallback)}`).join("");
    return addition([...imports.edits(), insert(fallback.getStart(), text)]);
  }
  const last = caseBlock.clauses.at(-1);
  const isOnOneLine =
    last !== undefined && !startsLine(last) && !file.text.slice(last.end, caseBlock.end).includes("\n");
  const [outer, inner] = isOnOneLine
    ? [" ", " "]
    : last
      ? [newLineAt(last), newLineAt(last, 1)]
      : [newLineAt(statement, 1), newLineAt(statement, 2)];
  const fallsThrough = last?.statements.every((each) => canCompleteNormally(context, each));
  const end = caseBlock.getStart() + file.text.slice(caseBlock.getStart(), caseBlock.end - 1).trimEnd().length;
  const separator = isOnOneLine && !/[;:}]/.test(file.text.charAt(end - 1)) ? ";" : "";
  const finish = isOnOneLine && !styleOf(file).semicolon ? ";" : "";
  const cases = missing.map(
    (type, index) => `${outer}case ${labels[index]}:${inner}${placeholder(file, caseName(type))}${finish}`,
  );
  const stop = fallsThrough ? `${inner}break${styleOf(file).semicolon}${finish}` : "";
  const closing = last || file.text.slice(end, caseBlock.end).includes("\n") ? "" : newLineAt(statement);
  return addition([...imports.edits(), insert(end, separator + stop + cases.join("") + closing)]);
}

export function addBranches(context: Context, { last, test, missing }: ChainGap): Fix | undefined {
  const { file } = context;
  const imports = new Imports(file);
  const labelOf = (type: Type): string | undefined => {
    const symbol = type.symbol();
    if (!test.byClass) return valueCode(context, imports, type, last);
    return symbol?.is("Class") ? symbolCode(context, imports, symbol, last, "value") : undefined;
  };
  const labels = missing.map(labelOf);
  const hasBraces = is(last.thenStatement, "Block");
  const endsLine = /^[ \t]*(\r?\n|\}|$)/.test(file.text.slice(last.end, last.end + 80));
  // A new `else` would attach to an inner `if`.
  if (labels.includes(undefined) || (!hasBraces && (!endsLine || /\bif\b/.test(last.thenStatement.getText()))))
    return undefined;
  const branches = missing.map((type, index) => {
    const head = `else if (${test.subject.getText()} ${test.byClass ? "instanceof" : "==="} ${labels[index]})`;
    const body = placeholder(file, caseName(type));
    return hasBraces
      ? ` ${head} {${newLineAt(last, 1)}${body}${newLineAt(last)}}`
      : `${newLineAt(last)}${head} ${body}`;
  });
  return addition([...imports.edits(), insert(last.end, branches.join(""))]);
}

/** A new arm does what the wildcard did for its case, where there is one to copy. */
export function addArms({ file }: Context, { arms, wildcard, missing, isFinite }: ArmGap): Fix | undefined {
  if (!arms || !isClosed(arms, arms.properties)) return undefined;
  const copied = is(wildcard, "PropertyAssignment") ? wildcard.initializer.getText() : undefined;
  const written = missing.map((name) => {
    const key =
      name === "__proto__"
        ? `[${stringLiteral(file, name)}]`
        : isIdentifierName(name)
          ? name
          : stringLiteral(file, name);
    return `${key}: ${copied ?? `() => { ${placeholder(file, name)} }`}`;
  });
  const last = arms.properties.at(-1);
  // A parameter that no case is left for has the type `never`, of which nothing can be read.
  const handler = is(wildcard, "PropertyAssignment") ? wildcard.initializer : wildcard;
  if (wildcard && isFinite && isFunction(handler) && handler.parameters.length > 0) {
    return copied === undefined ? undefined : addition([replace(wildcard, written.join(`,${gapBeside(wildcard)}`))]);
  }
  if (wildcard)
    return addition([insert(wildcard.getStart(), written.map((arm) => `${arm},${gapBeside(wildcard)}`).join(""))]);
  if (last) return addition([insert(last.end, written.map((arm) => `,${gapBeside(last)}${arm}`).join(""))]);
  const inside = { start: arms.getStart() + 1, end: arms.end - 1 };
  const kept = file.text.slice(inside.start, inside.end).trimEnd();
  return addition([
    replace(inside, `${kept}${written.map((arm) => `${newLineAt(arms, 1)}${arm},`).join("")}${newLineAt(arms)}`),
  ]);
}
