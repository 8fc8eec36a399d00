// What the rest of the server asks of real WordPress.
import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../base/collections';
import { UserError } from '../../base/user-error';
import { UNTRUSTED } from '../../engine';
import { WORDPRESS } from '../../engine/blueprint';
import type { Delegated, Fragment, Surroundings, Visit } from '../../engine/jobs';
import type { PageRun, Rendered, RunProblem } from '../../protocol';
import { bracketedNames, replaceShortcodes } from '../../shortcodes';
import { CORE_SHORTCODES } from '../../shortcodes/core';
import { isPlausibleTag } from '../../shortcodes/unregistered';
import { postOfDocument } from '../../site/post-uri';
import { withScheme } from '../../site/typed-url';
import type { Project } from '../project';
import { describeInactive, inactiveProviderOf } from '../shortcodes/inactive';
import { knownTags } from '../shortcodes/known';
import { SIMULATED_TAGS, simulatedPage } from '../simulated';
import type { Renderer } from '../simulated/simulator';
import { placesOf } from './paths';
import { problemsOf } from './problems';
import { keepLearning } from './registrations';
import { setupOf } from './setup';

export { type LiveRegistrations, liveRegistrations, runRegistrations } from './registrations';

/** A simulated shortcode inside a real one can change what that one does next, but not for ever. */
const MOST_ROUNDS = 4;

export interface RunOptions {
  /** A full URL or a path from the host's root. By default the page chosen for previews, else the home page. */
  readonly url?: string;
  readonly method?: string;
  readonly user?: Visit['user'];
  readonly styles?: boolean;
  readonly signal?: AbortSignal;
}

export interface RenderedFragment extends Rendered {
  readonly source: 'run' | 'read';
  /** What `wp_head` and `wp_footer` printed, if `styles` was asked for. */
  readonly surroundings?: Surroundings;
}

/** On the site's own host, whichever the URL names: WordPress would only redirect there. */
export function currentUrl({ site, previewUrl }: Project, typed = previewUrl): string {
  const url = typed && withScheme(site, typed);
  const home = String(site.options.home).replace(/\/*$/, '/');
  if (!URL.canParse(url ?? '', home)) throw new UserError(`"${url ?? home}" is not a URL.`);
  const { pathname, search } = new URL(url ?? '', home);
  return `${new URL(home).origin}${pathname.replace(/^\/?/, '/')}${search}`;
}

/** Whether anything but simulated shortcodes is to be rendered. */
export function needsEngine(fragment: Fragment): boolean {
  return fragment.kind !== 'shortcodes' || otherNames(fragment.content).length > 0;
}

/** What the code does wrong, and an engine that cannot run, are problems of the answer. */
export async function render(
  project: Project,
  fragment: Fragment,
  options: RunOptions = {},
): Promise<RenderedFragment> {
  const visit = { url: currentUrl(project, options.url), user: options.user };
  const newPage = () =>
    simulatedPage(project, options.url ?? project.previewUrl, { editor: options.user === 'editor' });
  const warnings = (simulated: Renderer) =>
    simulated.problems().map((message): RunProblem => ({ message, severity: 'warning' }));

  const read = (failure?: string): RenderedFragment => {
    const simulated = newPage();
    const html = 'content' in fragment ? replaceShortcodes(fragment.content, SIMULATED_TAGS, simulated.render) : '';
    const errors: RunProblem[] = failure ? [{ message: failure, severity: 'error' }] : [];
    return { html, source: 'read', problems: [...errors, ...warnings(simulated)] };
  };
  if (!needsEngine(fragment)) return read();
  if (project.engine.status.state === 'untrusted') return read(mayRunCode(project, fragment) ? UNTRUSTED : undefined);

  let simulated = newPage();
  let answered: readonly Delegated[] = [];
  try {
    for (let round = 1; ; round++) {
      const answers = answered.map(({ tag, attributes, content }) => simulated.render(tag, attributes, content));
      const input = { fragment, styles: options.styles, delegate: { tags: [...SIMULATED_TAGS], answers } };
      const outcome = await project.engine.run(setupOf(project), { kind: 'fragment', visit, input }, options.signal);
      const { html = outcome.output, surroundings, delegated = answered } = outcome.result ?? {};
      if (round === MOST_ROUNDS || isDeepStrictEqual(delegated, answered)) {
        keepLearning(project);
        const problems = [
          ...warnings(simulated),
          ...inactiveTagsIn(project, fragment, html),
          ...problemsOf(project, outcome),
        ];
        const isLeftOut = outcome.leftOut.length > 0 && 'content' in fragment;
        return {
          html,
          surroundings,
          source: 'run',
          problems: isLeftOut ? withLostTags(project, html, problems) : problems,
        };
      }
      [answered, simulated] = [delegated, newPage()];
    }
  } catch (error) {
    if (error instanceof UserError) return read(error.message);
    throw error;
  }
}

/** Serves a URL from start to end. Throws a `UserError` if the engine cannot run. */
export async function runUrl(project: Project, { url, method, user, signal }: RunOptions): Promise<PageRun> {
  const visit = { url: currentUrl(project, url), method: method?.toUpperCase(), user };
  const input = { contents: unsavedContentsOf(project) };
  const outcome = await project.engine.run(setupOf(project), { kind: 'page', visit, input }, signal);
  keepLearning(project);
  const { parsed, template, blockTemplate, conditionals, queried, rest } = outcome.result ?? {};
  const header = (name: string) => outcome.headers.findLast(([key]) => key.toLowerCase() === name)?.[1];
  const location = placesOf(project.layout, project.roots).locationOf(template ? [template, 1] : undefined);
  const path = location ? project.files.displayPath(location.uri) : template?.replace(`${WORDPRESS}/`, '');
  return {
    status: outcome.status,
    contentType: header('content-type'),
    redirect: header('location'),
    ...parsed,
    template: path ? { path, location } : undefined,
    templateId: blockTemplate ?? template?.replace(`${WORDPRESS}/`, ''),
    conditionals,
    queried,
    rest: rest && {
      route: rest.route,
      callback: rest.callback,
      captures: rest.captures,
      declaration: placesOf(project.layout, project.roots).locationOf(rest.declared),
    },
    endedIn: outcome.endedIn,
    html: outcome.output,
    problems: problemsOf(project, outcome),
  };
}

/** The text of each post that is open in an editor with changes, by its id. */
function unsavedContentsOf({ files, site }: Project): Record<number, string> {
  return Object.fromEntries(
    files.opened().flatMap(({ uri, text }) => {
      const post = postOfDocument(site, uri);
      return post && site.contentOf(post).text !== text ? [[post.id, text]] : [];
    }),
  );
}

function otherNames(content: string): string[] {
  return [...bracketedNames(replaceShortcodes(content, SIMULATED_TAGS, () => ''))].filter(
    (tag) => !SIMULATED_TAGS.has(tag),
  );
}

function mayRunCode({ registry }: Project, fragment: Fragment): boolean {
  if (fragment.kind !== 'shortcodes' || registry.unresolved.some(({ kind }) => kind === 'shortcode')) return true;
  const registered = new Set(registry.shortcodes.map(({ tag }) => tag.text));
  return otherNames(fragment.content).some((name) => registered.has(name) || CORE_SHORTCODES.has(name));
}

/** Explains the tags of the content that stayed as text, where an inactive plugin or theme does. */
function inactiveTagsIn(project: Project, fragment: Fragment, html: string): RunProblem[] {
  const stayed = new Set(bracketedNames(html));
  const written = new Set('content' in fragment ? bracketedNames(fragment.content) : []);
  const unknown = [...written].filter((tag) => stayed.has(tag) && isPlausibleTag(tag) && !knownTags(project).has(tag));
  return unknown.flatMap((tag): RunProblem[] => {
    const provider = inactiveProviderOf(project, tag);
    return provider
      ? [{ message: describeInactive(tag, provider), severity: 'warning', location: provider.location }]
      : [];
  });
}

/** A plugin that was left out is an error of the preview itself when its shortcodes stayed as they were written. */
function withLostTags({ layout, registry }: Project, html: string, problems: readonly RunProblem[]): RunProblem[] {
  const stayed = new Set(bracketedNames(html));
  const lost = groupBy(
    registry.shortcodes.filter(({ tag }) => stayed.has(tag.text)),
    ({ location: { uri } }) =>
      problems.find(
        ({ siteWide, location }) => siteWide && location && layout.unitOf(location.uri) === layout.unitOf(uri),
      ),
  );
  const errors = [...lost].flatMap(([cause, shortcodes]): RunProblem[] => {
    const tags = [...new Set(shortcodes.map(({ tag }) => `[${tag.text}]`))].join(', ');
    return cause
      ? [{ message: `${tags} did not run. ${cause.message}`, severity: 'error', location: cause.location }]
      : [];
  });
  return [...errors, ...problems.filter((problem) => !lost.has(problem))];
}
