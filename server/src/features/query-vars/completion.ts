import { type CompletionItem, CompletionItemKind, MarkupKind } from 'vscode-languageserver-types';
import type { StringNode } from '../../php';
import type { Project } from '../../project/project';
import { accessesIn, usesIn } from '../../project/query-vars/reads';
import { publicQueryVarsOf } from '../../project/rewrite/table';
import { writtenRulesIn } from '../../project/rewrite/written-rules';
import { ALL_CORE_VARS } from '../../rewrite/analysis/core-vars';
import { describeGroup } from '../../rewrite/analysis/words';
import { compileRule } from '../../rewrite/pcre';
import type { Range } from '../../text/location';
import { offsetAt } from '../../text/sourced-text';
import type { Cursor } from '../feature';
import { originOf } from './hover';

export function completeVar(cursor: Cursor): CompletionItem[] {
  const { project, file, position } = cursor;
  const php = project.code.file(file.uri);
  if (!php) return [];
  const offset = php.offsetAt(position);
  const string = php.pathAt(offset).at(-1);
  if (
    string?.kind !== 'string' ||
    string.form === 'html' ||
    offset < string.content.start ||
    offset > string.content.end
  )
    return [];

  const before = php.text.slice(string.content.start, offset);
  const rangeOf = (typed: RegExp, rest = /^[\w-]*/) =>
    php.locationOf({
      start: offset - typed.exec(before)![0].length,
      end: offset + rest.exec(php.text.slice(offset, string.content.end))![0].length,
    }).range;
  const access = accessesIn(project, php).find(({ key }) => key === string);
  if (access) {
    const own = usesIn(project, file).flatMap(({ name, role, location }) =>
      role === 'write' && location.range.start.line !== position.line ? [name] : [],
    );
    return varItems(project, rangeOf(/[\w-]*$/), access.role === 'link' ? [] : [...own, ...ALL_CORE_VARS]);
  }
  const rule = writtenRulesIn(project, file.uri).find(
    (each) => !each.external && offsetAt(each.query, file.uri, position) !== undefined,
  );
  if (!rule && !before.startsWith('index.php?')) return [];
  if (/[?&][\w-]*$/.test(before)) return varItems(project, rangeOf(/[\w-]*$/), []);
  const value = /(?<==)(?:\\?\$[\w[]*)?$/;
  return rule && value.test(before) ? groupItems(rule.regex.text, string, rangeOf(value, /^(?:\w*\[?\d*\])?/)) : [];
}

/** The workspace's own come first, then core's public ones, then `others`. */
function varItems(project: Project, range: Range, others: readonly string[]): CompletionItem[] {
  const vars = publicQueryVarsOf(project);
  return [...new Set([...vars.keys(), ...others])].map((name) => {
    const via = vars.get(name)?.via;
    return {
      label: name,
      kind: CompletionItemKind.Variable,
      detail: via === 'core' ? 'core query var' : via ? 'query var' : 'query var, not public',
      documentation: { kind: MarkupKind.Markdown, value: originOf(project, name) },
      sortText: `${via === 'core' ? 1 : via ? 0 : 2}${name}`,
      textEdit: { range, newText: name },
    };
  });
}

function groupItems(regex: string, { form }: StringNode, range: Range): CompletionItem[] {
  const { pattern } = compileRule(regex);
  const escape = form === 'double' || form === 'heredoc' ? '\\' : '';
  return [...new Map(pattern?.groups.map((group) => [group.index, group])).values()].map((group) => ({
    label: `$matches[${group.index}]`,
    kind: CompletionItemKind.Value,
    detail: regex.slice(group.start, group.end),
    documentation: { kind: MarkupKind.Markdown, value: describeGroup(pattern!, group) },
    filterText: `${escape}$matches[${group.index}]`,
    textEdit: { range, newText: `${escape}$matches[${group.index}]` },
  }));
}
