// The panel's attribute fields, for the first shortcode of some content.
import type { Project } from '../../project/project';
import { signatureOf } from '../../project/shortcodes/signature';
import type { Preview, PreviewParams } from '../../protocol';
import { bracketedNames, findShortcodes, parseAttributes } from '../../shortcodes';

function firstIn(content: string) {
  const shortcode = findShortcodes(content, new Set(bracketedNames(content))).find(({ escaped }) => !escaped);
  return shortcode && { shortcode, written: parseAttributes(content, shortcode.attributeSpan) };
}

/** Those that are written, then the others that the callback takes. */
export function attributesOf(project: Project, content: string): Preview['attributes'] {
  const first = firstIn(content);
  if (!first) return undefined;
  const values = new Map(first.written.filter(({ nameSpan }) => nameSpan).map(({ name, value }) => [name, value]));
  const taken = signatureOf(project, first.shortcode.tag).attributes;
  const names = new Set([...taken.map(({ name }) => name), ...values.keys()]);
  return [...names].map((name) => ({
    name,
    value: values.get(name),
    default: taken.find((attribute) => attribute.name === name)?.default,
  }));
}

export function withAttributes(content: string, changes: PreviewParams['attributes'] = {}): string {
  const first = firstIn(content);
  if (!first || Object.keys(changes).length === 0) return content;
  const { attributeSpan, selfClosing } = first.shortcode;
  const kept = first.written
    .filter(({ name }) => !Object.hasOwn(changes, name))
    .map(({ start, end }) => ` ${content.slice(start, end)}`);
  const added = Object.entries(changes).map(([name, value]) => (value === null ? '' : ` ${name}=${quoted(value)}`));
  const attributes = [...kept, ...added].join('') + (selfClosing ? ' ' : '');
  return content.slice(0, attributeSpan.start) + attributes + content.slice(attributeSpan.end);
}

/** WordPress reads C escapes in a value, which is the only way to get some characters through. */
function quoted(value: string): string {
  const quote = value.includes('"') && !value.includes("'") ? "'" : '"';
  const escape = (character: string) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return quote + value.replace(quote === '"' ? /["[\]\\]/g : /[[\]\\]/g, escape) + quote;
}
