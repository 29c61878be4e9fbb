/** Writing a plan: the signatures, and each body with its sites. */
import { awaits } from "../../../analysis/flow/promises.ts";
import type { Analysis } from "../../../analysis/results/analysis.ts";
import { calleeOf } from "../../../analysis/throws/callee.ts";
import { tabulate } from "../../../compiler/memoize.ts";
import { is, type Node, type ts } from "../../../compiler/syntax.ts";
import type { Rewrite } from "../../../edits/draft.ts";
import type { Edit } from "../../../edits/edit.ts";
import { Reprint } from "../../../edits/reprint.ts";
import { isAsync, isFunction } from "../../../syntax/functions.ts";
import { type BodyPlan, typedStepsOf } from "../body.ts";
import type { FunctionsPlan } from "../plan.ts";
import { signatureEdits, widening } from "../signature.ts";
import type { Site, Step } from "../steps.ts";
import { writeBridges } from "./bridges.ts";
import { writeCatches, writeRethrows } from "./catches.ts";
import { type Constant, constantFor, isLong, nameReturned } from "./constants.ts";
import { updateTags } from "./doc-tags.ts";
import { writeStub } from "./doubles.ts";
import { clearNames, writeExits, writeThrow } from "./exits.ts";
import { updateTitles } from "./expectations.ts";
import { writeSteps } from "./steps.ts";
import { classNames, type Tools } from "./tools.ts";

/** The rewrite fills in the `notes` as it writes. */
export function planRewrite(
  analysis: Analysis,
  plan: FunctionsPlan,
  notes: Pick<Tools, "shifted" | "styled">,
): Rewrite {
  return (draft) => {
    const files = new Set<ts.SourceFile>();
    const toolsFor = tabulate((file: ts.SourceFile): Tools => {
      files.add(file);
      const shared = { ...notes, plan, draft, settled: new Set<Node>(), renamed: new Set<Node>() };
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
    const expectations = bodies.flatMap((body) => writeBridges(toolsFor(body.owner.getSourceFile()), body));
    for (const file of files)
      updateTitles(
        toolsFor(file),
        expectations.filter(({ statement }) => statement.getSourceFile() === file),
      );
    for (const body of bodies) writeBody(toolsFor(body.owner.getSourceFile()), body);
    for (const unit of plan.units.keys()) {
      for (const stub of unit.stubs) writeStub(toolsFor(stub.node.getSourceFile()), stub, unit);
      for (const type of unit.derivedTypes) {
        const { reprint, writer } = toolsFor(type.getSourceFile());
        const valueOf = writer.imports.use(writer.library.name, "ValueOf", type, "type");
        if (unit.givesPromise) reprint.change(type.typeName, () => valueOf);
        else reprint.change(type, (old) => `${valueOf}<${old()}>`);
      }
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
  const pending = new Map<Step, Constant>();
  for (const step of typedStepsOf(body)) {
    const promise = longPromiseOf(tools, step);
    const names = ["pending", "running", "started"] as const;
    if (promise && body.tested.has(step)) pending.set(step, constantFor(tools, promise, names));
    else if (promise) nameReturned(tools, promise, names);
    for (const site of step.sites) writeSite(tools, site);
  }
  if (role === "result" && isFunction(owner))
    writeType(tools, owner, widening(tools, tools.writer, owner, tools.plan.passedOnBy(body)));
  writeRethrows(tools, body);
  writeSteps(tools, body, writeCatches(tools, body), pending);
  if (role === "converted" && isFunction(owner)) writeExits(tools, owner, body.yielded.length > 0);
}

const mostWrappedLines = 6;

/** A long call for a promise, which a wrapper would indent. */
function longPromiseOf(tools: Tools, { sites: [site, another], plainArms }: Step): ts.Expression | undefined {
  if (site?.kind !== "catching" || another || plainArms.length > 0 || !onlyRejects(tools, site)) return undefined;
  return isLong(site.node, site.node.getText().includes("=> {") ? undefined : mostWrappedLines) ? site.node : undefined;
}

/** A function that is not async may throw before it has a promise to give, so its call lies in a callback if it can. */
function onlyRejects(tools: Tools, { node, isPromise }: Site): boolean {
  const code = is(node, "CallExpression") ? calleeOf(tools, node.expression).code : [];
  return isPromise && (awaits(node) || code.every((fn) => isFunction(fn) && isAsync(fn)));
}

/** Makes the site give a Result. A call of a converted function does so as it stands. */
function writeSite(tools: Tools, site: Site): void {
  const { reprint, writer } = tools;
  const { node, isPromise } = site;
  if (site.kind === "call") return;
  if (site.kind === "bridge") {
    const { awaited, held, call = node } = site.bridge;
    return void reprint.change(node, () => (awaited ? "await " : "") + reprint.of(held ?? call));
  }
  if (isPromise) tools.shifted.add(node);
  const wrapped = (run: string, mapError: string): string =>
    writer.write(isPromise ? "tryAsyncMapped" : "tryMapped", node, { run, mapError });
  if (site.kind === "catching") {
    const classes = classNames(tools, site.errors, node);
    const table = `${writer.imports.use(writer.library.name, "catching", node)}(${classes.join(").or(")})`;
    return void reprint.change(node, (old) => wrapped(onlyRejects(tools, site) ? old() : `() => ${old()}`, table));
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
