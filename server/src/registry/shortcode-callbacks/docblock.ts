interface DocumentedAttribute {
  readonly description: string;
  readonly default?: string;
  readonly values: readonly string[];
}

/** WordPress's `@type string $name …` inside `@param array $atts { … }`, and `@param string $atts['name'] …`. */
const ENTRY = /^(?:@type\s+\S+\s+\$?([\w-]+)|@param\s+(?:\S+\s+)?\$\w+\[['"]?([\w-]+)['"]?\])[\s:-]*(.*)/;

/** A docblock's paragraphs and tags, each on one line. */
function entriesOf(docblock = ''): string[] {
  return docblock
    .slice(3, -2)
    .replace(/^[ \t]*\*?[ \t]*|[ \t\r]+$/gm, '')
    .split(/\n(?=[@}\n])/)
    .map((entry) => entry.replace(/\s+/g, ' ').trim())
    .filter(Boolean);
}

/** The first sentence. */
export function summaryIn(docblock: string | undefined): string | undefined {
  const [first] = entriesOf(docblock);
  return first && !first.startsWith('@') ? /^.{1,200}?[.!?](?=\s|$)|^.{1,200}/.exec(first)![0] : undefined;
}

export function attributesIn(docblock: string | undefined): Map<string, DocumentedAttribute> {
  const attributes = new Map<string, DocumentedAttribute>();
  for (const entry of entriesOf(docblock)) {
    const [, typed, indexed, text = ''] = ENTRY.exec(entry) ?? [];
    const name = typed ?? indexed;
    if (!name) continue;
    const accepted = /\bAccepts?:? ((?:(['"`]).*?\2[, ]*(?:or |and )?)+)/i.exec(text)?.[1] ?? '';
    const [, , quoted, bare] = /\bDefaults?(?: to| is|:)? (?:(['"`])(.*?)\1|(-?\d+|true|false)\b)/i.exec(text) ?? [];
    attributes.set(name, {
      description: text.replace(/^Optional\.\s*/, '').replace(/\.\s+(?:Accepts|Default).*/, '.'),
      default: quoted ?? bare,
      values: Array.from(accepted.matchAll(/(['"`])(.*?)\1/g), (match) => match[2]!),
    });
  }
  return attributes;
}
