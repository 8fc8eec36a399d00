import assert from 'node:assert/strict';
import fc from 'fast-check';
import { attributeSpan, knownAttribute } from '../../../server/src/blocks/attributes';
import { allBlocks, parseBlocks } from '../../../server/src/blocks/markup';
import { HOLE } from '../../../server/src/shortcodes/prose';
import { runPhp } from '../../support/wordpress';

const space = fc.constantFrom(' ', ' ', '  ', '\n', '\t', '\r\n');
const name = fc.constantFrom('group', 'core/group', 'acme/price-2', 'a_b/c', 'navigation-link');
const json = fc.oneof(
  fc.constantFrom('', '', '{}', '{"a":{"b":{}}}', '{"a":"}"}', '{"a":"<!-- wp:x -->"}', '{ "é" : [1, "\\u003c"] }'),
  fc.constantFrom('{"a":1,}', "{'a':1}", '{"a":"\n"}', '{"a":1}}'),
);
const html = fc.constantFrom('', '\n', '<p>😀 }</p>', '<!-- note -->', '<!--wp:group -->', '<!-- wp:Group -->', '-->');
const { markup } = fc.letrec((tie) => ({
  markup: fc.array(fc.oneof({ maxDepth: 4 }, html, tie('block')), { maxLength: 4 }).map((parts) => parts.join('')),
  block: fc
    .tuple(space, name, json, fc.option(tie('markup'), { freq: 2 }), fc.option(name))
    .map(([gap, opened, attributes, inner, closed]) => {
      const head = `<!--${gap}wp:${opened}${gap}${attributes && attributes + gap}`;
      return inner === null ? `${head}/-->` : `${head}-->${inner}<!--${gap}/wp:${closed ?? opened}${gap}-->`;
    }),
}));

const outline = (blocks) =>
  blocks.flatMap((block) => (block.halfTyped ? [] : [[block.name, block.attributes, outline(block.children)]]));
const names = (text) => allBlocks(parseBlocks(text)).map((block) => block.name);

describe('block markup', () => {
  it('is parsed as WordPress parses it', async () => {
    const texts = fc.sample(markup, { seed: 20, numRuns: 1500 });
    const real = await runPhp(
      `$outline = function ($blocks) use (&$outline) {
        $named = array_values(array_filter($blocks, fn ($block) => $block['blockName']));
        return array_map(fn ($b) => [$b['blockName'], (object) $b['attrs'], $outline($b['innerBlocks'])], $named);
      };
      return array_map(fn ($text) => $outline(parse_blocks($text)), $input);`,
      texts,
    );
    // PHP gives an empty object back as a list.
    const plain = (value) => JSON.stringify(value).replaceAll('{}', '[]');
    texts.forEach((text, index) => assert.equal(plain(outline(parseBlocks(text))), plain(real[index]), text));
  });

  it('knows where each part is written', () => {
    const text = 'é <!-- wp:acme/box {"slug": "a\\/b", "ref":12} --><p></p><!-- /wp:acme/box -->';
    const [block] = parseBlocks(text);
    const at = ({ start, end }) => text.slice(start, end);
    assert.deepEqual(
      [block.nameSpan, block.closer, attributeSpan(text, block, 'slug'), attributeSpan(text, block, 'ref')].map(at),
      ['acme/box', '<!-- /wp:acme/box -->', 'a\\/b', '12'],
    );
    assert.equal(at(block), text.slice(2));
  });

  it('loses only the block that is being typed', () => {
    const before = '<!-- wp:group --><!-- wp:a {"n":1} /-->\n';
    const after = '\n<!-- wp:b {"n":2} /--><!-- /wp:group --><!-- wp:c /-->';
    const whole = outline(parseBlocks(before + after));
    const typed = '<!-- wp:acme/part {"slug":"x","style":{"a":"b"}} /-->';
    for (let length = 0; length < typed.length; length++)
      assert.deepEqual(outline(parseBlocks(before + typed.slice(0, length) + after)), whole, typed.slice(0, length));
  });

  it('gives a half-typed opener its own closer', () => {
    const [outer, last] = parseBlocks(
      '<!-- wp:group --><!-- wp:list {"a": --><!-- wp:a /--><!-- /wp:list --><!-- wp:b /--><!-- /wp:group --><!-- wp:c /-->',
    );
    assert.deepEqual(
      outer.children.map((block) => [block.name, block.children.length]),
      [
        ['core/list', 1],
        ['core/b', 0],
      ],
    );
    assert.equal(last.name, 'core/c');
  });

  it('reads on after a stray closer', () => {
    assert.deepEqual(names('<!-- /wp:a --><!-- wp:b /-->'), ['core/b']);
  });

  it('keeps the attributes beside one that PHP prints', () => {
    const [block] = parseBlocks(`<!-- wp:a {"id":${HOLE.repeat(9)},"url":"/${HOLE}","slug":"x"} /-->`);
    assert.deepEqual(
      ['id', 'url', 'slug'].map((attribute) => knownAttribute(block, attribute)),
      [undefined, undefined, 'x'],
    );
  });

  it('takes any depth, and any number of unfinished blocks', () => {
    assert.equal(names('<!-- wp:a -->'.repeat(5_000)).length, 5_000);
    assert.equal(names(`${'<!-- wp:a {"b": '.repeat(5_000)}} -->`).length, 5_000);
  });
});
