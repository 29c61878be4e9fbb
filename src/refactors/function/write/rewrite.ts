/** Writing a plan: the signatures, and each body with its sites. */
import type { Analysis } from "../../../analysis/results/analysis.ts";
import { tabulate } from "../../../compiler/memoize.ts";
import { is, type Node, type ts } from "../../../compiler/syntax.ts";
import type { Rewrite } from "../../../edits/draft.ts";
import type { Edit } from "../../../edits/edit.ts";
import { Reprint } from "../../../edits/reprint.ts";
import { stringLiteral } from "../../../edits/style.ts";
import { importableCode } from "../../../edits/type-names.ts";
import { isFunction } from "../../../syntax/functions.ts";
import { type BodyPlan, typedStepsOf } from "../body.ts";
import { writeBridge } from "../bridge.ts";
import type { Expectation } from "../expectations.ts";
import type { FunctionsPlan } from "../plan.ts";
import { signatureEdits, widening } from "../signature.ts";
import type { Site } from "../steps.ts";
import { writeCatches } from "./catches.ts";
import { updateTags } from "./doc-tags.ts";
import { writeStub } from "./doubles.ts";
import { clearNames, writeExits, writeThrow } from "./exits.ts";
import { writeSteps } from "./steps.ts";
import type { Tools } from "./tools.ts";

/** `shifted` is told of the places whose value will arrive in another microtask. */
export function planRewrite(analysis: Analysis, plan: FunctionsPlan, shifted: Set<Node>): Rewrite {
  return (draft) => {
    const files = new Set<ts.SourceFile>();
    const toolsFor = tabulate((file: ts.SourceFile): Tools => {
      files.add(file);
      const shared = { plan, draft, shifted, settled: new Set<Node>(), renamed: new Set<Node>() };
      return { ...analysis, ...shared, file, writer: draft.writer(file), reprint: new Reprint(file) };
    });
    const bodies = [...plan.bodies.values()].sort((a, b) => a.owner.pos - b.owner.pos);
    for (const body of bodies) clearNames(toolsFor(body.owner.getSourceFile()), body);
    for (const [unit, errors] of plan.units) {
      for (const member of unit.members) {
        const tools = toolsFor(member.holder.getSourceFile());
        writeType(tools, member.holder, signatureEdits(tools, tools.writer, member, unit, [...errors]));
        updateTags(tools, member.holder, [...errors]);
      }
    }
    for (const body of bodies) writeBody(toolsFor(body.owner.getSourceFile()), body);
    for (const unit of plan.units.keys()) {
      for (const stub of unit.stubs) writeStub(toolsFor(stub.node.getSourceFile()), stub, unit);
    }
    const edits = [...files].map((file) => [file, toolsFor(file).reprint.edits()] as const);
    return new Map(edits.filter(([, each]) => each.length > 0));
  };
}

function writeType({ reprint }: Tools, holder: Node, edits: readonly Edit[] = []): void {
  for (const edit of edits) reprint.change(holder, () => edit.text, edit);
}

function writeBody(tools: Tools, body: BodyPlan): void {
  const { owner, role } = body;
  for (const site of body.bridges.keys()) {
    const { kind, node, isPromise } = site;
    const expectation = tools.plan.expectationAt(site);
    if (expectation) writeExpectation(tools, expectation);
    else if (kind === "call" && writeBridge(tools.reprint, tools.writer, node, isPromise)) tools.shifted.add(node);
  }
  for (const site of typedStepsOf(body).flatMap(({ sites }) => sites)) writeSite(tools, site);
  if (role === "result" && isFunction(owner))
    writeType(tools, owner, widening(tools, tools.writer, owner, tools.plan.passedOnBy(body)));
  writeSteps(tools, body, writeCatches(tools, body));
  if (role === "converted" && isFunction(owner)) writeExits(tools, owner, body.yielded.length > 0);
}

function writeExpectation({ reprint, file }: Tools, { modifier, matcher, expected }: Expectation): void {
  const key = stringLiteral(file, "error");
  reprint.change(modifier, () => "resolves");
  reprint.change(matcher, () => "toHaveProperty");
  reprint.change(expected, (old) => `${key}, ${is(expected, "NewExpression") ? old() : `expect.any(${old()})`}`);
}

/** Makes the site give a Result. A call of a converted function does so as it stands. */
function writeSite(tools: Tools, site: Site): void {
  const { reprint, writer } = tools;
  const { node, isPromise } = site;
  if (site.kind === "call") return;
  if (site.kind === "bridge") {
    const { awaited, call = node } = site.bridge;
    return void reprint.change(node, () => (awaited ? "await " : "") + reprint.of(call));
  }
  if (isPromise) tools.shifted.add(node);
  const wrapped = (run: string, mapError: string): string =>
    writer.write(isPromise ? "tryAsyncMapped" : "tryMapped", node, { run, mapError });
  if (site.kind === "catching") {
    const classes = site.errors.map((error) => importableCode(tools, writer.imports, error, node, "value")).sort();
    const table = `${writer.imports.use(writer.library.name, "catching", node)}(${classes.join(").or(")})`;
    return void reprint.change(node, (old) => wrapped(isPromise ? old() : `() => ${old()}`, table));
  }
  const { expression: callee, arguments: given } = site.node;
  for (const statement of site.throws) {
    const { expression, parent: block } = statement;
    const isAll = is(block.parent, "ArrowFunction") && block.getText().slice(1, -1).trim() === statement.getText();
    if (isAll && is(expression, "NewExpression", "CallExpression")) reprint.change(block, () => reprint.of(expression));
    else writeThrow(tools, statement, (error) => error);
  }
  if (is(callee, "PropertyAccessExpression", "ElementAccessExpression"))
    reprint.change(node, () => wrapped(reprint.of(callee.expression), given.map((each) => reprint.of(each)).join()));
}
