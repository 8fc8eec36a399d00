// The HTML that a callback makes, and what becomes of its attributes and its content there.
import { type Codebase, type DeclaredFunction, PhpArray, str, type Value } from '../../../php';
import { BLOCK_ELEMENTS } from '../../../shortcodes/html';
import { comparePositions, type Location, locationKey } from '../../../text/location';
import type { Invocation } from '../callback';
import type { Context } from './context';
import { CONTENT, hasText, type Input, Inputs } from './inputs';
import { type Landing, landingsIn } from './landings';
import { type Insertion, type ThemeFiles, Tracer } from './tracer';

export interface Unescaped extends Input {
  readonly context: Context;
  /** The expression that puts it into the HTML. */
  readonly location: Location;
}

export interface CallbackHtml {
  readonly unescaped: readonly Unescaped[];
  /** The expressions that print what it encloses, if nothing expands the shortcodes in that. */
  readonly rawContent: readonly Location[];
  /** What it encloses is printed with any paragraph tags as they come. */
  readonly wrapsContent: boolean;
  /** It starts with an element that a paragraph cannot hold. */
  readonly isBlock: boolean;
  readonly hasLineBreaks: boolean;
}

export const UNKNOWN_HTML: CallbackHtml = {
  unescaped: [],
  rawContent: [],
  wrapsContent: false,
  isBlock: false,
  hasLineBreaks: false,
};

const BLOCK_START = new RegExp(`^\\s*<(?:${BLOCK_ELEMENTS})(?![\\w-])`, 'i');
const SHOWS_SOURCE = /<(?:pre|code|textarea|script)\b/i;
const UNFIT: Readonly<Record<Input['treatment'], readonly Context[]>> = {
  none: ['text', 'attribute', 'url', 'unquoted', 'other'],
  stripped: ['attribute', 'url', 'unquoted'],
  escaped: ['url', 'unquoted'],
};

export interface Setting extends Invocation {
  readonly attributes: readonly string[];
  readonly themeFiles: ThemeFiles;
}

/** Evaluates a callback with every attribute given. What is not sure is left out, or false. */
export function htmlOf(code: Codebase, declared: DeclaredFunction, setting: Setting): CallbackHtml {
  const { tag, className, attributes, themeFiles } = setting;
  const inputs = new Inputs();
  const given = (name: string) => inputs.valueFor({ name, treatment: 'none' });
  const tracer = new Tracer(inputs, themeFiles);
  const atts = PhpArray.from(attributes.map((name) => ({ key: str(name), value: given(name), maybe: false })));
  const { value, complete } = code.run(declared, {
    args: [atts, given(CONTENT), str(tag)],
    className,
    observer: tracer,
  });
  if (!complete || tracer.isBlind) return UNKNOWN_HTML;

  const landings = [value, tracer.buffers.unbuffered]
    .flatMap((output) => landingsIn(output, inputs))
    .filter(({ input }) => !tracer.tested.has(input.name));
  const contents = hasText(value, SHOWS_SOURCE)
    ? []
    : landings.filter(
        ({ input, context }) => input.name === CONTENT && input.treatment !== 'escaped' && context === 'text',
      );
  const mayExpand = tracer.expands || /do_shortcode|apply_shortcodes/.test(declared.file.textOf(declared.node));
  const insertions = [...tracer.insertions.values()];
  return {
    unescaped: landings.flatMap((landing) => {
      const { input, context } = landing;
      const isUnfit = input.name !== CONTENT && UNFIT[input.treatment].includes(context);
      const location = isUnfit ? insertionOf(landing, insertions) : undefined;
      return location ? { ...input, context, location } : [];
    }),
    rawContent: mayExpand ? [] : distinct(contents.flatMap((landing) => insertionOf(landing, insertions) ?? [])),
    wrapsContent: contents.length > 0 && !tracer.tidiesContent,
    isBlock: beginningsOf(value).some((text) => BLOCK_START.test(text)),
    hasLineBreaks: hasText(value, />[ \t]*\r?\n\s*\S/),
  };
}

function distinct(locations: readonly Location[]): Location[] {
  return [...new Map(locations.map((location) => [locationKey(location), location])).values()];
}

/**
 * The first that follows the markup before the input, so that it is escaped as late as it can be. Else the last that
 * holds no other input.
 */
function insertionOf({ input, after }: Landing, insertions: readonly Insertion[]): Location | undefined {
  const holding = insertions.filter(({ inputs }) => inputs.includes(input));
  const places = holding.map(({ file, node }) => file.locationOf(node));
  const markup = after?.sourced.pieces.at(-1)?.location;
  const following = places
    .filter(({ uri, range }) => uri === markup?.uri && comparePositions(range.start, markup.range.end) >= 0)
    .sort((a, b) => comparePositions(a.range.start, b.range.start));
  const alone = holding.findLastIndex(({ inputs }) => inputs.every(({ name }) => name === input.name));
  return following[0] ?? places.at(alone);
}

/** The first text that is not blank, on each path that starts with known text. */
function beginningsOf(output: Value): string[] {
  const starts = new Set([output]);
  for (const value of starts) {
    if (value.kind !== 'unknown') continue;
    const first = value.parts?.find((part) => part.kind !== 'string' || part.text.trim() !== '');
    for (const next of value.options ?? (first ? [first] : [])) starts.add(next);
  }
  return [...starts].flatMap((value) => (value.kind === 'string' ? value.text : []));
}
