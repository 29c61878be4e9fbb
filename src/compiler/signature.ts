import type { Checker } from "./checker.ts";
import type { Sym } from "./symbol.ts";
import type { Node, ts } from "./syntax.ts";
import type { Type } from "./type.ts";

/** `x is T`, `this is T`, `asserts x` or `asserts x is T`. */
export interface Predicate {
  readonly asserts: boolean;
  readonly parameter: number | "this";
  readonly type: Type | undefined;
}

export class Signature {
  constructor(
    readonly raw: ts.Signature,
    private readonly checker: Checker,
  ) {}

  returnType(): Type {
    return this.checker.type(this.checker.dialect.checker.getReturnTypeOfSignature(this.raw));
  }

  parameters(): readonly Sym[] {
    return this.checker.symbols(this.checker.dialect.parametersOf?.(this.raw) ?? this.raw.getParameters());
  }

  /** The type that the argument at this position must have, rest parameters included. */
  parameterType(index: number): Type {
    return this.checker.type(this.checker.dialect.parameterTypeOf(this.raw, index));
  }

  declaration(): Node | undefined {
    return this.checker.dialect.declarationOf(this.raw);
  }

  predicate(): Predicate | undefined {
    const { checker, enums } = this.checker.dialect;
    const predicate = checker.getTypePredicateOfSignature(this.raw);
    if (!predicate) return undefined;
    const { AssertsThis, AssertsIdentifier, This } = enums.TypePredicateKind;
    const onThis = predicate.kind === This || predicate.kind === AssertsThis;
    return {
      asserts: predicate.kind === AssertsThis || predicate.kind === AssertsIdentifier,
      parameter: onThis ? "this" : (predicate.parameterIndex ?? 0),
      type: predicate.type && this.checker.type(predicate.type),
    };
  }
}
