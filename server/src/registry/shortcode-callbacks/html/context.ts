// Where in HTML a value lands, which decides how it must be escaped.

export type Context =
  | 'text'
  /** A quoted value. */
  | 'attribute'
  /** The start of a quoted value that the browser follows, where `javascript:` would run. */
  | 'url'
  | 'unquoted'
  /** Between attributes, in a script, a style or an event handler, or not known. */
  | 'other';

export interface HtmlState {
  readonly mode: 'text' | 'tag' | 'value' | 'raw' | 'lost';
  readonly element: string;
  readonly attribute: string;
  /** Of a value. Empty for an unquoted one. */
  readonly quote: string;
  /** Whether nothing of the value is written yet. */
  readonly isEmpty: boolean;
}

export const IN_TEXT: HtmlState = { mode: 'text', element: '', attribute: '', quote: '', isEmpty: false };
export const LOST: HtmlState = { ...IN_TEXT, mode: 'lost' };

const FOLLOWED_URLS = new Set(['a href', 'area href', 'iframe src', 'script src', 'embed src', 'form action']);
const NEXT = {
  text: /<(\/?[a-z][\w-]*|$)/gi,
  tag: />|([\w:-]*)\s*=\s*(["']?)/g,
  raw: /<\/(?:script|style)/gi,
} as const;

export function contextOf({ mode, element, attribute, quote, isEmpty }: HtmlState): Context {
  if (mode === 'text') return 'text';
  if (mode !== 'value' || attribute.startsWith('on')) return 'other';
  if (!quote) return isEmpty ? 'unquoted' : 'other';
  return isEmpty && FOLLOWED_URLS.has(`${element} ${attribute}`) ? 'url' : 'attribute';
}

export function afterText(before: HtmlState, text: string): HtmlState {
  let state = before;
  for (let at = 0; at < text.length;) {
    const { mode, element, quote } = state;
    if (mode === 'lost') break;
    const next = mode === 'value' ? new RegExp(quote || '(?=[\\s>])', 'g') : NEXT[mode];
    next.lastIndex = at;
    const found = next.exec(text);
    if (!found) return afterValue(state);
    at = found.index + found[0].length;
    const name = found[1]?.toLowerCase() ?? '';
    if (mode !== 'tag') state = { ...IN_TEXT, mode: 'tag', element: mode === 'value' ? element : name };
    else if (found[0] !== '>') state = { mode: 'value', element, attribute: name, quote: found[2]!, isEmpty: true };
    else state = element === 'script' || element === 'style' ? { ...IN_TEXT, mode: 'raw' } : IN_TEXT;
  }
  return state;
}

/** After something unknown, which is taken to hold no markup or only whole elements. */
export function afterValue(state: HtmlState): HtmlState {
  return state.isEmpty ? { ...state, isEmpty: false } : state;
}

/** Where two paths meet. */
export function eitherState(a: HtmlState, b: HtmlState): HtmlState {
  if (a.mode !== b.mode || a.quote !== b.quote) return LOST;
  return a.isEmpty ? b : a;
}
