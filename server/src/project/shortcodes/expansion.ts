// Where WordPress runs no shortcodes by itself, and whether the site's code makes up for that.
import { lasting } from '../../base/derived';
import { NULL, textOf } from '../../php';
import { RUNNING_FUNCTIONS } from '../../shortcodes/php-runs';
import type { Project } from '../project';

/** `nested` is what a callback leaves as it was written, which a second pass over the content would expand. */
export type Gap = 'excerpt' | 'title' | 'description' | 'html-widget' | 'pattern' | 'nested';

/** The filters on which `do_shortcode` closes each gap, and what a theme may hand it directly. */
const REMEDIES: readonly { readonly gap: Gap; readonly hook: RegExp; readonly argument?: RegExp }[] = [
  { gap: 'excerpt', hook: /^(?:get_)?the_excerpt$/, argument: /excerpt/ },
  { gap: 'title', hook: /^the_title$/, argument: /the_title|post_title/ },
  { gap: 'description', hook: /^(?:term|category|get_the_archive)_description$/, argument: /description/ },
  { gap: 'html-widget', hook: /^widget_(?:text|custom_html_content)$/ },
  { gap: 'pattern', hook: /^render_block(?:_core\/.*)?$/ },
  { gap: 'nested', hook: /^do_shortcode_tag$/ },
];
const RUNS = new RegExp(RUNNING_FUNCTIONS.join('|'));
const RUN_ARGUMENTS = new RegExp(String.raw`(?:${RUNS.source})\s*\([^;]*`, 'g');
const HOOKED = /add_filter\s*\(\s*['"]([\w/-]+)/g;
const SECOND_PASS = new RegExp(String.raw`add_filter\s*\(\s*['"]the_content['"]\s*,\s*['"](?:${RUNS.source})['"]`);

const gapsClosedIn = lasting(
  ({ code, files, layout }: Project, uri: string): readonly Gap[] => {
    const text = files.get(uri)?.text ?? '';
    const isRemedy = (hook: string) => REMEDIES.some((remedy) => remedy.hook.test(hook));
    const calls = [...text.matchAll(HOOKED)].some(([, hook]) => isRemedy(hook!))
      ? code.callsIn(uri, ['add_filter'])
      : [];
    const hooks = calls.flatMap((call) => {
      const callback = call.argument(1) ?? NULL;
      const resolved = code.resolveCallable(callback, uri);
      const source =
        resolved.kind === 'found' ? resolved.function.file.textOf(resolved.function.node) : textOf(callback);
      return source === undefined || RUNS.test(source) ? (textOf(call.argument(0)) ?? []) : [];
    });
    // A plugin that expands an excerpt does so for its own output.
    const handed = layout.unitOf(uri)?.kind === 'theme' ? (text.match(RUN_ARGUMENTS) ?? []) : [];
    const closed = REMEDIES.filter(
      ({ hook, argument }) => hooks.some((name) => hook.test(name)) || handed.some((call) => argument?.test(call)),
    ).map(({ gap }) => gap);
    return SECOND_PASS.test(text) ? [...closed, 'nested'] : closed;
  },
  (last, fresh) => last.join() === fresh.join(),
);

/** The active code that names `do_shortcode`. */
export function filesRunningShortcodes({ code, layout }: Project): string[] {
  const uris = new Set(RUNNING_FUNCTIONS.flatMap((name) => code.filesMentioning(name)));
  return [...uris].filter((uri) => layout.unitOf(uri)?.active !== false);
}

/** Whether shortcodes stay as text there. */
export const isGap = lasting(
  (project: Project, gap: Gap): boolean =>
    !filesRunningShortcodes(project).some((uri) => gapsClosedIn(project, uri).includes(gap)),
);
