// Times the URL tester in this process, on plugins of growing size.
import { traceUrl } from '../../server/src/features/urls/trace';
import { ruleTableOf } from '../../server/src/project/rewrite/table';
import { openProject } from '../support/project';
import { wxr } from '../support/wxr';

const SMALL = 500;
const ROUNDS = 40;

/** A post type brings 20 rules, so half of them are written and half composed. */
function pluginWith(rules) {
  const written = Array.from(
    { length: rules / 2 },
    (_, at) =>
      `add_rewrite_rule('^shop-${at}/([^/]+)/(\\d+)/?$', 'index.php?name=$matches[1]&page=$matches[2]', 'top');`,
  );
  const types = Array.from(
    { length: Math.round(rules / 40) },
    (_, at) => `register_post_type('type_${at}', ['public' => true, 'has_archive' => true]);`,
  );
  return `<?php\n/* Plugin Name: Many */\nadd_action('init', function () {\n${[...written, ...types].join('\n')}\n});`;
}

function medianTime(work) {
  const times = Array.from({ length: 2 * ROUNDS }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  // The first half warms the compiler up.
  return times.slice(ROUNDS).sort((a, b) => a - b)[ROUNDS >> 1];
}

async function timesWith(rules) {
  const posts = Array.from({ length: 1000 }, (_, at) => ({ id: at + 1, title: `Page ${at}` }));
  const editor = await openProject({ 'many.php': pluginWith(rules), 'site.xml': wxr({ posts }) });
  const project = await editor.project();
  const { registry } = project;
  const times = {
    rules: ruleTableOf(project).rules.length,
    table: medianTime(() =>
      ruleTableOf({ ...project, registry: { ...registry, rewrites: Object.create(registry.rewrites) } }),
    ),
    found: medianTime(() => traceUrl(project, '/page-500/', 'GET')),
    notFound: medianTime(() => traceUrl(project, '/shop-7/boots/large/', 'GET')),
  };
  await editor.close();
  return times;
}

export async function measure() {
  const [small, large] = [await timesWith(SMALL), await timesWith(10 * SMALL)];
  const growth = (key) => large[key] / small[key] / (large.rules / small.rules / 10);
  return [
    { name: `Trace a page, ${small.rules} rules`, value: small.found, unit: 'ms', target: 20 },
    {
      name: `Trace a 404 and find the nearest rule, ${small.rules} rules`,
      value: small.notFound,
      unit: 'ms',
      target: 20,
    },
    { name: `Trace a 404 and find the nearest rule, ${large.rules} rules`, value: large.notFound, unit: 'ms' },
    { name: `Build the table after an edit, ${small.rules} rules`, value: small.table, unit: 'ms', target: 20 },
    { name: 'Cost of ten times the rules: tracing a page', value: growth('found'), unit: 'times', target: 12 },
    { name: 'Cost of ten times the rules: tracing a 404', value: growth('notFound'), unit: 'times', target: 12 },
    { name: 'Cost of ten times the rules: building the table', value: growth('table'), unit: 'times', target: 12 },
  ];
}
