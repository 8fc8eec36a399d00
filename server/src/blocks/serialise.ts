import type { Attributes } from './markup';

/** What could end the comment, or be taken for HTML. An escaped backslash is matched so that its second half is not. */
const UNSAFE = /\\\\|\\"|--|[<>&[\]]/g;
const IN_STRINGS = /"(?:[^"\\]|\\.)*"/g;

/** A block's opening comment, or all of a block that holds nothing. */
export function blockOpener(name: string, attributes: Attributes, isVoid: boolean): string {
  const json = JSON.stringify(attributes).replace(IN_STRINGS, (text) => text.replace(UNSAFE, escaped));
  return `<!-- wp:${shortNameOf(name)} ${json === '{}' ? '' : `${json} `}${isVoid ? '/' : ''}-->`;
}

export function blockMarkup(name: string, attributes: Attributes = {}, inner?: string): string {
  const opener = blockOpener(name, attributes, inner === undefined);
  return inner === undefined ? opener : `${opener}\n${inner}\n<!-- /wp:${shortNameOf(name)} -->`;
}

function shortNameOf(name: string): string {
  return name.replace(/^core\//, '');
}

function escaped(found: string): string {
  const characters = found.startsWith('\\') ? found.slice(1) : found;
  return characters.replace(/./g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
