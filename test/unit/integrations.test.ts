import assert from 'node:assert/strict';
import { openProject } from '../support/project';

async function reported(code) {
  const editor = await openProject({ 'plugin.php': `<?php /* Plugin Name: Test */ ${code}` });
  return (await editor.diagnostics()).map((problem) => `${problem.severity} ${problem.code}`);
}

describe('code that is there for another plugin', () => {
  it('may name a class that the workspace lacks, behind a condition', async () => {
    const registers = "add_shortcode( 'calendar', [ 'Other_Calendar', 'render' ] );";
    assert.deepEqual(await reported(registers), ['error callback/missing']);
    assert.deepEqual(await reported(`if ( get_option( 'use_other' ) ) { ${registers} }`), []);
  });

  it('may run that plugin’s shortcode', async () => {
    const guardedBy = (test) => reported(`function show() { if ( ${test} ) echo do_shortcode( '[other_links]' ); }`);
    assert.deepEqual(await guardedBy("class_exists( 'Other_Links' )"), ['hint shortcode/unknown']);
    assert.deepEqual(await guardedBy("defined( 'OTHER_VERSION' )"), ['hint shortcode/unknown']);
    assert.deepEqual(await guardedBy("function_exists( 'show' )"), ['warning shortcode/unknown']);
  });
});
