import type { Acceptance } from "./rule.ts";

/** The setting that turns one more option of a rule on. It names the others too, so that they stay as they are. */
export function turningOn<Name extends string>(
  rule: string,
  options: Readonly<Record<Name, boolean>>,
  option: NoInfer<Name>,
  shared: string,
): Acceptance {
  const on = Object.entries({ ...options, [option]: true }).filter(([, isOn]) => isOn);
  return { shared, setting: { rules: { [rule]: ["error", Object.fromEntries(on)] } } };
}
