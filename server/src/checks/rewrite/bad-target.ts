import type { Project } from '../../project/project';
import { placeOf, type WrittenRule } from '../../project/rewrite/written-rules';
import { targetOf } from '../../rewrite/analysis/target';
import type { Span } from '../../rewrite/pcre';
import type { Fix } from '../check';
import { fixOf, replacement } from '../fixing/edit';
import { replacing } from '../fixing/strings';
import { type Fault, ruleCheck } from './rule-check';
import { pathTo } from './statements';

/** Near misses of `$matches[1]`, such as `$match[1]`, `$matches[ 1 ]` and `$matches['year']`. */
const MISSPELT = /(?!\$matches\[\d+\])(?:\$\{?|(?<==))match(?:es)?[[(]([^\])&]*)[\])]\}?/gi;

export const badTarget = ruleCheck(
  { id: 'rewrite/bad-target', severity: 'error', summary: 'A target that will not get the captured values.' },
  (rule, project) => [
    ...interpolated(rule, project),
    ...(rule.external ? inExternal(rule, project) : [...unsubstituted(rule, project), ...badSeparators(rule, project)]),
  ],
);

function interpolated(rule: WrittenRule, project: Project): Fault[] {
  return (rule.interpolated ?? []).map((location) => {
    const { file, span, path } = pathTo(project, location);
    const written = file.textOf(span);
    const parent = path.findLast(({ start, end }) => start < span.start || span.end < end);
    const inQuotes = parent?.kind === 'template';
    // A function, such as `intval()`, would work on the text and not on what WordPress puts in its place.
    const isText = inQuotes || (parent?.kind === 'binary' && parent.operator === '.');
    const braces = Number(inQuotes && file.text[span.start - 1] === '{' && file.text[span.end] === '}');
    const whole = { start: span.start - braces, end: span.end + braces };
    const edit = replacement(file, whole, inQuotes ? `\\${written}` : `'${written}'`);
    return {
      location,
      message: `PHP takes ${written} for a variable as it adds the rule, so WordPress never sees it and the value is empty. ${inQuotes ? 'Escape the $, or use' : 'Put it in'} single quotes.`,
      fixes:
        isText && /^\$matches\[\d+\]$/.test(written)
          ? fixOf(inQuotes ? 'Escape the $' : 'Put it in single quotes', edit)
          : [],
    };
  });
}

function* unsubstituted(rule: WrittenRule, project: Project): Iterable<Fault> {
  const { query, location } = rule;
  const fault = (span: Span, group: string, reason: string): Fault => {
    const written = query.text.slice(span.start, span.end);
    const right = `$matches[${/^\d+$/.test(group) ? group : 'n'}]`;
    return {
      location: placeOf(query, location, span),
      message: `${reason}, so the var gets the very text ${written}. Write ${right}.`,
      fixes: right.endsWith('n]') ? [] : replacing(project, `Change to ${right}`, query, span, right),
    };
  };
  for (const reference of targetOf(rule).references) {
    if (reference.style !== 'dollar') continue;
    yield fault(
      reference,
      String(reference.group),
      'Only Apache fills in $1 and its like, and this rule is run by WordPress',
    );
  }
  if (!rule.queryComplete) return;
  for (const { 0: written, 1: group = '', index } of query.text.matchAll(MISSPELT)) {
    yield fault(
      { start: index, end: index + written.length },
      group.trim(),
      'WordPress fills in only $matches[n], with a bare number',
    );
  }
}

function* badSeparators({ query, queryComplete, location }: WrittenRule, project: Project): Iterable<Fault> {
  const fault = (span: Span, message: string): Fault => ({
    location: placeOf(query, location, span),
    message,
    fixes: replacing(project, 'Change to &', query, span, '&'),
  });
  const mark = query.text.lastIndexOf('?');
  if (queryComplete && query.text.slice(0, Math.max(mark, 0)).includes('=')) {
    yield fault(
      { start: mark, end: mark + 1 },
      'WordPress drops all of the target up to its last ?, so the vars before this one are lost. Join vars with &.',
    );
  }
  for (const { 0: entity, index } of query.text.matchAll(/&(?:amp|#0?38);/g)) {
    yield fault(
      { start: index, end: index + entity.length },
      `A target is not HTML: ${entity} spoils the name of the next var, which WordPress then drops. Write &.`,
    );
  }
}

function* inExternal(rule: WrittenRule, project: Project): Iterable<Fault> {
  const { query, location } = rule;
  const [front = ''] = query.text.split('?');
  // What is missing from the front may be `index.php`.
  if (!rule.queryComplete && !/\.php$/.test(front)) return;
  const meansIndex = /^(?:\.?\/|(?:https?:)?\/\/[^/]+\/)?(?:index\.php)?$/i.test(front) && front !== 'index.php';
  const toInternal: Fix[] = meansIndex
    ? replacing(project, 'Start the target with index.php', query, { start: 0, end: front.length }, 'index.php')
    : [];
  for (const reference of targetOf(rule).references) {
    if (reference.style !== 'matches') continue;
    const apache = `$${reference.group}`;
    yield {
      location: placeOf(query, location, reference),
      message: `This rule is external: WordPress runs only targets that start with exactly index.php?, and writes the rest to .htaccess, where $matches[${reference.group}] means nothing. ${meansIndex ? 'Start the target with index.php?' : `Write ${apache}.`}`,
      fixes: meansIndex ? toInternal : replacing(project, `Change to ${apache}`, query, reference, apache),
    };
  }
}
