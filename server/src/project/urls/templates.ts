// Which template WordPress takes for a request.
import { derived } from '../../base/derived';
import { WORDPRESS } from '../../engine/blueprint';
import { uriOfPath } from '../../php';
import type { Effect, RequestHook } from '../../registry/request-callbacks/stage';
import type { Queried } from '../../rewrite/query/queried';
import { namesIn, NOT_FOUND_SEARCHES, templateHierarchy, type TemplateSearch } from '../../rewrite/query/templates';
import type { Routing } from '../../rewrite/request/parse-request';
import { startOfLine } from '../../text/location';
import type { Project, SourceFile } from '../project';
import { placesOf } from '../running/paths';
import { type ChosenTemplate, firstTemplateOf } from '../templates/lookup';
import { activeTheme } from '../templates/theme';
import type { Exchange } from './exchange';
import type { Doubt } from './reply';

/** A template with the way to it. */
export interface TemplateChoice extends ChosenTemplate {
  /** The names that were to be tried, where a filter changed them. */
  readonly names?: readonly string[];
  /** What filters may have done that was not worked out. */
  readonly open: readonly Effect[];
}

const EMBED_FILE = 'wp-includes/theme-compat/embed.php';
const CORE_EMBED: ChosenTemplate = { id: EMBED_FILE, label: EMBED_FILE };
const ANSWERS_ITSELF =
  /\b(?:wp_(?:safe_)?redirect|status_header|http_response_code)\s*\(|\bheader\s*\(\s*['"](?:Location|HTTP)/i;

function searchesOf(queried: Queried, is404: boolean, { settings }: Routing): readonly TemplateSearch[] {
  return is404 ? NOT_FOUND_SEARCHES : templateHierarchy(queried, settings);
}

/** The names that WordPress looks for, in order, before any filter. */
export function templateNamesOf(queried: Queried, is404: boolean, routing: Routing): string[] {
  return namesIn(searchesOf(queried, is404, routing));
}

/** Runs the hierarchy's filters and `template_include`, whose callbacks may answer the request too. */
export function chooseTemplate(
  project: Project,
  exchange: Exchange,
  queried: Queried,
  routing: Routing,
): TemplateChoice | undefined {
  const searches = [...searchesOf(queried, exchange.state.query!.is.has('404'), routing)];
  let open: Effect[] = [];
  let chosen: ChosenTemplate | undefined;
  let isChanged = false;
  const changesOn = (hook: RequestHook) => exchange.fire(hook).filter((effect) => effect.kind === 'return');
  /** Whether a filter of the file itself settled it. */
  const filterFile = (hook: RequestHook): boolean => {
    const changes = changesOn(hook);
    const last = changes.at(-1);
    const file = last?.certain && typeof last.value === 'string' ? fileAt(project, last.value) : undefined;
    if (file) chosen = file;
    else open.push(...changes);
    return file !== undefined;
  };

  for (const [index, { type, names }] of searches.entries()) {
    exchange.state = { ...exchange.state, templates: names };
    const changes = changesOn(`${type}_template_hierarchy`);
    // Each callback was given the same list, so only one change can be taken.
    const [{ value, certain } = {}] = changes.length === 1 ? changes : [];
    const filtered =
      certain && Array.isArray(value) && value.every((name) => typeof name === 'string') ? value : undefined;
    if (filtered) searches[index] = { type, names: filtered };
    else open.push(...changes);
    isChanged ||= filtered !== undefined;
    chosen = firstTemplateOf(project, filtered ?? names) ?? (type === 'embed' ? CORE_EMBED : undefined);
    filterFile(`${type}_template`);
    if (chosen) break;
  }
  const isForced = filterFile('template_include');
  if (isForced) open = [];
  if ((!chosen && searches.length === 0) || exchange.hasEnded || exchange.reply.redirect) return undefined;
  chosen ??= { label: 'a template that the workspace lacks' };
  // A parent theme that the workspace lacks may have any of the names.
  const isSure = open.length === 0 && (isForced || chosen === CORE_EMBED || activeTheme(project).isWhole);
  return { ...chosen, id: isSure ? chosen.id : undefined, names: isChanged ? namesIn(searches) : undefined, open };
}

function fileAt({ files, layout, roots }: Project, path: string): ChosenTemplate | undefined {
  const uri = uriOfPath(path);
  if (!files.get(uri)) return undefined;
  const id = placesOf(layout, roots).pathOf(uri)?.replace(`${WORDPRESS}/`, '');
  return { id, label: files.displayPath(uri), location: startOfLine(uri, 0) };
}

const answeringLineOf = derived(({ uri, kind, text, lines }: SourceFile) => {
  const offset = kind === 'php' ? text.search(ANSWERS_ITSELF) : -1;
  return offset < 0 ? undefined : startOfLine(uri, lines.positionAt(offset).line);
});

/** Templates are not followed, but one that redirects or sets a status says so in its text. */
export function doubtAbout({ files }: Project, { label, location: file }: ChosenTemplate): Doubt | undefined {
  const source = file && files.get(file.uri);
  const location = source && answeringLineOf(source);
  return location && { kind: 'template', label, location };
}
