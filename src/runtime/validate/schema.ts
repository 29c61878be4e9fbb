/** An issue as a Standard Schema reports it. */
export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type Verdict<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

/** A Standard Schema (version 1) that gives a `T`. Those of zod, valibot and arktype all are. */
export interface Schema<T = unknown> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (input: unknown) => Verdict<T> | Promise<Verdict<T>>;
    readonly types?: { readonly input: unknown; readonly output: T } | undefined;
  };
}

/**
 * What a schema gives.
 * @example type Email = Infer<typeof Email>;
 */
export type Infer<S extends Schema> = NonNullable<S["~standard"]["types"]>["output"];

export function schemaOf<T>(validate: Schema<T>["~standard"]["validate"]): Schema<T> {
  return { "~standard": { version: 1, vendor: "resultwise", validate } };
}

export function isSchema(value: unknown): value is Schema {
  return typeof (value as Partial<Schema> | undefined)?.["~standard"]?.validate === "function";
}

export function verdictOf(schema: Schema, input: unknown): Verdict<unknown> | Promise<Verdict<unknown>> {
  if (!isSchema(schema))
    throw new TypeError('Expected a Standard Schema, but got a value with no "~standard" property.');
  return schema["~standard"].validate(input);
}
