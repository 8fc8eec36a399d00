export type Headers = Readonly<Record<string, string>>;
type NameHeader = 'Plugin Name' | 'Theme Name';

/** WordPress looks no further. */
const HEADER_LENGTH = 8 * 1024;
const NAMES = [
  'Plugin Name',
  'Theme Name',
  'Template',
  'Version',
  'Requires at least',
  'Requires PHP',
  'Requires Plugins',
  'Text Domain',
];
const PATTERNS = NAMES.map((name) => [name, new RegExp(`^(?:[ \\t]*<\\?php)?[ \\t/*#@]*${name}:(.*)$`, 'im')] as const);

/** The header comment of a plugin's main file or a theme's stylesheet, if the file has that `required` header. */
export function readHeaders(text: string, required: NameHeader): Headers | undefined {
  const head = text.slice(0, HEADER_LENGTH);
  if (!mentionsHeader(head, required)) return undefined;
  const headers: Record<string, string> = {};
  for (const [name, pattern] of PATTERNS) {
    const value = pattern
      .exec(head)?.[1]
      ?.replace(/(\*\/|\?>).*/, '')
      .trim();
    if (value) headers[name] = value;
  }
  return headers[required] ? headers : undefined;
}

/** Every PHP file is asked, and going from colon to colon is five times quicker than a pattern. */
function mentionsHeader(head: string, name: NameHeader): boolean {
  const wanted = name.toLowerCase();
  for (let at = head.indexOf(':'); at >= 0; at = head.indexOf(':', at + 1)) {
    if (head[at - ' Name'.length] === ' ' && head.slice(at - name.length, at).toLowerCase() === wanted) return true;
  }
  return false;
}
