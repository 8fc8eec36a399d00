import { type CodeLens, type InlayHint, InlayHintKind } from 'vscode-languageserver-types';
import { groupBy } from '../../base/collections';
import type { Project, SourceFile } from '../../project/project';
import { exampleUrlsOf, urlOfPath } from '../../project/rewrite/reach';
import { isRouteAt, spellingOf, type WrittenRule, writtenRulesIn } from '../../project/rewrite/written-rules';
import { examplePaths } from '../../rewrite/analysis/examples';
import { varsByGroup } from '../../rewrite/analysis/target';
import { compileRule } from '../../rewrite/pcre';
import { contains, locationKey, type Range } from '../../text/location';
import type { Feature } from '../feature';
import { hoverOnRule } from './hover';

export const ruleFeature: Feature = { hover: hoverOnRule, inlayHints, codeLenses };

/** Names each group after the var that it fills. */
function inlayHints(project: Project, { uri }: SourceFile, range: Range): InlayHint[] {
  const named = writtenRulesIn(project, uri).flatMap((rule) => {
    const vars = varsByGroup(rule);
    return (compileRule(rule.regex.text).pattern?.groups ?? []).flatMap(({ index, start, name: own }) => {
      const name = vars.get(index);
      const opener = spellingOf(rule.regex, { start, end: start + 1 });
      return name && name !== own && opener?.uri === uri && contains(range, opener.range.start)
        ? [{ name, index, opener }]
        : [];
    });
  });
  // One stretch of source can serve several rules. It gets a hint only if they agree.
  return [...groupBy(named, ({ opener }) => locationKey(opener)).values()]
    .filter((hints) => hints.every(({ name }) => name === hints[0]!.name))
    .map(([hint]) => ({
      position: hint!.opener.range.start,
      label: `${hint!.name}:`,
      kind: InlayHintKind.Parameter,
      tooltip: `Group ${hint!.index} fills the query var ${hint!.name}.`,
    }));
}

function codeLenses(project: Project, { uri }: SourceFile): CodeLens[] {
  const rules = writtenRulesIn(project, uri).filter(
    ({ location }) => location.uri === uri && !isRouteAt(project, location),
  );
  return [...groupBy(rules, ({ location }) => locationKey(location)).values()].map(([rule]) => ({
    range: rule!.location.range,
    command: { title: 'Test URL', command: 'signpost.testUrl', arguments: [{ url: urlFor(project, rule!) }] },
  }));
}

/** One that reaches the rule or, failing that, one that it was meant for: the tester then shows what goes wrong. */
function urlFor(project: Project, rule: WrittenRule): string | undefined {
  const [reaching] = rule.placed ? exampleUrlsOf(project, rule.placed) : [];
  if (reaching) return reaching;
  const { pattern } = compileRule(rule.regex.text.replace(/^\^?\//, '').replace(/\/\$$/, '$'));
  const [path] = pattern ? examplePaths(pattern, varsByGroup(rule)) : [];
  return path === undefined ? undefined : urlOfPath(project, path);
}
