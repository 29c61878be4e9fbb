/**
 * Always `Actual`. As a return type, it lets what the caller expects suggest the type parameters in `Shape`.
 *
 * `andThen` and `gen` infer the whole Result that their callback returns, which is how errors accumulate. Without this,
 * a written type would never reach the callback, and `ok({ status: "paid" })` would widen to a `string` status.
 *
 * `Later` is a type parameter of the signature. It keeps both branches in sight until the call, and since nothing
 * generic is inferred for it, the choice is made then, also in generic code.
 */
export type Expecting<Shape, Actual, Later> = [Later] extends [unknown] ? Actual : Shape;
