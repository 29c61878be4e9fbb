/** The frequent questions to TypeScript 7, which travel in rounds. */
import type * as api from "typescript-7/sync";
import { AnswerGroups, entry, type Flagged, NodeGroups } from "./lookalikes.ts";
import { type Form, Question, Rounds } from "./rounds.ts";
import type { Node, ts } from "./syntax.ts";

// How sure a guess must be. The compiler may take seconds to infer a type, and no time to look one up.
const inferred = 0.8;
const lookedUp = 0.4;

interface NativeQuestions {
  readonly beginFile: (file: ts.SourceFile) => void;
  readonly typesAt: (nodes: readonly Node[]) => api.Type[];
  readonly symbolsAt: (nodes: readonly Node[]) => (api.Symbol | undefined)[];
  readonly constituents: (type: api.Type) => readonly api.Type[];
  readonly symbolOf: (type: api.Type) => api.Symbol | undefined;
  readonly parentOf: (symbol: api.Symbol) => api.Symbol | undefined;
  readonly parametersOf: (signature: api.Signature) => readonly api.Symbol[];
  readonly getJsDocTagsOfSymbol: (symbol: api.Symbol) => ReturnType<api.Checker["getJsDocTagsOfSymbol"]>;
  readonly shared: Record<Frequent, unknown>;
}

type Frequent =
  | "getAliasedSymbol"
  | "getAwaitedType"
  | "getBaseConstraintOfType"
  | "getDeclaredTypeOfSymbol"
  | "getPropertyOfType"
  | "getResolvedSignature"
  | "getReturnTypeOfSignature"
  | "getSignaturesOfType"
  | "getTypeArguments"
  | "getTypeFromTypeNode"
  | "getTypeOfSymbol"
  | "getTypePredicateOfSignature"
  | "typeToString";

/** The checker's methods by their own names, with one answer for each subject, which is asked for at most once. */
export function nativeQuestions(server: Pick<api.API, "batch">, checker: api.Checker): NativeQuestions {
  const rounds = new Rounds((requests) => server.batch(...(requests as never[])));
  const nodeGroups = new NodeGroups();

  function question<Subject extends object, Answer>(
    likely: number,
    request: Form<Subject, Answer>["request"],
  ): Question<Subject, Answer> {
    const groups = new AnswerGroups();
    const arrived = (answer: Answer, subject: Subject): void => {
      if (typeof answer !== "object" || !answer) return;
      const source = rounds.groupOf(subject);
      const things = (Array.isArray(answer) ? answer : [answer]) as Flagged[];
      things.forEach((thing, index) => rounds.groupOf(thing) ?? rounds.join(thing, groups.of(source, thing, index)));
    };
    return new Question({ request, likely, arrived });
  }

  function asking<Subject extends object, Answer>(likely: number, request: Form<Subject, Answer>["request"]) {
    const asked = question(likely, request);
    return (subject: Subject): Answer => rounds.ask(asked, subject);
  }

  function grouped(node: Node): Node {
    if (!rounds.groupOf(node)) rounds.join(node, nodeGroups.of(node));
    return node;
  }

  const types = question<Node, api.Type>(inferred, { all: (nodes) => checker.getTypeAtLocation.gen(nodes as never[]) });
  const symbols = question<Node, api.Symbol | undefined>(inferred, {
    all: (nodes) => checker.getSymbolAtLocation.gen(nodes as never[]),
  });
  const signature = asking(inferred, (call: Node) => checker.getResolvedSignature.gen(call as never));
  const writtenType = asking(lookedUp, (node: Node) => checker.getTypeFromTypeNode.gen(node as never));
  const text = withDetail((flags: api.TypeFormatFlags) =>
    asking(inferred, (type: api.Type) => checker.typeToString.gen(type, undefined, flags)),
  );
  return {
    beginFile: (file: ts.SourceFile): void => {
      rounds.forget();
      nodeGroups.sort(file, (node, group) => rounds.join(node, group));
    },
    typesAt: (nodes: readonly Node[]) => rounds.askAll(types, nodes.map(grouped)),
    symbolsAt: (nodes: readonly Node[]) => rounds.askAll(symbols, nodes.map(grouped)),
    constituents: asking(lookedUp, (type: api.Type) => (type as api.UnionType).getTypes.gen()),
    symbolOf: asking(lookedUp, (type: api.Type) => type.getSymbol.gen()),
    parentOf: asking(lookedUp, (symbol: api.Symbol) => symbol.getParent.gen()),
    parametersOf: asking(lookedUp, (signature: api.Signature) => signature.getParameters.gen()),
    getJsDocTagsOfSymbol: asking(lookedUp, (symbol: api.Symbol) => checker.getJsDocTagsOfSymbol.gen(symbol)),
    shared: {
      getAliasedSymbol: asking(lookedUp, (symbol: api.Symbol) => checker.getAliasedSymbol.gen(symbol)),
      getAwaitedType: asking(lookedUp, (type: api.Type) => checker.getAwaitedType.gen(type)),
      getBaseConstraintOfType: asking(lookedUp, (type: api.Type) => checker.getBaseConstraintOfType.gen(type)),
      getDeclaredTypeOfSymbol: asking(lookedUp, (symbol: api.Symbol) => checker.getDeclaredTypeOfSymbol.gen(symbol)),
      getPropertyOfType: withDetail((name: string) =>
        asking(lookedUp, (type: api.Type) => checker.getPropertyOfType.gen(type, name)),
      ),
      getResolvedSignature: (call: Node) => signature(grouped(call)),
      getReturnTypeOfSignature: asking(inferred, (signature: api.Signature) => signature.getReturnType.gen()),
      getSignaturesOfType: withDetail((kind: api.SignatureKind) =>
        asking(lookedUp, (type: api.Type) => checker.getSignaturesOfType.gen(type, kind)),
      ),
      getTypeArguments: asking(lookedUp, (type: api.TypeReference) => checker.getTypeArguments.gen(type)),
      getTypeFromTypeNode: (node: Node) => writtenType(grouped(node)),
      getTypeOfSymbol: asking<api.Symbol, api.Type>(inferred, {
        all: (symbols) => checker.getTypeOfSymbol.gen(symbols),
      }),
      getTypePredicateOfSignature: asking(lookedUp, (signature: api.Signature) =>
        checker.getTypePredicateOfSignature.gen(signature),
      ),
      typeToString: (type: api.Type, place: Node | undefined, flags: api.TypeFormatFlags): string =>
        place ? checker.typeToString(type, place as never, flags) : text(type, flags),
    },
  };
}

/** A question with a second parameter, each of whose values counts as a question of its own. */
function withDetail<Subject, Detail, Answer>(
  make: (detail: Detail) => (subject: Subject) => Answer,
): (subject: Subject, detail: Detail) => Answer {
  const made = new Map<Detail, (subject: Subject) => Answer>();
  return (subject, detail) => entry(made, detail, () => make(detail))(subject);
}
