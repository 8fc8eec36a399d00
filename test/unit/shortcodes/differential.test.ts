import assert from 'node:assert/strict';
import fc from 'fast-check';
import { attributeValues, findShortcodes, parseAttributes, replaceShortcodes } from '../../../server/src/shortcodes';
import { runPhp } from '../../support/wordpress';

const SEED = Number(process.env.SEED ?? 11);
const RUNS = Number(process.env.RUNS ?? 4000);

// Some are prefixes of others, so that the order of registration counts.
const TAGS = ['a.b', 'a', 'b', 'a-b', 'b:c', 'é', '7'];

const texts = (pieces) =>
  fc.sample(
    fc.array(fc.constantFrom(...pieces), { maxLength: 24, size: 'max' }).map((list) => list.join('')),
    { seed: SEED, numRuns: RUNS },
  );

const BRACKETS = [
  ...TAGS.flatMap((tag) => [`[${tag}`, `[${tag}]`, `[/${tag}]`]),
  ...[
    '[a]',
    '[/a]',
    '[b]',
    '[/b]',
    '[',
    '[',
    ']',
    ']',
    ']',
    '/]',
    '/',
    ' ',
    ' ',
    '\n',
    'x',
    '-',
    '.',
    'k=v',
    '"',
    '&#91;',
  ],
];
const MARKUP = [
  '<',
  '>',
  '>',
  '<i ',
  '<i ',
  '</i>',
  ' />',
  '<!--',
  '-->',
  '<![CDATA[',
  ']]>',
  ' title=',
  '<i title="',
  '" ',
  "'",
];
const ATTRIBUTES = [
  ...[
    'k',
    'Key',
    'a-b',
    '0',
    '3',
    '03',
    'é',
    '=',
    '=',
    'k=',
    '"',
    '"',
    "'",
    '""',
    '"v w"',
    ' ',
    ' ',
    ' ',
    '\t',
    '\n',
    '\v',
  ],
  ...['\u00a0', '\u200b', '\u2003', '<', '>', '\\', '\\n', '\\x41', '\\101', '\\xg', '/'],
];

/** What WordPress makes of each text: the output, and the calls in their order. A call prints its number. */
function inWordPress(cases: string[], nested: boolean) {
  return runPhp<{ html: string; calls: [string, Record<string, string>, string][] }[]>(
    `[$tags, $cases, $nested] = $input;
    remove_all_shortcodes();
    foreach ($tags as $tag) {
      add_shortcode($tag, function ($atts, $content, $tag) use (&$calls, $nested) {
        $calls[] = [(string) $tag, (object) ($atts ?: []), (string) $content];
        return $nested ? do_shortcode($content) : 'n' . count($calls);
      });
    }
    $results = [];
    foreach ($cases as $case) {
      $calls = [];
      $html = do_shortcode($case);
      $results[] = ['html' => $html, 'calls' => $calls];
    }
    return $results;`,
    [TAGS, cases, nested],
  );
}

function inSignpost(text: string) {
  const calls: unknown[] = [];
  return { html: replaceShortcodes(text, new Set(TAGS), (...call) => `n${calls.push(call)}`), calls };
}

const run = (text) => findShortcodes(text, new Set(TAGS)).filter(({ escaped }) => !escaped);

describe('shortcode syntax, against WordPress', () => {
  it('replaces the same shortcodes with the same arguments', async () => {
    const cases = texts(BRACKETS);
    const expected = await inWordPress(cases, false);
    assert.ok(expected.filter(({ calls }) => calls.length > 1).length > RUNS / 4);
    cases.forEach((text, index) => assert.deepEqual(inSignpost(text), expected[index], JSON.stringify(text)));
  });

  it('runs the same shortcodes in and around HTML', async () => {
    const cases = texts([...BRACKETS, ...MARKUP, ...MARKUP]);
    const expected = await inWordPress(cases, false);
    cases.forEach((text, index) => {
      const { html, calls } = expected[index];
      const found = run(text).filter(({ parent }) => !parent);
      assert.deepEqual(found.map(({ tag }) => tag).sort(), calls.map(([tag]) => tag).sort(), JSON.stringify(text));
      // In a quoted value KSES has the last word, and is not modelled.
      if (!/["']/.test(text)) assert.deepEqual(inSignpost(text), { html, calls }, JSON.stringify(text));
    });
  });

  it('finds the shortcodes that callbacks run in what they enclose', async () => {
    // A callback's own do_shortcode looks for fewer tags, which matters only to names that run on into other text.
    const cases = texts(['[a]', '[/a]', '[b]', '[/b]', '[é x]', '[/é]', '[a /]', '[b ', '[', ']', ' ']);
    const expected = await inWordPress(cases, true);
    cases.forEach((text, index) => {
      const tags = expected[index].calls.map(([tag]) => tag);
      assert.deepEqual(
        run(text).map(({ tag }) => tag),
        tags,
        JSON.stringify(text),
      );
    });
  });

  it('parses attributes alike', async () => {
    const cases = texts(ATTRIBUTES);
    const expected = await runPhp<object[]>(
      'return array_map(fn ($text) => (object) (shortcode_parse_atts($text) ?: []), $input);',
      cases,
    );
    cases.forEach((text, index) =>
      assert.deepEqual(attributeValues(parseAttributes(text)), expected[index], JSON.stringify(text)),
    );
  });
});
