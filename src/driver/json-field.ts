/** A fault in the standard JSON input. It ends the compilation before any source is read. */
export class InputError extends Error {
  constructor(
    message: string,
    readonly type: "JSONError" | "UnimplementedFeatureError" = "JSONError",
  ) {
    super(message);
  }
}

/** A value of the input together with its path, so that every complaint names the field. */
export class JsonField {
  constructor(
    readonly value: unknown,
    private readonly parent?: JsonField,
    private readonly key: string | number = "",
  ) {}

  get isPresent(): boolean {
    return this.value !== undefined;
  }

  /** A member of an object. Members of an absent object are absent, and so is null, which some clients write for unset. */
  member(key: string): JsonField {
    const object = this.object();
    return new JsonField(Object.hasOwn(object, key) ? (object[key] ?? undefined) : undefined, this, key);
  }

  members(): [string, JsonField][] {
    return Object.keys(this.object()).map((key) => [key, this.member(key)]);
  }

  /** Refuses every other key, since a misspelt setting that is ignored yields code that nobody asked for. */
  allowing(...keys: string[]): this {
    for (const [key, member] of this.members())
      if (member.isPresent && !keys.includes(key))
        member.refuse(`is not a known field. The fields here are ${quoted(keys)}`);
    return this;
  }

  elements(): JsonField[] {
    if (!this.isPresent) return [];
    if (!Array.isArray(this.value)) this.refuse("must be an array");
    return this.value.map((element, index) => new JsonField(element, this, index));
  }

  string(): string {
    return typeof this.value === "string" ? this.value : this.refuse("must be a string");
  }

  boolean(fallback: boolean): boolean {
    if (!this.isPresent) return fallback;
    return typeof this.value === "boolean" ? this.value : this.refuse("must be true or false");
  }

  count(fallback: number): number {
    if (!this.isPresent) return fallback;
    const { value } = this;
    if (typeof value !== "number" || !Number.isInteger(value) || value < 0 || value > 2 ** 64)
      this.refuse("must be a whole number from 0 to 2^64 - 1");
    return value;
  }

  oneOf<Choice extends string>(choices: readonly Choice[], fallback?: Choice): Choice {
    const wanted = this.isPresent ? this.value : fallback;
    return choices.find((choice) => choice === wanted) ?? this.refuse(`must be one of ${quoted(choices)}`);
  }

  refuse(problem: string, type?: InputError["type"]): never {
    throw new InputError(`${this.parent ? `\`${this.path()}\`` : "The input"} ${problem}.`, type);
  }

  private object(): Record<string, unknown> {
    if (!this.isPresent) return {};
    if (typeof this.value !== "object" || this.value === null || Array.isArray(this.value))
      this.refuse("must be an object");
    return this.value as Record<string, unknown>;
  }

  private path(): string {
    if (!this.parent) return "";
    const prefix = this.parent.path();
    if (typeof this.key === "number" || !/^[a-z]\w*$/i.test(this.key)) return `${prefix}[${JSON.stringify(this.key)}]`;
    return prefix === "" ? this.key : `${prefix}.${this.key}`;
  }
}

function quoted(words: readonly string[]): string {
  return words.map((word) => `"${word}"`).join(", ");
}
