/** Sets a field by defining it. Assigning would let a field named `__proto__` replace the prototype. */
export function defineField(target: object, key: string, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}
