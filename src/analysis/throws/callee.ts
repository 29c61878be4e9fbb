/** What runs when an expression is called. */
import { memoize } from "../../compiler/memoize.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { ancestor } from "../../compiler/tree.ts";
import { inner, memberAccess, memberName } from "../../syntax/expressions.ts";
import { isDeclarationPath, isJavaScript } from "../../syntax/file-kind.ts";
import { type FunctionNode, isAsync, isFunction, returnedExpressions } from "../../syntax/functions.ts";
import { bindingOf } from "../../syntax/scopes.ts";
import { builtInName } from "../project/built-ins.ts";
import { implementationsOf } from "../project/implementations.ts";
import { packageOf } from "../project/packages.ts";
import { type Analysis, perAnalysis } from "../results/analysis.ts";
import { libraryAt } from "../results/libraries/index.ts";
import { baseClassOf, choicesOf, implementationOf, isPlaceholder, isReassigned, valueGivenBy } from "./definitions.ts";
import { type Declared, documentedOn, isNamedBy, throwsTag } from "./foreign/declared.ts";

export interface Callee {
  /** The functions and classes whose code runs. */
  readonly code: readonly (FunctionNode | ts.ClassLikeDeclaration)[];
  readonly declared: readonly Declared[];
  /** As `builtInName` gives it. */
  readonly builtIn?: string | undefined;
  /** What is called, where only declaration files have it: a dependency's function, method or class. */
  readonly external?: Sym | undefined;
  /** `code` holds the implementations that we know, and the one that runs may have other guards than theirs. */
  readonly isOpen?: boolean;
  /** The `nonThrowing` setting names it. */
  readonly isTrusted?: boolean;
  /** It belongs to a Result library, whose row says what it does. */
  readonly inLibrary?: boolean;
  /** The member of an interface or base class that it is, where other code stands in for that. */
  readonly placeholder?: Sym | undefined;
}

const unknown: Callee = { code: [], declared: [] };

/** Aliases of aliases end here, and so do circular ones. */
const mostHops = 12;
const hopsForImplementation = 4;

export function calleeOf(analysis: Analysis, expression: ts.Expression): Callee {
  return resolverOf(analysis).ofExpression(expression, 0);
}

/** As `calleeOf`, for a name where it is declared, imported or used. */
export function calleeNamed(analysis: Analysis, name: Node): Callee {
  return resolverOf(analysis).ofSymbol(analysis.checker.symbolAt(name), 0);
}

/** The name whose symbol `calleeOf` will ask for, unless syntax alone answers. */
export function nameToResolve(analysis: Analysis, callee: ts.Expression): Node | undefined {
  if (!is(callee, "Identifier")) {
    const access = memberAccess(callee);
    // Guards are the commonest calls in code that uses Results, and none of them throws.
    return access && access.name.startsWith("is") && analysis.operations.mayName(access.name, "isOk", "isErr")
      ? undefined
      : access?.nameNode;
  }
  const declaration = bindingOf(callee)?.declaration;
  if (is(declaration, "ImportSpecifier", "ImportClause", "NamespaceImport")) return declaration.name;
  const { throwing, nonThrowing } = analysis.settings;
  const isPlain =
    is(declaration, "Parameter", "VariableDeclaration", "ClassDeclaration") ||
    (isFunction(declaration) && declaration.body);
  return isPlain && !isJavaScript(callee.getSourceFile()) && throwing.length + nonThrowing.length === 0
    ? undefined
    : callee;
}

const resolverOf = perAnalysis((analysis) => new Resolver(analysis));

class Resolver {
  readonly #bySymbol = new Map<Sym, Callee>();

  constructor(private readonly analysis: Analysis) {}

  ofExpression(expression: ts.Expression, hops: number): Callee {
    const node = inner(expression);
    if (hops > mostHops) return unknown;
    if (is(node, "ArrowFunction", "FunctionExpression", "ClassExpression")) return { code: [node], declared: [] };
    if (is(node, "SuperKeyword")) {
      const owner = ancestor(node, (each) => is(each, "ClassDeclaration", "ClassExpression"));
      const base = owner && baseClassOf(owner);
      return base ? this.ofExpression(base, hops + 1) : unknown;
    }
    if (is(node, "CallExpression")) return this.#madeBy(node, hops + 1);
    const choices = choicesOf(node);
    if (choices) return merged(choices.map((each) => this.ofExpression(each, hops + mostHops / 3)));
    const name = nameToResolve(this.analysis, node);
    if (name) {
      const callee = this.ofSymbol(this.analysis.checker.symbolAt(name), hops);
      const forwards = /^(Callable)?Function\.(call|apply)$/.test(callee.builtIn ?? "");
      const access = memberAccess(node);
      if (access && forwards) return this.ofExpression(access.object, hops + 1);
      const { placeholder } = callee;
      // An implementation may be a mere alias of the member, and would lead back here.
      if (!placeholder || hops >= mostHops - hopsForImplementation) return callee;
      if (placeholder.declarations().every(isOption)) return callee;
      const member = access && implementationOf(this.analysis, access.object, access.name);
      if (member && member !== placeholder) return merged([{ ...callee, code: [] }, this.ofSymbol(member, hops + 1)]);
      return member || is(access?.object, "SuperKeyword") ? callee : this.#implemented(callee, placeholder);
    }
    const declaration = is(node, "Identifier") ? bindingOf(node)?.declaration : undefined;
    return declaration ? this.#ofDeclaration(declaration, hops) : unknown;
  }

  ofSymbol(written: Sym | undefined, hops: number): Callee {
    const symbol = written?.target();
    if (!symbol) return unknown;
    // An answer that the limit on hops may have cut short is not kept.
    if (hops > 0) return this.#resolve(symbol, hops);
    const callee = this.#bySymbol.get(symbol) ?? this.#resolve(symbol, hops);
    this.#bySymbol.set(symbol, callee);
    return callee;
  }

  #resolve(symbol: Sym, hops: number): Callee {
    const { throwing, nonThrowing } = this.analysis.settings;
    if (nonThrowing.some((entry) => isNamedBy(this.analysis, symbol, entry))) return { ...unknown, isTrusted: true };
    const declared = throwing
      .filter((entry) => isNamedBy(this.analysis, symbol, entry))
      .map(({ error }) => ({ error }));
    const callee = this.#found(symbol, hops);
    return declared.length > 0 ? { ...callee, declared: [...declared, ...callee.declared] } : callee;
  }

  #found(symbol: Sym, hops: number): Callee {
    const builtIn = builtInName(this.analysis, symbol);
    // The tags of TypeScript's own libraries vary with its version, and describe the rarest failures.
    if (builtIn !== undefined) return { ...unknown, builtIn };
    const files = symbol.files();
    const hasNoCode = files.every(isDeclarationPath);
    const owner = packageOf(files[0] ?? "");
    // A project may lie inside a library's own repository, as its examples do.
    if (
      libraryAt(files[0] ?? "") &&
      (hasNoCode || owner !== packageOf(`${this.analysis.program.folder}/tsconfig.json`))
    )
      return { ...unknown, inLibrary: true };
    const external = hasNoCode && files.length > 0 ? symbol : undefined;
    if (hasNoCode && !symbol.is("Class") && !this.#isTagged(symbol)) return { ...unknown, external };
    const callee = merged(symbol.declarations().map((declaration) => this.#ofDeclaration(declaration, hops)));
    if (external) return { ...callee, external };
    return symbol.declarations().some(isPlaceholder) ? { ...callee, placeholder: symbol } : callee;
  }

  /** Any of the project's implementations may run. A stub that they replace does not. */
  #implemented(callee: Callee, member: Sym): Callee {
    const implementations = this.#implementations(member);
    return implementations.length > 0
      ? { ...merged([{ ...callee, code: [] }, ...implementations]), isOpen: true }
      : callee;
  }

  readonly #implementations = memoize((member: Sym): Callee[] =>
    implementationsOf(this.analysis, member).map((declaration) => {
      const { name } = declaration as ts.NamedDeclaration;
      return this.ofSymbol(name && this.analysis.checker.symbolAt(name), mostHops - hopsForImplementation);
    }),
  );

  readonly #isTagged = memoize((symbol: Sym) => symbol.tags().some(({ name }) => throwsTag.test(name)));

  #ofDeclaration(declaration: Node, hops: number): Callee {
    if (is(declaration, "Parameter", "GetAccessor", "SetAccessor", "InterfaceDeclaration")) return unknown;
    const declared = documentedOn(declaration);
    if (is(declaration, "MethodSignature", "PropertySignature")) return { code: [], declared };
    if (is(declaration, "ClassDeclaration", "ClassExpression")) {
      const constructors = declaration.members.filter((member) => is(member, "Constructor"));
      const code = declaration.getSourceFile().isDeclarationFile ? [] : [declaration];
      return { code, declared: [...declared, ...constructors.flatMap(documentedOn)] };
    }
    if (isFunction(declaration)) return { code: declaration.body ? [declaration] : [], declared };
    const held = this.#heldBy(declaration, hops + 1);
    return declared.length > 0 ? { ...held, declared: [...declared, ...held.declared] } : held;
  }

  #heldBy(declaration: Node, hops: number): Callee {
    const { checker } = this.analysis;
    if (hops > mostHops || isReassigned(declaration)) return unknown;
    if (is(declaration, "BindingElement")) {
      const name = memberName({ name: declaration.propertyName ?? declaration.name });
      return name === undefined ? unknown : this.ofSymbol(checker.typeAt(declaration.parent).property(name), hops);
    }
    const value = valueGivenBy(declaration);
    return value ? this.ofExpression(value, hops) : unknown;
  }

  /** The function that a call gives: a bound one, or one that a factory of the project's returns. */
  #madeBy(call: ts.CallExpression, hops: number): Callee {
    const access = memberAccess(inner(call.expression));
    const factory = this.ofExpression(call.expression, hops);
    if (access?.name === "bind" && factory.builtIn) return this.ofExpression(access.object, hops);
    const [code, other] = factory.code;
    if (!isFunction(code) || other || isAsync(code)) return unknown;
    const [made, another] = returnedExpressions(code);
    return made && !another ? this.ofExpression(made, hops) : unknown;
  }
}

/** The `run` of `function retry(options: { run: () => void })`. What one caller passes says nothing of another's call. */
function isOption(member: Node): boolean {
  let holder = member.parent;
  while (is(holder, "TypeLiteral", "IntersectionType", "ParenthesizedType")) holder = holder.parent;
  return is(holder, "Parameter");
}

function merged(callees: readonly Callee[]): Callee {
  if (callees.length === 1) return callees[0] as Callee;
  return {
    code: callees.flatMap(({ code }) => code),
    declared: callees.flatMap(({ declared }) => declared),
    builtIn: callees.find(({ builtIn }) => builtIn)?.builtIn,
    external: callees.find(({ external }) => external)?.external,
  };
}
