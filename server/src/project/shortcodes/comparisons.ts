import { lasting } from '../../base/derived';
import { type DeclaredFunction, type Expression, type Node, textOf, walk } from '../../php';
import { functionName } from '../../shortcodes/php-runs';
import type { Project } from '../project';
import { type Mention, tagsIn } from './tag-values';

/** Their callbacks get the tag second, and fourth the match, in which it has the index 2. */
const HOOKS = ['do_shortcode_tag', 'pre_do_shortcode_tag'];
const EQUALITY = /^(?:[=!]==?|<>)$/;

/** The tags that filters on every shortcode compare theirs with. */
export const comparedTags = lasting(({ code }: Project): Mention[] => {
  const uris = new Set(HOOKS.flatMap((hook) => code.filesMentioning(hook)));
  return [...uris]
    .flatMap((uri) => code.callsIn(uri, ['add_filter', 'add_action']))
    .flatMap((call) => {
      const hook = textOf(call.argument(0, 'hook_name')) ?? '';
      const callback = HOOKS.includes(hook) ? call.argument(1, 'callback') : undefined;
      const resolved = callback && code.resolveCallable(callback, call.file.uri);
      if (resolved?.kind !== 'found') return [];
      const { file } = resolved.function;
      return comparedIn(resolved.function).flatMap((other) =>
        tagsIn(code.evaluate(file, other), file.locationOf(other), hook),
      );
    });
});

function comparedIn({ node: { parameters, body } }: DeclaredFunction): Expression[] {
  const isParameter = (node: Node, index: number) => node.kind === 'variable' && node.name === parameters[index]?.name;
  const isTag = (node: Node) =>
    isParameter(node, 1) ||
    (node.kind === 'index' && isParameter(node.base, 3) && node.index?.kind === 'number' && node.index.value === 2);

  const others: Expression[] = [];
  walk(body, (node) => {
    if (node.kind === 'binary' && EQUALITY.test(node.operator)) {
      if (isTag(node.left)) others.push(node.right);
      else if (isTag(node.right)) others.push(node.left);
    } else if (node.kind === 'switch' && isTag(node.subject)) {
      others.push(...node.cases.flatMap(({ test }) => test ?? []));
    } else if (node.kind === 'match' && isTag(node.subject)) {
      others.push(...node.arms.flatMap(({ tests }) => tests ?? []));
    } else if (node.kind === 'call' && functionName(node) === 'in_array') {
      const [needle, haystack] = node.args;
      if (needle && haystack && isTag(needle.value)) others.push(haystack.value);
    }
  });
  return others;
}
