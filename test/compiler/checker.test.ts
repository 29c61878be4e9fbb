import { basename, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { commentsOf } from "../../src/compiler/comments.ts";
import { hasModifier, inOptionalChain, keywordOf, kindOf, operatorOf } from "../../src/compiler/syntax.ts";
import { nodeAt, nodesOf } from "../../src/compiler/tree.ts";
import { compilers, openProgram, sourceProject } from "../support/project.ts";

const library = `
/** @throws {RangeError} when it is negative */
export function root(n: number, ...rest: string[]): number { return n + rest.length; }
export class Base<T> { value!: T; }
export class Derived extends Base<string> { isBase(): this is Base<number> { return true; } }
export type Either<A> = { side: "left"; left: A } | { side: "right" };
export enum Colour { Red = "red", Blue = "blue" }
export function assertText(_: unknown, value: unknown): asserts value is string { void value; }
export function pick(value: string): string;
export function pick(value: number): boolean;
export function pick(value: unknown): unknown { return value; }
`;

const code = `
import { assertText, Colour, Derived, type Either, pick, root as renamed } from "./library.ts";
declare const either: Either<Date>;
declare const flag: boolean;
declare const tuple: [1, "a"];
declare const later: Promise<Promise<number>> | undefined;
declare const both: { a: 1 } & { b: 2 };
declare const broken: Missing;
const derived = new Derived();
const narrowed = either.side === "left" ? either.left : Colour.Red;
const picked = pick(1);
const short = { picked };
const callback: (n: number) => void = (n) => void renamed(n);
let text = "é😀 // no comment"; // a comment
var chained = later?.then(() => !flag);
export async function generic<T extends Promise<string>>(bounded: T) { using held = null; assertText(held, bounded); }
`;

describe.each(Object.keys(compilers))("the checker of TypeScript %s", (version) => {
  let checker, file;
  beforeAll(async () => {
    const folder = sourceProject({ "library.ts": library, "code.ts": code });
    const program = await openProgram(folder, version);
    ({ checker } = program);
    file = program.file(join(folder, "code.ts"));
  });

  const named = (name) => nodesOf(file, "Identifier").find((each) => each.text === name);
  const typeOf = (name) => checker.typeAt(named(name));
  const callOf = (name) => nodesOf(file, "CallExpression").find((each) => each.expression.getText() === name);
  const texts = (types) => types.map((type) => type.text()).sort();

  it("names kinds, keywords, operators and comments", () => {
    const start = code.indexOf("chained");
    expect(kindOf(nodeAt(file, { start, end: start }).parent)).toBe("VariableDeclaration");
    expect(nodesOf(file, "VariableDeclarationList").slice(-4).map(keywordOf)).toEqual(["const", "let", "var", "using"]);
    expect(nodesOf(file, "BinaryExpression").map(operatorOf)).toEqual(["==="]);
    expect(nodesOf(file, "PrefixUnaryExpression").map(operatorOf)).toEqual(["!"]);
    expect([callOf("later?.then"), callOf("pick")].map(inOptionalChain)).toEqual([true, false]);
    expect(hasModifier(named("generic").parent, "AsyncKeyword")).toBe(true);
    expect(commentsOf(file).map(({ start, end }) => code.slice(start, end))).toEqual(["// a comment"]);
  });

  it("takes unions, intersections, tuples and aliases apart", () => {
    const flags = typeOf("flag").members();
    expect(flags.map((type) => type.literal()).sort()).toEqual([false, true]);
    expect(texts(typeOf("both").parts())).toEqual(["{ a: 1; }", "{ b: 2; }"]);
    expect(texts(typeOf("tuple").elements())).toEqual(['"a"', "1"]);
    expect(typeOf("either").alias().name).toBe("Either");
    expect(texts(typeOf("either").aliasArguments())).toEqual(["Date"]);
    expect(texts(typeOf("either").propertyType("side").members())).toEqual(['"left"', '"right"']);
  });

  it("narrows, widens, awaits and constrains", () => {
    const { whenTrue, whenFalse } = nodesOf(file, "ConditionalExpression")[0];
    expect(checker.typeAt(whenTrue.expression).propertyType("side").literal()).toBe("left");
    expect(checker.typeAt(whenFalse).literal()).toBe("red");
    expect(checker.typeAt(whenFalse).widened().text()).toBe("Colour");
    expect(texts(typeOf("later").awaited().members())).toEqual(["number", "undefined"]);
    expect(typeOf("bounded").constraint().text()).toBe("Promise<string>");
    expect(["later", "bounded", "both"].map((name) => typeOf(name).isThenable())).toEqual([true, true, false]);
    expect(typeOf("text").apparent().symbol().name).toBe("String");
    expect(typeOf("broken").is("Any")).toBe(true);
  });

  it("has one object for a type, fetched ahead or not", () => {
    checker.prefetchTypes(() => [named("picked")]);
    expect(typeOf("picked")).toBe(typeOf("flag"));
    expect([typeOf("picked"), typeOf("text")].map((type) => type.isAssignableTo(typeOf("flag")))).toEqual([
      true,
      false,
    ]);
  });

  it("follows a symbol to its declaration, documentation and module", () => {
    const root = checker.symbolAt(named("renamed")).target();
    expect([root.name, root.is("Function"), root.files().map((path) => basename(path))]).toEqual([
      "root",
      true,
      ["library.ts"],
    ]);
    expect(root.declarations().map(kindOf)).toEqual(["FunctionDeclaration"]);
    expect(root.tags()).toEqual([{ name: "throws", text: expect.stringContaining("when it is negative") }]);
    expect(root.parent().exports()).toContain(root);
    expect(checker.shorthandSymbol(nodesOf(file, "ShorthandPropertyAssignment")[0])).toBe(
      checker.symbolAt(named("picked")),
    );
    expect(checker.resolveName("JSON", "Value", named("short")).name).toBe("JSON");
    expect(checker.resolveName("held", "Value", named("short"))).toBeUndefined();
  });

  it("knows classes, signatures and predicates", () => {
    const derived = typeOf("derived");
    expect(texts(derived.baseTypes())).toEqual(["Base<string>"]);
    expect(derived.property("value").parent().name).toBe("Base");
    expect(derived.propertyType("isBase").callSignatures()[0].predicate()).toMatchObject({ parameter: "this" });
    const predicate = checker.resolvedSignature(callOf("assertText")).predicate();
    expect([predicate.asserts, predicate.parameter, predicate.type.text()]).toEqual([true, 1, "string"]);
    const overload = checker.resolvedSignature(callOf("pick"));
    expect(overload.declaration().getText()).toBe("export function pick(value: number): boolean;");
    expect(checker.resolvedSignature(callOf("renamed")).parameterType(3).text()).toBe("string");
    expect(checker.contextualType(nodesOf(file, "ArrowFunction")[0]).text()).toBe("(n: number) => void");
  });
});
