// Each fixture was run with the real library in WordPress 6.5 on PHP 8.3, and its answers kept in the .jsonl beside it:
// WP Router 0.6, WP_Route 60bb6d9, Cortex 86bec05 on FastRoute 0.7.0, toy-wp-routing 162da54 on FastRoute 1.3.0,
// and Underpin's route loader 811968d on Underpin 2.1.0. Handlers report themselves through the `answered` action.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { exampleRequestOf, matchRoute, routesOf } from '../../../../server/src/project/routers/routes';
import { openProject } from '../../../support/project';
import { wxr } from '../../../support/wxr';
import { PUBLISHED_WP_ROUTE } from '../../checks/routers/checking';

const fixture = (name) => fs.readFileSync(path.join(__dirname, 'fixtures', name), 'utf8');

const UNREACHED = {
  'wp-router': ['^pier$'],
  'wp-route': ['depots', 'too/late'],
  cortex: ['spaced/{ id }', 'bin/{id}'],
  'toy-wp-routing': ['^closed$', 'catalogue.xml', 'stacks', '/rooted'],
  underpin: ['^seeds/([a-z]+)$', '^compost$'],
};

for (const library of Object.keys(UNREACHED)) {
  describe(`${library}, against the real library`, () => {
    let p;
    before(async () => {
      p = await openProject({
        'plugin.php': fixture(`${library}.php`),
        'templates/page.php': fixture('templates/page.php'),
        ...(library === 'wp-route' && { 'WP_Route.php': PUBLISHED_WP_ROUTE }),
        'site.xml': wxr({ posts: [] }),
        'signpost.json': JSON.stringify({ options: { home: 'http://example.com' } }),
      });
    });

    for (const real of fixture(`${library}.jsonl`)
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))) {
      it(real.request, async () => {
        const [method, url] = real.request.split(' ');
        const { rule, queryVars, route } = await p.request('signpost/route', { url, method });
        if (real.queryVars) assert.deepEqual({ rule, queryVars }, { rule: real.rule, queryVars: real.queryVars });

        const match = matchRoute(await p.project(), url, method, queryVars);
        const isOwnQuery = real.rule === null && url !== '/' && library === 'cortex';
        assert.equal(route?.library, real.handler || real.redirect || isOwnQuery ? library : undefined);
        assert.equal(library === 'underpin' ? match?.route.name : route?.handler?.label, real.handler);
        assert.equal(route?.redirect?.status, real.redirect);
        assert.equal(route?.template?.location && route.template.path, real.template);
        assert.equal(match?.allowedMethods?.join(', '), real.allow);
        if (real.arguments) assert.deepEqual(Object.values(match.parameters), real.arguments);
      });
    }

    it('leaves nothing unresolved, and has an example request for each route that can be reached', async () => {
      const project = await p.project();
      const unreached = routesOf(project).filter((route) => !exampleRequestOf(project, route));
      assert.deepEqual(project.registry.unresolved, []);
      assert.deepEqual(
        unreached.map(({ pattern }) => pattern.text).filter((text) => !text.startsWith('tie/')),
        UNREACHED[library],
      );
    });
  });
}
