import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as oniguruma from 'vscode-oniguruma';
import * as textmate from 'vscode-textmate';
import manifest from '../../package.json';
import { REPOSITORY } from '../support/folder';

const readJson = (file) => JSON.parse(fs.readFileSync(path.join(REPOSITORY, file), 'utf8'));
const { grammars: contributed } = manifest.contributes;
const hosts = ['php', 'html', 'html-derivative', 'markdown', 'xml', 'javascript', 'css'].map((name) =>
  readJson(`node_modules/tm-grammars/grammars/${name}.json`),
);
const all = [...hosts, ...contributed.map((grammar) => readJson(grammar.path))];

function registry(inject) {
  const wasm = fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'));
  return new textmate.Registry({
    onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
    loadGrammar: async (scope) => structuredClone(all.find(({ scopeName }) => scopeName === scope)),
    getInjections: (scope) =>
      contributed.filter(({ injectTo }) => inject && injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
  });
}
const [withOurs, without] = [registry(true), registry(false)];
const SCOPES = { php: 'source.php', html: 'text.html.derivative', markdown: 'text.html.markdown', xml: 'text.xml' };

async function tokens(language, text, from = withOurs) {
  const grammar = await from.loadGrammar(SCOPES[language]);
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scopes,
    }));
  });
}

async function scoped(language, text, scope) {
  return (await tokens(language, text))
    .filter(({ scopes }) => scopes.at(-1).startsWith(scope))
    .map((token) => token.text);
}
const tags = (language, text) => scoped(language, text, 'entity.name.tag.shortcode');

describe('the injection grammars', () => {
  for (const [language, text, expected] of [
    ['html', '<p>See [gallery ids="1,2" size=large] and [my_list].</p>', ['gallery', 'my_list']],
    ['html', '[row][col]a[/col][/row] [hr /]', ['row', 'col', 'col', 'row', 'hr']],
    ['html', '[pagelist]\n<p>[contact-form]</p>', ['pagelist', 'contact-form']],
    [
      'markdown',
      'Text [button url="/x"]Go[/button]\n\n[sitemap]\n\n- [my_list]',
      ['button', 'button', 'sitemap', 'my_list'],
    ],
    ['xml', '<content:encoded><![CDATA[[sitemap]]]></content:encoded><title>[a b="c"]</title>', ['sitemap']],
    [
      'xml',
      '<content:encoded><![CDATA[a\n[box x=1]]]></content:encoded><content:encoded>[hr/]</content:encoded>',
      ['box', 'hr'],
    ],
    ['php', `echo do_shortcode( '[box]' ); $other = '[box a="b"]';`, ['box']],
    ['php', `\\do_shortcode( "[box title=\\"$title\\"]{$a[key]}[/box]" );`, ['box', 'box']],
  ]) {
    it(`colour the shortcodes in ${language}: ${text}`, async () =>
      assert.deepEqual(await tags(language, text), expected));
  }

  it('colour attribute names and values', async () => {
    const text = `[gallery ids="1,2" size=large]`;
    assert.deepEqual(await scoped('html', text, 'entity.other.attribute-name.shortcode'), ['ids', 'size']);
    assert.deepEqual(await scoped('html', text, 'string'), ['"1,2"', 'large']);
  });

  for (const [language, text] of [
    ['html', '<p>He said [sic] it [1], [see above] and [[gallery]] or [[box a="b"]]; list[my_index] [a == b]</p>'],
    ['html', '<script>a = [my_list]; b[c] = [d = 1];</script><style>a[data_x] , [a b="c"] {}</style>'],
    ['html', '<input name="a[my_key]" [ng_model]="x"><!-- [box a="b"] -->'],
    [
      'markdown',
      'A [my_link](x), [my_text][ref], ![my_alt](y), [some-ref], `[box a="b"]`\n\n- [x] done\n\n[my_ref]: /x',
    ],
    ['markdown', '```\n[box a="b"]\n```\n\n    [my_list]'],
    ['xml', '<a><![CDATA[[box a="b"] [my_list]]]></a>'],
    ['php', `$a['my_key'] = [my_const]; preg_match( '/[a-z_]+/', $b ); // do_shortcode( '[box]' )`],
    ['php', `add_action( 'init', function () { register_post_type( 'a', array( 'b' => [ 'c' ] ) ); } );`],
    ['php', `function do_shortcode( $a = '[box]' ) {} $o->add_rule( '^a$', 'b' );`],
  ]) {
    it(`leave alone in ${language}: ${text}`, async () => {
      assert.deepEqual(await tokens(language, text), await tokens(language, text, without));
    });
  }

  it('colour a rule’s pattern, query vars and captures', async () => {
    const text = `add_rewrite_rule(\n  '^shop/' . $base . '/([^/]+)/?$',\n  'index.php?item=$matches[1]&paged=$matches[2]',\n  'top'\n);`;
    assert.deepEqual(await scoped('php', text, 'keyword.control.anchor'), ['^', '$']);
    assert.deepEqual(await scoped('php', text, 'keyword.operator.quantifier'), ['+', '?']);
    assert.deepEqual(await scoped('php', text, 'variable.other.capture'), ['$matches[1]', '$matches[2]']);
    assert.deepEqual(await scoped('php', text, 'entity.other.attribute-name'), ['item', 'paged']);
  });

  it('tell an escaped capture in double quotes from one that PHP swallows', async () => {
    const text = `$wp_rewrite->add_rule( "^$base/(a)/(b)$", "index.php?a=\\$matches[1]&b=$matches[2]" );`;
    assert.deepEqual(await scoped('php', text, 'variable.other.capture'), ['\\$matches[1]']);
    assert.deepEqual(await scoped('php', text, 'keyword.control.anchor'), ['^', '$']);
  });

  it('colour the pattern of a rewrite tag', async () => {
    assert.deepEqual(await scoped('php', `add_rewrite_tag( '%a%', '(a|b)', 'a.b=' );`, 'keyword.operator.or'), ['|']);
  });

  for (const call of [
    `add_rewrite_rule( '^a/([0-9+', 'index.php' );`,
    `add_rewrite_rule( sprintf( '^%s\\'/(a', f( 1, 2 ) ), array( 'a' => '$matches[1]' ) );`,
    `add_rewrite_rule( "^{$this->a}/[\\"", "x" );`,
    `add_rewrite_rule();`,
    `do_shortcode( '[gallery ids="' . implode( ',', $ids ) . '"]' );`,
    `do_shortcode( '[open' );`,
  ]) {
    it(`end with the call: ${call}`, async () => {
      assert.deepEqual(
        (await tokens('php', `${call}\n$after = 'x';`)).at(-1),
        (await tokens('php', `$after = 'x';`)).at(-1),
      );
    });
  }
});
