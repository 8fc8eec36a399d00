/** Shares equal values, of which a large export has millions. */
export class Pool<Value> {
  private readonly values = new Map<string, Value>();

  /** Past `limit` distinct values, remembering more would cost more than it saves. */
  constructor(private readonly limit = 20_000) {}

  get(key: string, create: (key: string) => Value): Value {
    let value = this.values.get(key);
    if (value === undefined) {
      const own = detached(key);
      value = create(own);
      if (this.values.size < this.limit) this.values.set(own, value);
    }
    return value;
  }
}

/** A slice keeps the whole of the string that it was cut from alive; a copy does not. */
export function detached(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString();
}
