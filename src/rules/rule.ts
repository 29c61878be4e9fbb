import type { Context } from "../analysis/results/analysis.ts";
import { type Kind, type Node, type NodeOf, type Range, rangeOf, type ts } from "../compiler/syntax.ts";
import type { Fix } from "../edits/edit.ts";

export const presetNames = ["recommended", "strict", "migration"] as const;
export type PresetName = (typeof presetNames)[number];

export interface Rule<MessageId extends string = string, OptionName extends string = string> {
  readonly name: string;
  /** One sentence, as a list of rules shows it. */
  readonly description: string;
  /** The preset that turns it on. The other two presets include `recommended`. */
  readonly preset: PresetName;
  /** The presets that turn it off in test files. */
  readonly offInTests?: readonly PresetName[];
  /** Which kinds of fix it can offer. */
  readonly fixes?: readonly ("autofix" | "suggestion")[];
  /** Each says what is lost and what to do. `{{name}}` is filled from the report's data. */
  readonly messages: Readonly<Record<MessageId, string>>;
  readonly options?: Readonly<Record<OptionName, RuleOption>>;
  /** Lists the rule's cases, as its page does. A case reports by itself, or is called with the nodes of a kind. */
  create(context: RuleContext<MessageId, OptionName>): Visitor | void;
}

export interface RuleOption {
  readonly description: string;
  readonly default: boolean;
  /** Its value in the `recommended` and `migration` presets, and in `strict`, where that differs. */
  readonly recommended?: boolean;
  readonly strict?: boolean;
}

export interface RuleContext<MessageId extends string = string, OptionName extends string = string> extends Context {
  readonly options: Readonly<Record<OptionName, boolean>>;
  /** Fixes are built only when a host asks for them. One that does not apply is `undefined`. */
  readonly report: (
    at: Node | Range,
    messageId: MessageId,
    data?: Readonly<Record<string, string>>,
    fixes?: () => readonly (Fix | undefined)[],
    details?: Details,
  ) => void;
}

/** What only some findings have, and only some hosts show. */
/** The code is built to meet a failure as a throw, or the project unwraps as a rule. */
export type Intent = "leftToThrow" | "habit";

export interface Details {
  /** It fails no check: the command line counts it, an editor shows it faintly, and a linter leaves it out. */
  readonly isHint?: boolean;
  /** For a hint that is no defect. */
  readonly meantAs?: Intent | undefined;
  /** The other places that explain it, such as each step from a call to its `throw`. */
  readonly related?: () => readonly Related[];
  /** A setting that would accept it. The summary of `check` names one that many findings share. */
  readonly acceptedBy?: Acceptance | undefined;
}

export interface Related extends Range {
  readonly file: ts.SourceFile;
  readonly message: string;
}

export function relatedAt(node: Node, message: string): Related {
  return { ...rangeOf(node), file: node.getSourceFile(), message };
}

export interface Acceptance {
  /** What the findings have in common, to follow a number: "come from `assert`". */
  readonly shared: string;
  /** The fields to add to the tsconfig entry. */
  readonly setting: Readonly<Record<string, unknown>>;
}

/** What the cases of one rule are given: `ContextOf<typeof noOkNull>`. */
export type ContextOf<Defined> =
  Defined extends Rule<infer MessageId, infer OptionName> ? RuleContext<MessageId, OptionName> : never;

/**
 * Called with each node of a kind: kind by kind in the order written, and in source order within one. `create` runs
 * first, which makes it the place for `checker.prefetchTypes` and `operations.among`.
 */
export type Visitor = { readonly [K in Kind]?: (node: NodeOf<K>) => void };

export function defineRule<MessageId extends string, OptionName extends string = never>(
  rule: Rule<MessageId, OptionName>,
): Rule<MessageId, OptionName> {
  return rule;
}
