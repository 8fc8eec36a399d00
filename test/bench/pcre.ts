import { compileRule } from '../../server/src/rewrite/pcre';

const SUFFIXES = [
  '/([^/]+)(?:/([0-9]+))?/?$',
  '/(.+?)/feed/(feed|rdf|rss|rss2|atom)/?$',
  '/[^/]+/attachment/([^/]+)/comment-page-([0-9]{1,})/?$',
  '/(.?.+?)/page/?([0-9]{1,})/?$',
];

function cpuMilliseconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** A table of 1,000 rules, a tenth of them with no fixed start, and a path that none of them takes. */
export async function measure() {
  const sources = Array.from({ length: 1000 }, (_, index) =>
    index % 10 ? `type-${index}${SUFFIXES[index % 4]}` : `(.?.+?)/end-${index}(/(.*))?/?$`,
  );
  const tryAll = () =>
    sources.forEach((source) => compileRule(source).pattern.match('about/team/harbour-office/visits'));
  const first = cpuMilliseconds(tryAll);
  const later = cpuMilliseconds(() => Array.from({ length: 100 }, tryAll)) / 100;
  const runaway = cpuMilliseconds(() => compileRule('(\\w+/?)+$').pattern.match(`${'a'.repeat(80)}!`));
  return [
    { name: 'Compile and try 1,000 rules', value: first, unit: 'ms' },
    { name: 'Try 1,000 compiled rules', value: later, unit: 'ms', target: 20 },
    { name: 'Give up on a runaway pattern', value: runaway, unit: 'ms' },
  ];
}
