/** What to call the variable that a wrap declares: after the variable that gets the value, or else after the callee. */
import { is, type Node, operatorOf, type ts } from "../../compiler/syntax.ts";
import { someNode } from "../../compiler/tree.ts";
import { argumentsOf, type Invocation, invoked, isInvocation } from "../../syntax/calls.ts";
import { inner, lastName, memberAccess, memberName, outer } from "../../syntax/expressions.ts";
import type { Extent } from "./extent.ts";

/** Best first, for `JSON.parse(text)`: `settingsResult`, `parseResult`, `parseTextResult`, `jsonParseResult`. */
export function namesFor({ body, replaced }: Extent, suffix: "Result" | "Value"): [string, ...string[]] {
  const call = mainCall(body);
  const callee = call && invoked(call);
  const action = callee && lastName(callee);
  const [argument] = call ? argumentsOf(call) : [];
  const object = callee && memberAccess(callee)?.object;
  const wishes = [
    [destinationOf(replaced)],
    [action],
    [action, argument && lastName(inner(argument))],
    [object && lastName(inner(object)), action],
  ]
    .filter((words): words is string[] => !words.includes(undefined))
    .map((words) => inCamelCase([...words, ...(words.at(-1)?.endsWith(suffix) ? [] : [suffix])]));
  const [first = suffix.toLowerCase(), ...others] = wishes;
  return [first, ...others, suffix.toLowerCase()];
}

/** `URL` and `result` give `urlResult`, and `API_KEY` gives `apiKey`. */
export function inCamelCase(words: readonly string[]): string {
  return words
    .flatMap((word) => word.split(/[#_]+/).filter(Boolean))
    .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
    .map((word, index) =>
      index === 0
        ? word.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase())
        : word.replace(/^./u, (letter) => letter.toUpperCase()),
    )
    .join("");
}

/** The `port` of `const port = …`, `this.port = …` and `{ port: … }`. */
function destinationOf(value: ts.Expression): string | undefined {
  const { parent } = outer(value);
  if (is(parent, "VariableDeclaration", "PropertyAssignment")) return memberName(parent);
  return is(parent, "BinaryExpression") && operatorOf(parent) === "=" ? lastName(inner(parent.left)) : undefined;
}

/** The outermost call, but `fetch` in `fetch(url).then(…)`. */
function mainCall(code: Node): Invocation | undefined {
  let found: Invocation | undefined;
  someNode(code, (node) => {
    const isLink = isInvocation(node) && /^(then|catch|finally)$/.test(lastName(invoked(node)) ?? "");
    if (isInvocation(node) && !isLink) found ??= node;
    return found;
  });
  return found;
}
