import { checkNumber } from "./limits.ts";
import { asFailure } from "./result/failure.ts";
import type { Result } from "./result/index.ts";
import type { AnyResult, ErrorOf, ValueOf } from "./result/types.ts";
import { ok } from "./result/variants.ts";

export interface PageCounts {
  /** The number of this page, from 1. */
  readonly page: number;
  readonly pageSize: number;
  readonly totalItems: number;
}

/**
 * One page of a longer list, with its counts.
 * @example new Page(rows, { page: 2, pageSize: 20, totalItems: 45 }).map(toSummary);
 */
export class Page<T> implements PageCounts {
  readonly items: readonly T[];
  readonly page: number;
  readonly pageSize: number;
  readonly totalItems: number;
  readonly totalPages: number;
  readonly hasPrevious: boolean;
  readonly hasNext: boolean;

  constructor(items: readonly T[], { page, pageSize, totalItems }: PageCounts) {
    checkNumber("page", page, { min: 1, whole: true });
    checkNumber("pageSize", pageSize, { min: 1, whole: true });
    checkNumber("totalItems", totalItems, { min: 0, whole: true });
    this.items = items;
    this.page = page;
    this.pageSize = pageSize;
    this.totalItems = totalItems;
    this.totalPages = Math.ceil(totalItems / pageSize);
    this.hasPrevious = page > 1;
    this.hasNext = page < this.totalPages;
  }

  /** Transforms each item, and keeps the counts. */
  map<U>(transform: (item: T) => U): Page<U> {
    return new Page(
      this.items.map((item) => transform(item)),
      this,
    );
  }

  /** Runs a step that can fail on each item, and stops at the first error. */
  andThen<R extends AnyResult>(step: (item: T) => R): Result<Page<ValueOf<R>>, ErrorOf<R>>;
  andThen(step: (item: T) => AnyResult): AnyResult {
    const values: unknown[] = [];
    for (const item of this.items) {
      const result = step(item);
      if (!result.ok) return asFailure(result);
      values.push(result.value);
    }
    return ok(new Page(values, this));
  }
}
