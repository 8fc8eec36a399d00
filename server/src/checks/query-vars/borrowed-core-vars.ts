// The part of `query-var/reserved` that is about core's vars which code uses for data of its own, without declaring them.
import { callSitesIn, type Node, type PhpFile, type Span } from '../../php';
import type { Project } from '../../project/project';
import { usesIn } from '../../project/query-vars/reads';
import { varsInTarget } from '../../project/query-vars/targets';
import { publicQueryVarsOf } from '../../project/rewrite/table';
import { type WrittenRule, writtenRulesIn } from '../../project/rewrite/written-rules';
import { SELECTING_VARS } from '../../rewrite/analysis/core-vars';
import type { Location } from '../../text/location';
import type { Fault } from '../rewrite/rule-check';
import { callbacksIn } from '../shortcodes/callbacks';

/** Beside a page or a post these must fit it too, and otherwise it is a 404. */
const HELD_AGAINST_A_PAGE = [
  'name',
  'year',
  'monthnum',
  'day',
  'm',
  'w',
  'hour',
  'minute',
  'second',
  'author',
  'author_name',
  'attachment',
];
const NAMES = HELD_AGAINST_A_PAGE.join('|');
const MAY_HAVE_ONE = new RegExp(`['"?&;](?:${NAMES})['"=]`);
const A_POSTS_LINK = /^\\?(?:get_(?:the_)?permalink|get_page_link)\s*\(/;
const IN_A_LINK = new RegExp(
  String.raw`(?:href=\\?["']|(?:permalink|page_link)\s*\([^()]*\)[\s;)]*(?:\.\s*['"]|\?>))\?(?:[\w=-]+&(?:amp;)?)*(${NAMES})=`,
  'dg',
);
const FORM = /<form\b((?:<\?.*?\?>|->|[^>])*)>([^]*?)<\/form>/gi;
const FIELD = new RegExp(
  String.raw`<(?:input|select|textarea)\b(?:<\?.*?\?>|->|[^>])*?\sname=\\?["'](${NAMES})\\?["']`,
  'dgi',
);
const GOES_ELSEWHERE = /\baction=(?!\\?["'](?:#\w*)?\\?["'](?!\s*\.))(?!.{0,50}(?:permalink|REQUEST_URI))/i;
const PAGE_TEMPLATE = /\/(?:page|single|singular)(?:-[\w-]+)?\.php$/;
const USES_THE_POST =
  /get_queried_object|the_post|have_posts|is_sing|get_the_|get_post|get_page|\$post\b|status_header|is_404/;

export function borrowedCoreVars(project: Project, uri: string): Fault[] {
  const { code, files } = project;
  const inRules = writtenRulesIn(project, uri).flatMap((rule) => borrowedInTarget(project, rule));
  const source = files.get(uri)!;
  const mayLink = ['add_query_arg', '_GET', '_POST', '_REQUEST', 'get_permalink'].some((name) =>
    code.mentions(uri, name),
  );
  const file = mayLink && MAY_HAVE_ONE.test(source.text) ? code.file(uri) : undefined;
  if (!file) return inRules;
  const isTemplate =
    project.layout.unitOf(uri)?.kind === 'theme' && (PAGE_TEMPLATE.test(uri) || /Template Name:/.test(file.text));
  const onAPage = isTemplate
    ? [{ start: 0, end: file.text.length }]
    : [...callbacksIn(project, source)].map(({ declared }) => declared.node);
  // The current URL is a post's only in such code, and the var is the code's own only if it reads it back.
  const isOwnOnPage = (name: string, at: number) =>
    onAPage.some(({ start, end }) => start <= at && at < end) &&
    new RegExp(String.raw`\$_(?:GET|POST|REQUEST)\s*\[\s*['"]${name}['"]`).test(file.text);
  return [
    ...inRules,
    ...[...inQueryArguments(file, isOwnOnPage), ...inWrittenLinks(file, isOwnOnPage)].map((span) =>
      faultOf(file.locationOf(span), file.textOf(span), 'this link'),
    ),
    ...inForms(file, isOwnOnPage).map((span) => faultOf(file.locationOf(span), file.textOf(span), 'sending this form')),
  ];
}

type IsOwn = (name: string, offset: number) => boolean;

function faultOf(location: Location, name: string, subject: string): Fault {
  const effect = SELECTING_VARS.get(name)!.replaceAll('`', '');
  return {
    location,
    message: `"${name}" is core's own query var: given a value, WordPress ${effect}, so ${subject} ends in a 404 unless a post fits. Give yours a prefix.`,
  };
}

function inQueryArguments(file: PhpFile, isOwn: IsOwn): Span[] {
  return callSitesIn(file, ['add_query_arg']).flatMap(({ node }) => {
    const [first, second, third] = node.args.map(({ value }) => value);
    const keys: (Node | undefined)[] = first?.kind === 'array' ? first.items.map(({ key }) => key) : [first];
    const url = first?.kind === 'array' ? second : third;
    return keys.flatMap((key) => {
      if (key?.kind !== 'string' || !HELD_AGAINST_A_PAGE.includes(key.value)) return [];
      return (url ? A_POSTS_LINK.test(file.textOf(url)) : isOwn(key.value, key.start)) ? key.content : [];
    });
  });
}

function inWrittenLinks(file: PhpFile, isOwn: IsOwn): Span[] {
  return [...file.text.matchAll(IN_A_LINK)].flatMap((match) => {
    const [start, end] = match.indices![1]!;
    const isWritten = file.pathAt(start).at(-1)?.kind === 'string';
    return isWritten && (!match[0].startsWith('href') || isOwn(match[1]!, start)) ? { start, end } : [];
  });
}

/** WordPress takes its vars from a posted form too. One that a script sends goes elsewhere. */
function inForms(file: PhpFile, isOwn: IsOwn): Span[] {
  if (/wp_ajax_|admin-(?:ajax|post)\.php|register_rest_route/.test(file.text)) return [];
  return [...file.text.matchAll(FORM)].flatMap((form) => {
    if (GOES_ELSEWHERE.test(form[1]!)) return [];
    return [...form[0].matchAll(FIELD)].flatMap((field) => {
      const [start, end] = field.indices![1]!.map((offset) => form.index + offset) as [number, number];
      return isOwn(field[1]!, start) && file.pathAt(start).at(-1)?.kind === 'string' ? { start, end } : [];
    });
  });
}

export function borrowedInTarget(project: Project, rule: WrittenRule): Fault[] {
  const vars = rule.placed && rule.queryComplete ? varsInTarget(rule) : [];
  const isCores = (name: string) => publicQueryVarsOf(project).get(name)?.via === 'core';
  const captured = vars.filter(({ name, value }) => HELD_AGAINST_A_PAGE.includes(name) && value.includes('$matches['));
  const isOnePage = vars.some(
    ({ name, value }) => ['pagename', 'page_id'].includes(name) && !value.includes('$matches['),
  );
  const flags = vars.filter(({ name }) => !isCores(name)).map(({ name }) => name);
  const standsAlone = vars.filter(({ name }) => isCores(name)).length === captured.length;
  return captured
    .filter(
      ({ name }) => (isOnePage && name !== 'attachment') || (standsAlone && isReadAsData(project, rule, name, flags)),
    )
    .map(({ name, location }) => faultOf(location, name, 'this rule'));
}

/** The code that waits for one of the rule's own vars reads this one too, and has no use for what WordPress found. */
function isReadAsData(project: Project, { location }: WrittenRule, name: string, flags: readonly string[]): boolean {
  const { code, files, layout } = project;
  const readers =
    flags.length === 0
      ? []
      : code.filesMentioning('get_query_var').filter((uri) => layout.unitOf(uri) === layout.unitOf(location.uri));
  return readers.some((uri) => {
    const source = files.get(uri)!;
    if (!flags.some((flag) => source.text.includes(flag))) return false;
    const reads = usesIn(project, source).filter(({ role }) => role === 'read');
    const scopeOf = (read: (typeof reads)[number]) => code.functionOf(read.location);
    return reads.some((read) => {
      const scope = read.name === name ? scopeOf(read) : undefined;
      const waits = scope && reads.some((other) => flags.includes(other.name) && scopeOf(other)?.node === scope.node);
      return waits && !USES_THE_POST.test(scope.file.textOf(scope.node));
    });
  });
}
