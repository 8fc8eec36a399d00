import { type Attribute, attributeValues, parseAttributes, type Shortcode, type Span } from '../shortcodes';
import { TAG, type WizardCall } from './request';

/** A wizard shortcode with the places of its parts. Spans are offsets into `text`. */
export interface Written {
  readonly text: string;
  readonly shortcode: Shortcode;
  readonly attributes: readonly Attribute[];
  /** As much of the enclosed text as the plugin would read for an alternative. */
  readonly enclosed?: { readonly span: Span; readonly attributes: readonly Attribute[] };
  readonly call: WizardCall;
}

export function readWritten(text: string, shortcode: Shortcode): Written {
  const { tag, opener, closer, attributeSpan } = shortcode;
  const attributes = parseAttributes(text, attributeSpan);
  const content = closer ? text.slice(opener.end, closer.start) : '';
  const call = { tag, attributes: attributeValues(attributes), content };
  if (!closer || tag !== TAG) return { text, shortcode, attributes, call };

  const [, lead = '', body = ''] = /^([ [\]/]*)([^[\]]*)/.exec(content) ?? [];
  const start = opener.end + lead.length;
  const span = { start, end: start + body.replace(/\/ *$/, '').length };
  const named = parseAttributes(text, span).filter(({ nameSpan }) => nameSpan);
  return { text, shortcode, attributes, enclosed: { span, attributes: named }, call };
}
