import { parseAttributes } from './attributes';
import type { Attribute, Shortcode, Span } from './shortcode';
import { insertion, spansOf, type Edit } from './spans';

export interface QuotingFault extends Span {
  readonly kind:
    /** `title=“a b”`, or quotes written as entities. */
    | 'curly'
    /** `text="see [1]"`: the shortcode ends at the first `]`. */
    | 'bracket'
    | 'unclosed'
    /** `a="1"b="2"`, `a="1", b="2"` */
    | 'unspaced';
  /** Absent for a positional attribute. */
  readonly name?: string;
  /** None where the author's meaning is not plain. */
  readonly edits: readonly Edit[];
}

const FALSE_DOUBLE = '[“”„″«»]|&(?:quot|[lr]dquo|#0*34|#822[012]|#8243);';
const FALSE_SINGLE = '[‘’]|&(?:[lr]squo|#821[67]);';
const FALSE_QUOTES = [FALSE_DOUBLE, FALSE_SINGLE].map((quote) => ({
  mayBeApostrophe: quote === FALSE_SINGLE,
  opening: new RegExp(`^(?:${quote})`),
  closing: new RegExp(String.raw`(?:${quote})(?=\s|$)`),
}));
/** How far past a shortcode's end the closing quote of a value is looked for. */
const REACH = 500;

/** Values that the author quoted and WordPress does not read as quoted. */
export function quotingFaults(text: string, shortcode: Shortcode): QuotingFault[] {
  const faults: QuotingFault[] = [];
  for (const attribute of parseAttributes(text, shortcode.attributeSpan)) {
    if (attribute.quoted || attribute.start < (faults.at(-1)?.end ?? 0)) continue;
    const fault = attribute.nameSpan
      ? falseQuotes(text, attribute, shortcode)
      : brokenQuotes(text, attribute, shortcode);
    if (fault) faults.push(fault);
    // What follows a broken quote was never meant as attributes.
    if (fault && fault.kind !== 'curly') break;
  }
  return faults;
}

function falseQuotes(
  text: string,
  { name, valueSpan }: Attribute,
  { attributeSpan }: Shortcode,
): QuotingFault | undefined {
  const { start } = valueSpan;
  const rest = text.slice(start, Math.min(attributeSpan.end, start + REACH));
  for (const { opening, closing, mayBeApostrophe } of FALSE_QUOTES) {
    const open = opening.exec(rest)?.[0];
    if (!open) continue;
    const close = closing.exec(rest.slice(open.length));
    if (!close) return mayBeApostrophe ? undefined : { kind: 'curly', name, ...valueSpan, edits: [] };
    const valueEnd = start + open.length + close.index;
    const end = valueEnd + close[0].length;
    const edits = [
      { start, end: start + open.length, text: '"' },
      { start: valueEnd, end, text: '"' },
    ];
    return {
      kind: 'curly',
      name,
      start,
      end,
      edits: text.slice(start + open.length, valueEnd).includes('"') ? [] : edits,
    };
  }
  return undefined;
}

/** A value whose quotes WordPress rejects comes out as positional words, the first with its `name="` still on. */
function brokenQuotes(text: string, attribute: Attribute, { attributeSpan }: Shortcode): QuotingFault | undefined {
  const opening = /^(?:([\w-]+)=(["'])|")/.exec(text.slice(attribute.start, attribute.end));
  if (!opening) return undefined;
  const name = opening[1]?.toLowerCase();
  const quote = opening[2] ?? '"';
  const start = attribute.start + opening[0].length - 1;
  const inside = text.slice(start + 1, attributeSpan.end);
  const closeAt = inside.indexOf(quote);
  const unclosed = (value: string): QuotingFault => {
    const end = start + 1 + value.length;
    return { kind: 'unclosed', name, start, end, edits: value.includes('=') ? [] : [insertion(end, quote)] };
  };

  if (closeAt < 0) {
    const beyond = text.slice(attributeSpan.end, attributeSpan.end + REACH);
    const tail = new RegExp(String.raw`^[^${quote}\n]*(?<!=)${quote}(?=(?:\s[^[\]]*|/)?\])`).exec(beyond)?.[0];
    if (tail === undefined) return unclosed(inside.trimEnd());
    const end = attributeSpan.end + tail.length;
    const edits = spansOf(text.slice(start, end), /[[\]]/g).map(({ start: at }) => ({
      start: start + at,
      end: start + at + 1,
      text: `&#${text.charCodeAt(start + at)};`,
    }));
    return { kind: 'bracket', name, start, end, edits };
  }

  const nextName = /\s+[\w-]+=$/.exec(inside.slice(Math.max(0, closeAt - REACH), closeAt))?.[0];
  if (nextName) return unclosed(inside.slice(0, closeAt - nextName.length));

  const end = start + closeAt + 2;
  const [joint, comma = '', next] = /^([,;]?)(?:([\w-]+=)|\s|$)/.exec(inside.slice(closeAt + 1)) ?? [];
  const edits = joint === undefined ? [] : [{ start: end, end: end + comma.length, text: next ? ' ' : '' }];
  return { kind: 'unspaced', name, start, end: end + comma.length, edits };
}
