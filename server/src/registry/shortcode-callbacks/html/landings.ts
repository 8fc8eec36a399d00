import type { PhpString, Value } from '../../../php';
import { afterText, afterValue, type Context, contextOf, eitherState, type HtmlState, IN_TEXT } from './context';
import type { Input, Inputs } from './inputs';

/** An input in a callback's output. */
export interface Landing {
  readonly input: Input;
  readonly context: Context;
  /** The last stretch of markup before it. */
  readonly after?: PhpString;
}

interface Cursor {
  readonly state: HtmlState;
  readonly after?: PhpString;
}

/** Reads an output as HTML, along each path through its alternatives. */
export function landingsIn(output: Value, inputs: Inputs): Landing[] {
  const landings: Landing[] = [];
  // Alternatives share their beginnings, which would else be read once for each combination.
  const known = new Map<Value, Map<string, Cursor>>();

  const read = (cursor: Cursor, value: Value): Cursor => {
    const { state, after } = cursor;
    if (value.kind === 'string')
      return { state: afterText(state, value.text), after: /[<>"'=]/.test(value.text) ? value : after };
    if (value.kind !== 'unknown') return cursor;
    const { options, parts } = value;
    if (!options && !parts) {
      const input = inputs.at(value);
      if (input) landings.push({ input, context: contextOf(state), after });
      return { state: afterValue(state), after };
    }
    const results = known.get(value) ?? new Map<string, Cursor>();
    const key = `${Object.values(state).join()} ${after?.text}`;
    const result =
      results.get(key) ?? options?.map((option) => read(cursor, option)).reduce(meet) ?? parts!.reduce(read, cursor);
    known.set(value, results.set(key, result));
    return result;
  };

  read({ state: IN_TEXT }, output);
  return landings;
}

function meet(a: Cursor, b: Cursor): Cursor {
  return { state: eitherState(a.state, b.state), after: b.after ?? a.after };
}
