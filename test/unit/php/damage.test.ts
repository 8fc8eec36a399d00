import assert from 'node:assert/strict';
import fc from 'fast-check';
import { damaged } from './generated';
import { EXPRESSIONS, PROGRAMS } from './programs';
import { workspaceOf } from './support';

const CALLS = [
  ...'add_shortcode add_rewrite_rule add_rewrite_tag add_rewrite_endpoint add_permastruct register_post_type register_taxonomy'.split(
    ' ',
  ),
  ...'register_nav_menus add_filter apply_filters get_option $wp_rewrite->add_rule $wp->add_query_var preg_replace array_splice'.split(
    ' ',
  ),
];
const ARGUMENTS = [
  'main()',
  "'a'",
  "'query_vars'",
  "'rewrite_rules_array'",
  "'main'",
  '[ main() => main() ]',
  'null',
  '-1',
  'nope()',
  'new stdClass',
  '...main()',
];

describe('reading damaged and senseless code', () => {
  it('never fails, and still reads the other files', async () => {
    const programs = [...PROGRAMS, ...EXPRESSIONS.map((expression) => `function main() { return ${expression}; }`)];
    const call = fc.tuple(fc.constantFrom(...CALLS), fc.array(fc.constantFrom(...ARGUMENTS), { maxLength: 4 }));
    const property = fc.asyncProperty(
      damaged(programs),
      fc.array(call, { minLength: 1, maxLength: 5 }),
      async (program, calls) => {
        const { read } = workspaceOf({
          'p/main.php': `<?php add_action( 'init', fn () => add_shortcode( 'last', 'f' ), 99 ); require 'broken.php';
          ${calls.map(([name, args]) => `${name}( ${args} );`).join(' ')}`,
          'p/broken.php': `<?php ${program}`,
        });
        assert.ok((await read()).shortcodes.some(({ tag }) => tag.text === 'last'));
      },
    );
    await fc.assert(property, { seed: Number(process.env.SEED ?? 4), numRuns: 150 * Number(process.env.RUNS ?? 1) });
  });
});
