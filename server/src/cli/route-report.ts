import type { Files } from '../project/project';
import type {
  Remark,
  RouteAnswer,
  RouteOutcome,
  RouteRun,
  Segment,
  TemplatePiece,
  TracedHandler,
  TracedRule,
  TracedVar,
} from '../protocol';
import type { Location } from '../text/location';
import { printable, type Style, styled } from './terminal';

type Where = (location: Location | undefined) => string;

const CAPTURE_STYLES: readonly Style[] = ['cyan', 'green', 'yellow', 'blue'];
const MOST_UNKNOWNS = 5;
const VERDICTS: Readonly<Record<RouteRun['verdict'], readonly [Style, string]>> = {
  agrees: ['green', 'Running agrees with reading.'],
  settles: ['green', 'Running settles what reading left open.'],
  disagrees: ['yellow', 'Running corrects reading.'],
  failed: ['red', 'Running ends in a fatal error.'],
};

/** A trace as text, in the order in which the request goes. */
export function routeReport(answer: RouteAnswer, files: Files): string {
  const where: Where = (location) =>
    location ? `${files.displayPath(location.uri)}:${location.range.start.line + 1}` : '';
  const remark = ({ message, location }: Remark) => noted(message, where(location));
  const handlers = (after: boolean) =>
    answer.handlers
      .filter(({ phase }) => (phase === 'after-rules') === after)
      .flatMap((each) => handlerLines(each, where));
  const { notFound, untilFlush, otherRules, unknowns, site } = answer;
  const source = answer.run ? 'Run in WordPress, and explained by reading' : 'Read from the code, not run';
  const facts = [source, site.home, site.permalinkStructure || 'plain permalinks', site.sample && 'sample content'];
  return [
    headline(answer, where),
    section('Not worked out', [
      ...unknowns.slice(0, MOST_UNKNOWNS).map(remark),
      unknowns.length > MOST_UNKNOWNS && `and ${unknowns.length - MOST_UNKNOWNS} more, which --format json lists`,
      unknowns.length > 0 && 'Add --live to run it and be sure.',
    ]),
    section(
      'Likely cause',
      notFound ? [printable(notFound.cause), notFound.suggestion && `Try ${printable(notFound.suggestion)}`] : [],
    ),
    section('Nearest rule', notFound?.nearest ? ruleLines(notFound.nearest, where) : []),
    section(
      'Until the stored rules are flushed',
      untilFlush
        ? [outcomeLine(untilFlush.outcome, where), ...(untilFlush.rule ? ruleLines(untilFlush.rule, where) : [])]
        : [],
    ),
    section('Running it', answer.run ? [...runLines(answer.run), ...answer.run.problems.map(remark)] : []),
    section('Response', answer.run?.body?.split('\n').map(printable) ?? []),
    section('Before the rules', handlers(false)),
    section('Rule', matchLines(answer, where)),
    section(
      'Other rules',
      otherRules.flatMap((rule) => ruleLines(rule, where)),
    ),
    section(
      'Query vars',
      answer.vars.flatMap((each) => varLines(each, where)),
    ),
    section('Callbacks', answer.effects.map(remark)),
    section('Handlers', handlers(true)),
    section(
      answer.handlers.length > 0 ? 'Templates, if it is left to the theme' : 'Templates',
      templateLines(answer, where),
    ),
    section(answer.madeOf?.certain ? 'Made of' : 'Probably made of', answer.madeOf ? pieceLines(answer.madeOf) : []),
    section('Notes', answer.notes.map(remark)),
    styled('dim', facts.filter(Boolean).join(' · ')),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function section(title: string, lines: readonly (string | false | undefined)[]): string {
  const body = lines.filter(Boolean).map((line) => `  ${line}`);
  return body.length > 0 ? [styled('bold', title), ...body].join('\n') : '';
}

function noted(text: string, ...notes: readonly (string | false | undefined)[]): string {
  return `${printable(text)}  ${styled('dim', notes.filter(Boolean).join(' · '))}`.trimEnd();
}

function coloured(segments: readonly Segment[]): string {
  const styleOf = ({ group, outside }: Segment) =>
    group ? CAPTURE_STYLES[(group - 1) % CAPTURE_STYLES.length] : outside && 'dim';
  return segments
    .map((segment) => {
      const style = styleOf(segment);
      return style ? styled(style, segment.text) : printable(segment.text);
    })
    .join('');
}

function headline({ method, url, match, outcome, run }: RouteAnswer, where: Where): string {
  const request = `${styled('bold', method)} ${coloured(match?.urlSegments ?? [{ text: url }])}`;
  return `${request}\n${outcomeLine(outcome, where, run?.verdict === 'failed' && !run.tidiedTo)}`;
}

function outcomeLine({ status, summary, redirect, location }: RouteOutcome, where: Where, hasFailed = false): string {
  const style = status === undefined || hasFailed || status >= 400 ? 'red' : status >= 300 ? 'yellow' : 'green';
  const badge = status === undefined ? '' : `${styled(style, String(status))} `;
  return badge + noted(redirect ? `${summary}: ${redirect}` : summary, where(location));
}

function matchLines({ match, noMatch = '' }: RouteAnswer, where: Where): string[] {
  if (!match) return [printable(noMatch)];
  const facts = [`${match.position} of ${match.ruleCount}`, match.origin, where(match.location)];
  return [
    coloured(match.regexSegments),
    `→ ${coloured(match.querySegments)}`,
    styled('dim', facts.filter(Boolean).join(' · ')),
  ];
}

function ruleLines(
  { regex, position, origin, location, reason }: TracedRule & { reason?: string },
  where: Where,
): string[] {
  const heading = noted(regex, position !== undefined && `rule ${position}`, origin, where(location));
  return reason ? [heading, `  ${printable(reason)}`] : [heading];
}

function varLines({ name, value, origin, dropped, readers }: TracedVar, where: Where): string[] {
  const pair = `${name} = ${value === '' ? "''" : value}`;
  if (dropped) return [`${printable(pair)}  ${styled('yellow', 'dropped')}  ${printable(dropped)}`];
  return [noted(pair, origin), ...readers.map(({ label, location }) => `  read in ${noted(label, where(location))}`)];
}

function handlerLines(
  { by, pattern, location, parameters, callback, permission, template, notes }: TracedHandler,
  where: Where,
): string[] {
  const details = [
    ...Object.entries(parameters).map(([name, value]) => printable(`${name} = ${value}`)),
    permission && noted(`asks ${permission.label} for permission`, where(permission.location)),
    callback && noted(`calls ${callback.label}`, where(callback.location)),
    template && printable(`shows ${template.path}`),
    ...notes.map(printable),
  ];
  return [noted(`${by}: ${pattern}`, where(location)), ...details.flatMap((line) => (line ? `  ${line}` : []))];
}

function templateLines({ templates, templateFilters }: RouteAnswer, where: Where): string[] {
  const chosen = templates.find(({ file }) => file);
  return [
    ...templates.map((each) =>
      each === chosen
        ? `${styled('green', each.name)}  ← ${printable(each.file!.label)}`
        : noted(each.name, each.file?.label),
    ),
    ...templateFilters.map(({ label, location }) => noted(`${label} may choose another`, where(location))),
  ];
}

function pieceLines({ kind, name, note, isMissing, overrides, pieces }: TemplatePiece): string[] {
  const label = printable(kind === 'file' ? name : `${kind.replace('-', ' ')} ${name}`);
  const notes = [note, overrides && `in place of ${overrides.label}`].filter(Boolean).join(', ');
  return [
    `${isMissing ? styled('yellow', label) : label}  ${styled('dim', printable(notes))}`.trimEnd(),
    ...pieces.flatMap(pieceLines).map((line) => `  ${line}`),
  ];
}

function runLines({ verdict, status, redirect, tidiedTo, template, endedIn, differences }: RouteRun): string[] {
  const facts = [
    `Status ${status}`,
    tidiedTo && `after a redirect to ${tidiedTo}`,
    redirect && `redirects to ${redirect}`,
    template && `template ${template.path}`,
    endedIn && `ends in ${endedIn}`,
  ];
  return [
    printable(facts.filter(Boolean).join(', ')),
    styled(...VERDICTS[verdict]),
    ...differences.map(({ subject, read, run }) =>
      styled('yellow', `${subject}: reading gives ${read}, running gives ${run}`),
    ),
  ];
}
