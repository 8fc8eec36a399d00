import assert from 'node:assert/strict';
import { openProject } from '../../../support/project';

export const plugin = (code, headers = '') => `<?php\n/**\n * Plugin Name: Test\n * ${headers}\n */\n${code}\n`;
export const on = (hook, code) => `add_action( '${hook}', function () { ${code} } );`;
export const publicVars = (...names) =>
  `add_filter( 'query_vars', fn( $vars ) => array_merge( $vars, ${JSON.stringify(names)} ) );`;

/** One rule at the top, on `init`, with the vars `x` and `y` public. Both arguments are PHP. */
export const rule = (pattern, target = `'index.php?x=1'`, position = `, 'top'`) =>
  `${on('init', `add_rewrite_rule( ${pattern}, ${target}${position} );`)}\n${publicVars('x', 'y')}`;

const unmarked = (text) => text.replace(/[«»]/g, '');

function filesOf(fixture) {
  return typeof fixture === 'string' ? { 'plugin.php': plugin(fixture) } : fixture;
}

export function open(fixture) {
  return openProject(
    Object.fromEntries(Object.entries(filesOf(fixture)).map(([name, text]) => [name, unmarked(text)])),
  );
}

/** Test makers for one check. A fixture is a plugin's code, or files; «…» marks each range that must be reported. */
export function checking(id) {
  const findings = async (project) => (await project.diagnostics()).filter(({ code }) => code === id);
  const markedIn = (fixture) =>
    Object.values(filesOf(fixture)).flatMap((text) => [...text.matchAll(/«([^»]*)»/g)].map(([, marked]) => marked));
  return {
    /** `fix` is a title and the text that applying it must leave, after which the check must be satisfied. */
    fires(title, fixture, { message, severity, fix } = {}) {
      it(`fires on ${title}`, async () => {
        const project = await open(fixture);
        const found = await findings(project);
        assert.ok(found.length > 0, 'nothing was reported');
        assert.deepEqual(found.map(({ text }) => text).sort(), markedIn(fixture).sort());
        if (message) assert.match(found[0].message, message);
        if (severity) assert.equal(found[0].severity, severity);
        if (!fix) return;
        const changed = Object.values(await project.applyFix(fix[0])).join('');
        assert.ok(changed.includes(fix[1]), changed);
        assert.equal((await findings(project)).length, found.length - 1);
      });
    },
    silent(title, fixture) {
      it(`is silent on ${title}`, async () => assert.deepEqual(await findings(await open(fixture)), []));
    },
  };
}
