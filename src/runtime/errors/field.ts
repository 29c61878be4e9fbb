/** Sets a field by defining it. Assigning would let a field named `__proto__` replace the prototype. */
export function defineField(target: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}
