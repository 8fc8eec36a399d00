import { closingQuote, commentEnd, search } from '../syntax/extents';

const OPENING = /\s*\(/y;
const PLAIN = /\s*\(\s*(?:'([^'\\\r\n]*)'|"([^"$\\\r\n]*)")\s*[,)]/y;
const INTERPOLATED = /\{\$[^}]*\}|\$\{[^}]*\}|\$\w+(?:->\w+|\[[^\]]*\])?/g;
const LABEL = /\s*(\w+)\s*:(?!:)/y;
const MAX_LENGTH = 400;

/**
 * The text of the first argument of a call, with `*` for each part that is computed, told without parsing. `at` is
 * just after the function's name. Undefined when no call stands there.
 */
export function firstArgumentAt(text: string, at: number): string | undefined {
  const plain = search(PLAIN, text, at);
  if (plain) return plain[1] ?? plain[2];
  const opening = search(OPENING, text, at);
  if (!opening) return undefined;
  const start = at + opening[0].length;
  // With named arguments, any of them may be the first.
  if (search(LABEL, text, start)) return '*';
  let shape = '';
  for (let index = start, depth = 0; index < Math.min(text.length, start + MAX_LENGTH); index++) {
    const character = text[index]!;
    if (character === "'" || character === '"') {
      const end = closingQuote(text, index);
      if (depth === 0) shape += valueOf(text.slice(index + 1, end), character);
      index = end;
    } else if (commentEnd(text, index) > index) {
      index = commentEnd(text, index) - 1;
    } else if (depth === 0 && (character === ',' || character === ')')) {
      return shape.replace(/[*\r\n]+/g, '*') || undefined;
    } else if (depth === 0 && character === '?' && text[index + 1] !== '-') {
      break;
    } else if (!/[\s.]/.test(character)) {
      depth += Number('([{'.includes(character)) - Number(')]}'.includes(character));
      shape += '*';
    }
  }
  return '*';
}

function valueOf(content: string, quote: string): string {
  return (quote === '"' ? content.replace(INTERPOLATED, '*') : content).replace(/\\([\\'"])/g, '$1');
}
