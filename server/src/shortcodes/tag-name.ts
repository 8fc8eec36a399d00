/** The source of a pattern for one character that a tag may have. */
export const TAG_CHARACTER = String.raw`[^<>&/[\]\x00-\x20=]`;

const WHOLE_TAG = new RegExp(`^${TAG_CHARACTER}+$`);

/** Both capture the name. For `matchAll`, which leaves them as they are. */
export const OPENER = new RegExp(String.raw`\[(${TAG_CHARACTER}+)`, 'g');
export const CLOSER = new RegExp(String.raw`\[/(${TAG_CHARACTER}+)\]`, 'g');

/** Whether `add_shortcode` accepts it. */
export function isValidTag(tag: string): boolean {
  return WHOLE_TAG.test(tag);
}

/** Every word that follows a `[`. WordPress looks for no tag but these. */
export function bracketedNames(text: string): Set<string> {
  const names = new Set<string>();
  for (const [, name] of text.matchAll(OPENER)) names.add(name!);
  return names;
}
