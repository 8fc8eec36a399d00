import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ADMIN, REST } from '../../../server/src/registry/boot/request-kinds';
import { standingOf } from '../../../server/src/registry/standing';
import { REPOSITORY } from '../../support/folder';
import { uriOf, workspaceOf } from '../php/support';

describe('the registry', () => {
  it('has no file that imports itself through others, not even for a type', () => {
    const root = path.join(REPOSITORY, 'server/src/registry');
    const files = fs.readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.ts'));
    const importsOf = (name) =>
      [...fs.readFileSync(path.join(root, name), 'utf8').matchAll(/ from '(\.[^']*)';/g)]
        .map(([, target]) => path.join(path.dirname(name), target))
        .flatMap((target) => [`${target}.ts`, path.join(target, 'index.ts')])
        .filter((target) => files.includes(target));
    assert.ok(importsOf('reader.ts').includes('registry.ts'));
    const cleared = new Set();
    const visit = (name, trail) => {
      assert.ok(!trail.includes(name), [...trail.slice(trail.indexOf(name)), name].join(' → '));
      if (!cleared.has(name)) for (const next of importsOf(name)) visit(next, [...trail, name]);
      cleared.add(name);
    };
    for (const name of files) visit(name, []);
  });

  it('refuses to say whether a name is mentioned that no scan looks for', () => {
    const { code } = workspaceOf({ 'p/main.php': `<?php wp_mail(); add_filter( 'shortcode_atts_map', 'f' );` });
    assert.throws(() => code.mentions(uriOf('p/main.php'), 'wp_mail'), /"wp_mail" is not watched/);
    assert.throws(() => code.filesMentioning('wp_mail'), /"wp_mail" is not watched/);
    assert.equal(code.mentions(uriOf('p/main.php'), 'shortcode_atts_map'), true);
  });

  for (const [name, request, expected] of [
    ['the front end', undefined, 'always visitor'],
    ['the dashboard', ADMIN, 'always admin admin_init'],
    ['the REST API', REST, 'always visitor rest'],
  ]) {
    it(`follows a request to ${name}`, async () => {
      const { reader, environment } = workspaceOf({
        'p/main.php': `<?php
          add_shortcode( 'always', 'f' );
          if ( is_admin() && defined( 'WP_ADMIN' ) ) add_shortcode( 'admin', 'f' );
          if ( ! is_user_logged_in() ) add_shortcode( 'visitor', 'f' );
          if ( defined( 'REST_REQUEST' ) ) add_shortcode( 'too_early_to_tell', 'f' );
          add_action( 'admin_init', fn () => add_shortcode( 'admin_init', 'f' ) );
          add_action( 'rest_api_init', fn () => defined( 'REST_REQUEST' ) && add_shortcode( 'rest', 'f' ) );`,
      });
      const { shortcodes } = await reader.read({ ...environment, request });
      const certain = shortcodes.filter((each) => standingOf(each).standing === 'certain');
      assert.equal(certain.map(({ tag }) => tag.text).join(' '), expected);
    });
  }
});
