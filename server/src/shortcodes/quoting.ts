import { parseAttributes } from './attributes';
import type { Attribute, Shortcode, Span } from './shortcode';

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
  /** The text that mends the span, where the author's meaning is plain. */
  readonly mended?: string;
}

const FALSE_DOUBLE = '[“”„″«»]|&(?:quot|[lr]dquo|#0*34|#822[012]|#8243);';
const FALSE_SINGLE = '[‘’]|&(?:[lr]squo|#821[67]);';
const FALSE_QUOTES = [FALSE_DOUBLE, FALSE_SINGLE].map((quote) => ({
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
  for (const { opening, closing } of FALSE_QUOTES) {
    const open = opening.exec(rest)?.[0];
    if (!open) continue;
    const close = closing.exec(rest.slice(open.length));
    // A lone single quote is an apostrophe: `title=’tis`.
    if (!close) return opening === FALSE_QUOTES[0]!.opening ? { kind: 'curly', name, ...valueSpan } : undefined;
    const value = rest.slice(open.length, open.length + close.index);
    const end = start + open.length + value.length + close[0].length;
    return { kind: 'curly', name, start, end, mended: value.includes('"') ? undefined : `"${value}"` };
  }
  return undefined;
}

function brokenQuotes(text: string, attribute: Attribute, { attributeSpan }: Shortcode): QuotingFault | undefined {
  const opening = /^(?:([\w-]+)?=(["'])|("))/.exec(text.slice(attribute.start, attribute.end));
  if (!opening) return undefined;
  const name = opening[1]?.toLowerCase();
  const quote = (opening[2] ?? opening[3])!;
  const start = attribute.start + opening[0].length - 1;
  const inside = text.slice(start + 1, attributeSpan.end);
  const closeAt = inside.indexOf(quote);

  if (closeAt < 0) {
    const beyond = text.slice(attributeSpan.end, attributeSpan.end + REACH);
    const tail = new RegExp(String.raw`^[^${quote}\n]*(?<!=)(?=${quote}(?:\s[^[\]]*|/)?\])`).exec(beyond)?.[0];
    if (tail === undefined) {
      const value = inside.trimEnd();
      const mended = value.includes('=') ? undefined : quote + value + quote;
      return { kind: 'unclosed', name, start, end: start + 1 + value.length, mended };
    }
    const value = inside + tail;

    const mended = quote + value.replaceAll('[', '&#91;').replaceAll(']', '&#93;') + quote;
    return { kind: 'bracket', name, start, end: start + value.length + 2, mended };
  }

  const nextName = /\s+[\w-]+=$/.exec(inside.slice(Math.max(0, closeAt - REACH), closeAt))?.[0];
  if (nextName) {
    const value = inside.slice(0, closeAt - nextName.length);
    return { kind: 'unclosed', name, start, end: start + 1 + value.length, mended: quote + value + quote };
  }
  const quoted = text.slice(start, start + closeAt + 2);
  const joint = /^(?:[,;]?(?=[\w-]+=)|[,;](?=\s|$))/.exec(inside.slice(closeAt + 1))?.[0];
  const end = start + quoted.length + (joint?.length ?? 0);
  if (joint === undefined) return { kind: 'unspaced', name, start, end };
  return { kind: 'unspaced', name, start, end, mended: /[\w-]/.test(text.charAt(end)) ? `${quoted} ` : quoted };
}
