// People write a route as their last router had it. Here `:id` and `(\d+)` become `{id}` and `{id:\d+}`.

const BRACED = String.raw`\{(?:[^{}]|\{[^{}]*\})*\}`;
const REGEX = String.raw`(?:\\.|\[(?:\\.|[^\]\\])*\]|\([^()]*\)|[^()[\\])+`;
const NAME = String.raw`[a-zA-Z_]\w*`;
const PLACEHOLDER = new RegExp(
  [
    BRACED,
    String.raw`(?<=^|/):(?<name>${NAME})(?:\((?<narrowed>${REGEX})\))?`,
    String.raw`\((?:\?P?<(?<groupName>${NAME})>|(?!\?))(?<group>${REGEX})\)`,
  ].join('|'),
  'g',
);
const OPTIONAL_END = new RegExp(String.raw`/(${BRACED})\?/?$`);
/** Without any of these, parentheses are a part of the path, as in `/wiki/mercury_(planet)`. */
const REGEX_SYNTAX = /[\\[|+*?]/;

export function withBracedPlaceholders(input: string): string {
  const path = input.replace(/^\^/, '').replace(/(?:\/\?)?\$$|\/\?$/, '');
  const taken = new Set(Array.from(path.matchAll(/[{:<]\s*(\w+)/g), ([, name]) => name));
  const freeName = (regex: string) => {
    const base = /^(?:\\d|\[0-9\])/.test(regex) ? 'id' : 'name';
    let name = base;
    for (let number = 2; taken.has(name); number++) name = `${base}${number}`;
    taken.add(name);
    return name;
  };
  const braced = path.replace(PLACEHOLDER, (written, ...rest) => {
    const { name, narrowed, groupName, group } = rest.at(-1) as Record<string, string | undefined>;
    if (name) return narrowed ? `{${name}:${narrowed}}` : `{${name}}`;
    return group && (groupName || REGEX_SYNTAX.test(group)) ? `{${groupName ?? freeName(group)}:${group}}` : written;
  });
  return braced.replace(OPTIONAL_END, '[/$1]');
}
