import { defineField } from "./field.ts";
import { TaggedError, type TaggedErrorClass, type TaggedErrorDefaults } from "./tagged.ts";

/**
 * The base of one of the package's own error classes. `instanceof` also accepts an error from another copy of the
 * package, which a process holds as soon as it uses both `import` and `require`.
 */
/* @__NO_SIDE_EFFECTS__ */
export function BuiltInError<Tag extends string>(tag: Tag, defaults?: TaggedErrorDefaults): TaggedErrorClass<Tag> {
  const base = TaggedError(tag, defaults);
  const mark = Symbol.for(`resultwise.${tag}`);
  defineField(base.prototype, mark, true, false);
  function isInstance(this: unknown, value: unknown): boolean {
    // A user's subclass inherits this method, and must not claim every error of its parent.
    return Object.getPrototypeOf(this) === base
      ? mark in Object(value)
      : Function.prototype[Symbol.hasInstance].call(this, value);
  }
  defineField(base, Symbol.hasInstance, isInstance, false);
  return base;
}
