// What stands in the place of a path or a value in an edit.

export interface QueryOptions {
  /** The most work that it may take. The default is 20 million. */
  maxSteps?: number | undefined;
}

/** A JSONPath query. In the place of an edit's path, it makes the edit at every match. */
export class Query {
  readonly #text: string;
  /** @internal */
  readonly options: QueryOptions | undefined;

  /** The text is checked when the query is used. */
  constructor(text: string, options?: QueryOptions) {
    this.#text = text;
    this.options = options;
  }

  toString(): string {
    return this.#text;
  }

  /** @internal Keeps it from being written as a section. */
  readonly [Symbol.toStringTag] = "Query";
}

/** SDCL source, such as a reference, to be the whole value of an edit. */
export class Raw {
  constructor(readonly source: string) {}

  /** @internal Keeps it from being written as a section. */
  readonly [Symbol.toStringTag] = "Raw";
}
