import assert from 'node:assert/strict';
import { escapeUTF8 } from 'entities';
import fc from 'fast-check';
import { htmlToMarkdown } from '../../../../server/src/features/preview/markdown';

describe('HTML as Markdown for a hover', () => {
  for (const [html, markdown] of [
    [
      '<li class="current_page_item"><a href="http://a.test/x(1)">A</a><ul><li>B &amp; C</li></ul></li>\n<li>D</li>',
      '- [A](http://a.test/x%281%29) ← *current*\n  - B \\& C\n- D',
    ],
    ['<ol><li>a<ol><li>b</li></ol></li></ol>', '1. a\n   1. b'],
    ['<h2>Title <b>here</b></h2>one<br>two <em> three </em>', '**Title here**\n\none\n\ntwo *three*'],
    ['<table><tr><th>a|b</th></tr><tbody><tr><td>1<td>2</table>', '| a\\|b |  |\n| :-- | :-- |\n| 1 | 2 |'],
    ['<blockquote><p>a<p>b</blockquote>', '> a\n> \n> b'],
    ['<img src="http://a.test/i.png" alt="Rose"><input type="hidden" value="x">', '\\[image: Rose\\]'],
    ['<script>a</script><style>b</style><p style="display: none">c', ''],
    ['<a href="command:evil">a</a> <a href="javascript:x">b</a> <a href="file:///etc">c</a>', 'a b c'],
    ['<a href="http://a.test/"><h2>Album</h2><span>$9</span></a>', '[Album \\$9](http://a.test/)'],
  ]) {
    it(html, () => assert.equal(htmlToMarkdown(html), markdown));
  }

  it('cuts a long list short, and survives deep nesting', () => {
    assert.match(htmlToMarkdown('<li>a</li>'.repeat(500)), /^(- a\n){40}\n…$/);
    assert.equal(htmlToMarkdown(`top${'<div><b>'.repeat(9000)}`), 'top');
  });

  it('has no link, image, HTML, code or icon but the web links that it made', () => {
    const text = fc.constantFrom(
      ...'[x] ( command:evil ) ! \\ ` <b> $(zap) ]( [ ] : / & http://a.test/'.split(' '),
      '\n',
      ' ',
    );
    const tag = fc.constantFrom(...'a b em pre code li td h1 blockquote table'.split(' '));
    const piece = fc.oneof(
      text.map(escapeUTF8),
      tag.chain((name) => fc.constantFrom(`<${name}>`, `</${name}>`)),
      fc.array(text).map((parts) => `<a href="http://a.test/${escapeUTF8(parts.join(''))}">`),
      fc.array(text).map((parts) => `<img alt="${escapeUTF8(parts.join(''))}">`),
    );
    const isSafe = (pieces) => {
      const unescaped = htmlToMarkdown(pieces.join('')).replace(/\\./g, '');
      return !/[[\]()<`!$]/.test(unescaped.replace(/\[([^[\]]*)\]\(http:\/\/a\.test\/[^\s()<`\\]*\)/g, '$1'));
    };
    fc.assert(fc.property(fc.array(piece, { maxLength: 14 }), isSafe), { seed: 6, numRuns: 1500 });
  });
});
