import type { Project } from '../../project/project';
import { exampleUrlsOf, shadowingOf, urlOfPath } from '../../project/rewrite/reach';
import { prettyRuleTableOf, publicQueryVarsOf, ruleTableOf } from '../../project/rewrite/table';
import { type WrittenRule, writtenRulesIn } from '../../project/rewrite/written-rules';
import { targetOf } from '../../rewrite/analysis/target';
import { describeGroup, describePattern } from '../../rewrite/analysis/words';
import { compileRule, type Pattern } from '../../rewrite/pcre';
import { pageGroupOf } from '../../rewrite/request/match';
import type { Section, TableRule } from '../../rewrite/table/rule';
import { contains } from '../../text/location';
import { codeBlock, commandLink, escapeMarkdown, inlineCode, sourceLink, table } from '../../text/markdown';
import { plural } from '../../text/plural';
import type { Cursor, MarkdownHover } from '../feature';

const EXAMPLES_SHOWN = 3;

const SECTIONS: Partial<Record<Section, string>> = {
  top: ", at the top, ahead of core's rules for posts, pages and archives",
  bottom: ", at the bottom, after all of core's rules",
};

export function hoverOnRule({ project, file, position }: Cursor): MarkdownHover | undefined {
  const hits = writtenRulesIn(project, file.uri).flatMap((rule) => {
    const pieces = [...rule.regex.pieces, ...rule.query.pieces].map(({ location }) => location);
    // A constant that many rules are built from stands for none of them.
    const own = pieces.filter(
      (piece) => piece.uri === rule.location.uri && contains(rule.location.range, piece.range.start),
    );
    const piece = [
      ...own,
      ...rule.regex.pieces.slice(-1).map(({ location }) => location),
      ...rule.query.pieces.slice(-1).map(({ location }) => location),
    ].find(({ uri, range }) => uri === file.uri && contains(range, position));
    return piece ? [{ rule, range: piece.range }] : [];
  });
  const [first] = hits;
  if (!first) return undefined;
  const more = hits.length > 1 ? [`This code adds ${plural(hits.length - 1, 'more rule')} like it.`] : [];
  return { markdown: [...paragraphsOn(project, first.rule), ...more].join('\n\n'), range: first.range };
}

function paragraphsOn(project: Project, rule: WrittenRule): string[] {
  const { pattern, error } = compileRule(rule.regex.text);
  const title = `**${rule.external ? 'External rewrite rule' : 'Rewrite rule'}**`;
  if (error) return [`${title} that never matches. PCRE rejects its pattern: ${escapeMarkdown(error.message)}.`];
  return [
    `${title} for a path that ${describePattern(pattern)}.`,
    ...(rule.placed ? reach(project, rule.placed) : []),
    ...(rule.external
      ? inApache(project, rule)
      : [...varsTable(project, rule, pattern), standing(project, rule.placed)]),
  ];
}

function reach(project: Project, rule: TableRule): string[] {
  const urls = exampleUrlsOf(project, rule).slice(0, EXAMPLES_SHOWN);
  if (urls.length > 0)
    return [`Reached by ${urls.map((url) => commandLink(url, 'signpost.testUrl', { url })).join(', ')}`];
  const shadowing = shadowingOf(project, rule);
  if (!shadowing) return [];
  const [{ regex, location }] = shadowing.winners as [TableRule];
  const url = urlOfPath(project, shadowing.path);
  const whose = location ? sourceLink(location) : 'core';
  return [
    `No URL reaches it: ${commandLink(url, 'signpost.testUrl', { url })} goes to ${inlineCode(regex.text)} (${whose}).`,
  ];
}

function varsTable(project: Project, rule: WrittenRule, pattern: Pattern): string[] {
  const { parameters, references } = targetOf(rule);
  const rows = parameters.map((parameter) => {
    const [reference, ...others] = references.filter(
      (each) => each.parameter === parameter && each.style === 'matches',
    );
    const isWhole = reference && others.length === 0 && parameter.value === `$matches[${reference.group}]`;
    const group = isWhole ? pattern.groups.find(({ index }) => index === reference.group) : undefined;
    const note = publicQueryVarsOf(project).has(parameter.name) ? '' : ' (not public: dropped)';
    const value = group ? `**(${group.index})** ${describeGroup(pattern, group)}` : inlineCode(parameter.value);
    return [inlineCode(parameter.name) + note, value];
  });
  const rest = rule.queryComplete ? [] : ['Part of the target could not be worked out.'];
  return [...(rows.length > 0 ? [table(['Query var', 'Value'], rows)] : []), ...rest];
}

function standing(project: Project, rule: TableRule | undefined): string {
  if (!rule) return 'It is not among the rules of a front-end request.';
  const pretty = prettyRuleTableOf(project);
  const section =
    rule.origin.kind === 'filter' ? `, where ${inlineCode(rule.origin.name!)} puts it` : (SECTIONS[rule.section] ?? '');
  return [
    `Rule ${rule.index + 1} of ${pretty.rules.length} in matching order${section}.`,
    pageGroupOf(pretty, rule) !== undefined && 'WordPress passes it over unless that page exists.',
    !rule.certain && 'It is added under a condition that could not be worked out.',
    ruleTableOf(project).rules.length === 0 && 'The site has plain permalinks, so no rule is in use now.',
  ]
    .filter(Boolean)
    .join(' ');
}

function inApache(project: Project, rule: WrittenRule): string[] {
  const line = prettyRuleTableOf(project).external.find(({ regex }) => regex.text === rule.regex.text)?.htaccess;
  const note =
    'A hard flush writes it to `.htaccess`, where Apache applies it before WordPress runs. Other servers ignore it.';
  return line && rule.queryComplete ? [codeBlock(line, 'apache'), note] : [note];
}
