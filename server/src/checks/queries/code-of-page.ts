import { derived } from '../../base/derived';
import type { DeclaredFunction } from '../../php';
import type { Project } from '../../project/project';
import { callbackOf } from '../../registry/shortcode-callbacks/callback';
import type { Post } from '../../site/site';
import { withCallees } from '../reachable-code';

/** The callbacks of the shortcodes in a post's content, with what they call. */
export const shortcodeCodeOn = derived(({ registry, code }: Project, { bracketWords }: Post): DeclaredFunction[] =>
  registry.shortcodes
    .filter(({ tag, dormant }) => !dormant && bracketWords.includes(tag.text))
    .flatMap((registration) => callbackOf(code, registration) ?? [])
    .flatMap((declared) => withCallees(code, declared)),
);
