import { attempt } from '../../../base/attempt';

/** An empty list counts only on its own, since a notice may quote `$items[]`. */
const OPENING = /\[\s*\{\s*"|\{\s*"|(?<=^|[\ufeff\n>])(?:\[\]|\{\})(?=\s*(?:$|<|\n|\{))/g;

/** The JSON values in a reply, the longest first. Development sites print notices before and after the real one. */
export function jsonIn(body: string): unknown[] {
  const whole = attempt((): unknown => JSON.parse(body));
  if (whole !== undefined) return [whole];
  const texts: string[] = [];
  const opening = new RegExp(OPENING);
  for (let found; (found = opening.exec(body));) {
    const end = endOfValue(body, found.index);
    // What is inside a value that was cut off must not pass for the answer.
    if (end === undefined) return [];
    texts.push(body.slice(found.index, (opening.lastIndex = end)));
  }
  return texts
    .sort((a, b) => b.length - a.length)
    .flatMap((text) => attempt((): unknown[] => [JSON.parse(text)]) ?? []);
}

function endOfValue(text: string, start: number): number | undefined {
  let depth = 0;
  let isInString = false;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (character === '[' || character === '{') depth++;
    else if ((character === ']' || character === '}') && --depth === 0) return at + 1;
  }
  return undefined;
}
