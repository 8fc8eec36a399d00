import { UserError } from '../../../base/user-error';
import type { Project } from '../../../project/project';
import { urlOfPath } from '../../../project/rewrite/reach';
import { publicQueryVarsOf } from '../../../project/rewrite/table';
import type { Params, Result } from '../../../protocol';
import { examplePaths } from '../../../rewrite/analysis/examples';
import { titleOf, wordsOf } from './names';
import { pageCode, type PagePlan, templateCode } from './page-code';
import { obstacleTo } from './page-obstacles';
import { pagePatternOf } from './page-pattern';
import { isFunctionTaken, targetFor } from './target';

const FUNCTIONS = ['add_rule', 'add_query_vars', 'parse_query', 'template', 'activate', 'deactivate'];

export function newVirtualPage(
  project: Project,
  { pattern: input, root }: Params<'signpost/newVirtualPage'>,
): Result<'signpost/newVirtualPage'> {
  const { pattern, parameters, fixedText } = pagePatternOf(input);
  const obstacle = obstacleTo(project, pattern);
  if (obstacle) throw new UserError(obstacle);

  const suffixes = parameters.map((name) => name.replaceAll('-', '_'));
  if (new Set(suffixes).size < suffixes.length) throw new UserError('Two placeholders differ only in - and _.');
  const varsOf = (prefix: string) => suffixes.map((suffix) => `${prefix}_${suffix}`);
  const isTaken = (prefix: string) =>
    FUNCTIONS.some((name) => isFunctionTaken(project, `${prefix}_${name}`)) ||
    [prefix, ...varsOf(prefix)].some((name) => publicQueryVarsOf(project).has(name));
  const words = wordsOf(fixedText);
  const { prefix, slug, mainFile, activation, write } = targetFor(
    project,
    root,
    words.length > 0 ? words : ['page'],
    isTaken,
  );

  const title = titleOf(slug.split('-'));
  const plan: PagePlan = {
    prefix,
    title,
    regex: pattern.source,
    vars: varsOf(prefix),
    template: `templates/${slug}.php`,
    mainFile,
  };
  const [path] = examplePaths(pattern, new Map(parameters.map((name, at) => [at + 1, name])));
  const next = activation ?? 'On a site where this is already active, save Settings > Permalinks once.';
  return {
    ...write(`The ${title} page.`, pageCode(plan), { [plan.template]: templateCode(plan) }),
    url: path === undefined ? undefined : urlOfPath(project, path),
    message: `Added the ${title} page. ${next}`,
  };
}
