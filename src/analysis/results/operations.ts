/** What a call does to a Result, in words that fit every library: `andTee`, `inspect` and `tap` are all the role `tap`. */
import type { Checker } from "../../compiler/checker.ts";
import { tabulate } from "../../compiler/memoize.ts";
import type { Sym } from "../../compiler/symbol.ts";
import { is, type Node, type ts } from "../../compiler/syntax.ts";
import { nodesOf } from "../../compiler/tree.ts";
import { inner, memberAccess, memberName } from "../../syntax/expressions.ts";
import { type Binding, bindingOf, constantValue } from "../../syntax/scopes.ts";
import { type Container, type Containers, declaredName } from "./containers.ts";
import { plainGuards } from "./in-house.ts";
import { entry } from "./libraries/index.ts";
import { catchers, type Library, type Role } from "./libraries/library.ts";

export type Call = ts.CallExpression | ts.NewExpression;

export interface Operation {
  readonly call: Call;
  readonly library: Library;
  readonly role: Role;
  /** As the library calls it, and where the call names it. */
  readonly name: string;
  readonly nameNode: Node;
  /** The Result or Option that it works on. A constructor has none, nor has a curried step. */
  readonly subject?: { readonly node: ts.Expression; readonly container: Container };
  /** Its arguments, without the subject. */
  readonly arguments: readonly ts.Expression[];
}

interface LibraryFunction {
  readonly library: Library;
  readonly name: string;
  readonly role: Role;
}

const takeNoSubject: readonly Role[] = ["ok", "err", "some", ...catchers, "gen"];

export class Operations {
  /** Every role that a name has in the program's libraries, so that most calls are ruled out by their syntax. */
  readonly #rolesByName = new Map<string, Role[]>();

  constructor(
    private readonly checker: Checker,
    private readonly containers: Containers,
  ) {
    const tables = [...containers.installed, ...containers.described].flatMap(
      ({ methods, functions, renamed = {} }) => [methods, functions, renamed],
    );
    for (const [name, role] of [...tables, plainGuards].flatMap((table) => Object.entries(table))) {
      this.#rolesByName.set(name, [...new Set([...(this.#rolesByName.get(name) ?? []), role])]);
    }
  }

  /** The operation that a call performs. Name the roles of interest, so that the checker is spared the other calls. */
  of(call: Node | undefined, ...wanted: Role[]): Operation | undefined {
    if (!is(call, "CallExpression", "NewExpression") || !this.#mayBe(call, wanted)) return undefined;
    const operation = this.#resolve(call);
    return operation && (wanted.length === 0 || wanted.includes(operation.role)) ? operation : undefined;
  }

  /** The operations with these roles among some calls, with their types fetched together. */
  among(calls: readonly Call[], ...wanted: Role[]): Operation[] {
    const candidates = calls.filter((call) => this.#mayBe(call, wanted));
    const methods = () => candidates.flatMap((call) => memberAccess(inner(call.expression)) ?? []);
    this.checker.prefetchTypes(() => methods().map(({ object }) => object));
    this.checker.prefetchSymbols(() => methods().map(({ nameNode }) => nameNode));
    return candidates.flatMap((call) => this.of(call, ...wanted) ?? []);
  }

  /** Whether any of the program's libraries has a member of this name in one of these roles. */
  mayName(name: string, ...wanted: readonly Role[]): boolean {
    return includesAny(this.#rolesByName.get(name), wanted);
  }

  #mayBe(call: Call, wanted: readonly Role[]): boolean {
    return includesAny(this.#possibleRoles(call), wanted);
  }

  readonly #possibleRoles = tabulate((call: Call): readonly Role[] | undefined => {
    const callee = inner(call.expression);
    if (!is(callee, "Identifier")) return this.#rolesByName.get(memberAccess(callee)?.name ?? "");
    // An import may have been renamed on its way here, so its name tells nothing.
    this.#announceImports(call.getSourceFile());
    const found = this.#functionAt(callee);
    return found && [found.role];
  });

  readonly #announceImports = tabulate((file: ts.SourceFile) =>
    this.checker.prefetchSymbols(() =>
      nodesOf(file, "CallExpression", "NewExpression").flatMap(
        ({ expression: callee }) => (is(callee, "Identifier") && importedName(bindingOf(callee))) || [],
      ),
    ),
  );

  readonly #resolve = tabulate((call: Call): Operation | undefined => {
    const callee = inner(call.expression);
    const access = memberAccess(callee);
    const nameNode = access?.nameNode ?? callee;
    const given = [...(call.arguments ?? [])];
    const container = access && this.containers.of(this.checker.typeAt(access.object));
    if (container) {
      const { library } = container;
      const role = entry(library.methods, access.name);
      const subject = { node: access.object, container };
      return role && { call, library, role, name: access.name, nameNode, subject, arguments: given };
    }
    const found = this.#functionAt(callee);
    if (!found) return undefined;
    const subject = takeNoSubject.includes(found.role) ? undefined : this.#subjectAmong(given);
    return { call, ...found, nameNode, subject, arguments: given.filter((each) => each !== subject?.node) };
  });

  #subjectAmong(given: readonly ts.Expression[]): Operation["subject"] {
    for (const node of given) {
      if (is(node, "ArrowFunction", "FunctionExpression", "ObjectLiteralExpression")) continue;
      const container = this.containers.awaitedIn(this.checker.typeAt(node));
      if (container) return { node, container };
    }
    return undefined;
  }

  #functionAt(callee: ts.Expression, seen = new Set<Node>()): LibraryFunction | undefined {
    const access = memberAccess(callee);
    if (access)
      return this.#rolesByName.has(access.name)
        ? this.#named(this.checker.symbolAt(access.nameNode), access.name)
        : undefined;
    if (!is(callee, "Identifier") || seen.has(callee)) return undefined;
    const binding = bindingOf(callee);
    const declaration = binding?.declaration;
    const imported = importedName(binding);
    if (imported) {
      const original = is(declaration, "ImportSpecifier") ? (declaration.propertyName ?? imported) : imported;
      return this.#named(this.checker.symbolAt(imported), original.text);
    }
    if (is(declaration, "BindingElement")) {
      const name = memberName({ name: declaration.propertyName ?? declaration.name });
      if (name === undefined || !this.#rolesByName.has(name)) return undefined;
      return this.#named(this.checker.typeAt(declaration.parent).property(name), name);
    }
    const value = constantValue(callee);
    const aliased = value && this.#functionAt(inner(value), seen.add(callee));
    // The module of an in-house Result calls its own functions.
    return (
      aliased ??
      (this.containers.described.length > 0 ? this.#named(this.checker.symbolAt(callee), callee.text) : undefined)
    );
  }

  #named(symbol: Sym | undefined, written: string): LibraryFunction | undefined {
    const target = symbol?.target();
    const library = target && this.containers.libraryOf(target);
    if (!library) return undefined;
    for (const name of [declaredName(target), written]) {
      const role = entry(library.functions, name);
      if (role) return { library, name, role };
    }
    return undefined;
  }
}

function importedName(binding: Binding | undefined): ts.Identifier | undefined {
  const declaration = binding?.declaration;
  return is(declaration, "ImportSpecifier", "ImportClause") ? declaration.name : undefined;
}

/** To want no role in particular is to want any. */
function includesAny(roles: readonly Role[] | undefined, wanted: readonly Role[]): boolean {
  return roles !== undefined && (wanted.length === 0 || roles.some((role) => wanted.includes(role)));
}
