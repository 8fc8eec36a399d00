import { derived } from '../../base/derived';
import { toBytes } from '../../rewrite/pcre';
import { matchPath, type PathMatch } from '../../rewrite/request/match';
import { isReachablePage } from '../../rewrite/request/pages';
import { type ParsedRequest, parseRequest, type Routing } from '../../rewrite/request/parse-request';
import { type Settings, settingsOf } from '../../rewrite/settings';
import type { RewriteSetup } from '../../rewrite/setup';
import { observedRegistered, observedTable } from '../../rewrite/table/observed';
import type { PublicVars } from '../../rewrite/table/public-vars';
import { register, type Registered } from '../../rewrite/table/registrar';
import { buildTable, type RuleTable } from '../../rewrite/table/table';
import type { Options } from '../../site/site';
import type { Project } from '../project';
import { currentRegistrations } from '../running/registrations';

const CURRENT_RELEASE: { readonly version?: string } = {};

const settingsFor = derived((options: Options, core: { readonly version?: string }) =>
  settingsOf(options, core.version),
);
const withPrettyPermalinks = derived((settings: Settings) => ({ ...settings, structure: '/%postname%/' }));
const registeredFor = derived((setup: RewriteSetup, settings: Settings) => register(setup.steps, settings));
const tableFor = derived((setup: RewriteSetup, settings: Settings) =>
  buildTable(registeredFor(setup, settings), setup, settings),
);
const observedRegisteredFor = derived(observedRegistered);
const observedTableFor = derived(observedTable);

export function rewriteSettingsOf({ site, layout }: Project): Settings {
  return settingsFor(site.options, layout.core ?? CURRENT_RELEASE);
}

/** As after a flush. Once the code has been run, and until it changes, this is the table that running gave. */
export function ruleTableOf(project: Project): RuleTable {
  const read = tableFor(project.registry.rewrites, rewriteSettingsOf(project));
  const live = currentRegistrations(project);
  return live ? observedTableFor(read, live) : read;
}

/** The site's table or, where plain permalinks leave it none, the one that it would have with `/%postname%/`. */
export function prettyRuleTableOf(project: Project): RuleTable {
  const settings = rewriteSettingsOf(project);
  if (settings.structure !== '') return ruleTableOf(project);
  return tableFor(project.registry.rewrites, withPrettyPermalinks(settings));
}

export function publicQueryVarsOf(project: Project): PublicVars {
  return registeredOf(project).vars;
}

export function contentTypesOf(project: Project): Pick<Registered, 'postTypes' | 'taxonomies' | 'properties'> {
  return registeredOf(project);
}

export function routingOf(project: Project): Routing {
  return { ...readRoutingOf(project), registered: registeredOf(project), table: ruleTableOf(project) };
}

/** By reading alone, whatever running has shown. */
export const readRoutingOf = derived((project: Project): Routing => {
  const settings = rewriteSettingsOf(project);
  const setup = project.registry.rewrites;
  return {
    settings,
    registered: registeredFor(setup, settings),
    table: tableFor(setup, settings),
    site: project.site,
    setup,
  };
});

/** `url` is whole, or a path from the host's root. */
export function parseRequestOf(project: Project, url: string): ParsedRequest {
  return parseRequest(routingOf(project), url);
}

/** The rule of the pretty table that takes a path below the home URL, given with no outer slashes. */
export function matchPathOf(project: Project, path: string): PathMatch {
  const bytes = toBytes(path);
  return matchPath(prettyRuleTableOf(project), { path: bytes, file: bytes }, (page) =>
    isReachablePage(project.site, page),
  );
}

function registeredOf(project: Project): Registered {
  const read = registeredFor(project.registry.rewrites, rewriteSettingsOf(project));
  const live = currentRegistrations(project);
  return live ? observedRegisteredFor(read, live) : read;
}
