const AFTER_BRACKET = /\[\/?([^<>&/[\]\0- =]+)/g;

/** The distinct words that follow `[` or `[/`. `do_shortcode` looks for no tag that is not among them. */
export function bracketWordsIn(content: string): string[] {
  const words = new Set<string>();
  for (const [, word] of content.matchAll(AFTER_BRACKET)) words.add(word!);
  return [...words];
}
