import assert from 'node:assert/strict';
import { plugin, registryOf, stepsOf } from './support';

const ruleAt = (path) => plugin(`add_action( 'init', fn () => add_rewrite_rule( ${path}, 'index.php?p=1' ) );`);

describe('where a plugin finds itself', () => {
  const cutFromTheRoot = ruleAt(`str_replace( ABSPATH, '', __DIR__ ) . '/ui'`);

  it('is under ABSPATH when it lies in wp-content', async () => {
    const registry = await registryOf({ 'wp-content/plugins/zoo/zoo.php': cutFromTheRoot });
    assert.equal(stepsOf(registry), 'wp-content/plugins/zoo/ui');
  });

  it('is not known for a plugin that is opened on its own, and is no cause for a warning', async () => {
    const registry = await registryOf({ 'zoo.php': cutFromTheRoot });
    assert.equal(stepsOf(registry), '');
    assert.deepEqual(
      registry.unresolved.map(({ known }) => known),
      ['…/ui'],
    );
    assert.deepEqual(await registry.editor.diagnostics(), []);
  });

  for (const [url, path] of [
    [`plugins_url( '/api/a.php', __FILE__ )`, 'wp-content/plugins/zoo/api/a.php'],
    [`plugins_url( 'a.php' )`, 'wp-content/plugins/a.php'],
    [`plugin_dir_url( __FILE__ )`, 'wp-content/plugins/zoo/'],
    [`content_url( 'uploads' )`, 'wp-content/uploads'],
  ]) {
    it(`follows ${url}`, async () => {
      const files = { 'wp-content/plugins/zoo/zoo.php': ruleAt(`str_replace( site_url( '/' ), '', ${url} )`) };
      assert.equal(stepsOf(await registryOf(files, { options: { home: 'https://zoo.test/blog' } })), path);
    });
  }
});
