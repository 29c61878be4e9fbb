/**
 * Saves round trips to TypeScript 7. Alike things get asked alike questions: if the members of most unions were wanted,
 * those of the next will be. So a question that has to travel takes the likely ones along, and they are answered from
 * here when their turn comes. A guess never makes a trip of its own.
 */

/** The `.gen` form of a method of the API. */
export type Request<Answer> = Generator<unknown, Answer, unknown>;

export interface Form<Subject, Answer> {
  /** One request for each subject, or one for them all. */
  readonly request: ((subject: Subject) => Request<Answer>) | { all(subjects: Subject[]): Request<Answer[]> };
  /** The share of a group that must have been asked, before the rest is guessed. */
  readonly likely: number;
  /** Puts the things in an answer into their groups. */
  arrived(answer: Answer, subject: Subject): void;
}

/** A question as `Rounds` sees it, whatever it is about. */
interface AnyQuestion {
  readonly answers: Map<object, unknown>;
  /** The subjects whose answers nobody has wanted yet. */
  readonly guessed: Set<object>;
  readonly form: { readonly likely: number };
  requests(subjects: object[], isGuess: boolean): Request<void>[];
}

export class Question<Subject extends object, Answer> implements AnyQuestion {
  readonly answers = new Map<Subject, Answer>();
  readonly guessed = new Set<Subject>();

  constructor(readonly form: Form<Subject, Answer>) {}

  requests(subjects: Subject[], isGuess: boolean): Request<void>[] {
    const { request } = this.form;
    const keep = (subject: Subject, answer: Answer): void => {
      this.answers.set(subject, answer);
      if (isGuess) this.guessed.add(subject);
      this.form.arrived(answer, subject);
    };
    if (typeof request === "function")
      return subjects.map((subject) => keeping(request(subject), (answer) => keep(subject, answer), isGuess));
    const keepAll = (all: Answer[]): void => subjects.forEach((subject, index) => keep(subject, all[index] as Answer));
    return [keeping(request.all(subjects), keepAll, isGuess)];
  }
}

/** Things that look alike. */
export class Group {
  /** How many joined before the last `forget`. */
  earlier = 0;
  recent: object[] = [];
  /** `next` is the first of `recent` that has not been considered for a guess. */
  readonly tallies = new Map<AnyQuestion, { asked: number; next: number }>();

  /** `family` is the same for groups whose answers look alike. */
  constructor(readonly family?: object) {}
}

/** Fewer questions than this to a group say nothing about it. */
const leastAsked = 2;
/** The requests of a batch are a function's arguments, which must fit on the stack. */
const mostGuesses = 4000;

export class Rounds {
  readonly #groups = new Map<object, Group>();
  readonly #withRecent = new Set<Group>();
  /** The groups that may have something new to guess. */
  readonly #changed = new Set<Group>();

  constructor(private readonly batch: (requests: Request<void>[]) => void) {}

  /** A thing stays in the first group that it joins. */
  join(subject: object, group: Group): void {
    if (this.#groups.has(subject)) return;
    this.#groups.set(subject, group);
    if (group.recent.push(subject) === 1) this.#withRecent.add(group);
    if (group.tallies.size > 0) this.#changed.add(group);
  }

  groupOf(subject: object): Group | undefined {
    return this.#groups.get(subject);
  }

  /** Stops guessing about the things seen so far. What was learnt from them stays. */
  forget(): void {
    for (const group of this.#withRecent) {
      group.earlier += group.recent.splice(0).length;
      for (const tally of group.tallies.values()) tally.next = 0;
    }
    this.#withRecent.clear();
    this.#changed.clear();
  }

  ask<Subject extends object, Answer>(question: Question<Subject, Answer>, subject: Subject): Answer {
    if (this.#want(question, subject)) this.#travel(question, [subject]);
    return question.answers.get(subject) as Answer;
  }

  askAll<Subject extends object, Answer>(question: Question<Subject, Answer>, subjects: readonly Subject[]): Answer[] {
    const open = subjects.filter((subject) => this.#want(question, subject));
    if (open.length > 0) this.#travel(question, open);
    return subjects.map((subject) => question.answers.get(subject) as Answer);
  }

  /** Counts the first wish for an answer, and tells whether it has to be fetched. */
  #want(question: AnyQuestion, subject: object): boolean {
    const isOpen = !question.answers.has(subject);
    const group = isOpen || question.guessed.delete(subject) ? this.#groups.get(subject) : undefined;
    if (!group) return isOpen;
    const tally = group.tallies.get(question);
    if (tally) tally.asked++;
    else group.tallies.set(question, { asked: 1, next: 0 });
    this.#changed.add(group);
    return isOpen;
  }

  #travel(question: AnyQuestion, subjects: object[]): void {
    const requests = question.requests(subjects, false);
    const wanted = new Set(subjects);
    this.#likely().forEach((likely, other) => {
      const guesses = other === question ? likely.filter((subject) => !wanted.has(subject)) : likely;
      if (guesses.length > 0) requests.push(...other.requests(guesses, true));
    });
    this.batch(requests);
  }

  #likely(): Map<AnyQuestion, object[]> {
    const likely = new Map<AnyQuestion, object[]>();
    let room = mostGuesses;
    for (const { earlier, recent, tallies } of this.#changed) {
      tallies.forEach((tally, question) => {
        const { asked, next } = tally;
        if (next === recent.length || asked < Math.max(leastAsked, question.form.likely * (earlier + next))) return;
        // Guesses grow with the questions that were really asked, which bounds what wrong ones waste.
        tally.next = Math.min(recent.length, next + 2 * asked, next + room);
        room -= tally.next - next;
        const subjects = likely.get(question) ?? [];
        for (const subject of recent.slice(next, tally.next))
          if (!question.answers.has(subject)) subjects.push(subject);
        likely.set(question, subjects);
      });
    }
    this.#changed.clear();
    return likely;
  }
}

function* keeping<Answer>(request: Request<Answer>, keep: (answer: Answer) => void, isGuess: boolean): Request<void> {
  try {
    keep(yield* request);
  } catch (error) {
    // Whoever wants that answer will ask again, and hear of the error.
    if (!isGuess) throw error;
  }
}
