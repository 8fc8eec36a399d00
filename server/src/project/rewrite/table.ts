import { derived } from '../../base/derived';
import { toBytes } from '../../rewrite/pcre';
import { matchPath, type PathMatch } from '../../rewrite/request/match';
import { isReachablePage } from '../../rewrite/request/pages';
import { type ParsedRequest, parseRequest, type Routing } from '../../rewrite/request/parse-request';
import { type Settings, settingsOf } from '../../rewrite/settings';
import type { RewriteSetup } from '../../rewrite/setup';
import type { PublicVars } from '../../rewrite/table/public-vars';
import { register, type Registered } from '../../rewrite/table/registrar';
import { buildTable, type RuleTable } from '../../rewrite/table/table';
import type { Options } from '../../site/site';
import type { Project } from '../project';

const CURRENT_RELEASE: { readonly version?: string } = {};

const settingsFor = derived((options: Options, core: { readonly version?: string }) =>
  settingsOf(options, core.version),
);
const withPrettyPermalinks = derived((settings: Settings) =>
  settings.structure === '' ? { ...settings, structure: '/%postname%/' } : settings,
);
const registeredFor = derived((setup: RewriteSetup, settings: Settings) => register(setup.steps, settings));
const tableFor = derived((setup: RewriteSetup, settings: Settings) =>
  buildTable(registeredFor(setup, settings), setup, settings),
);

export function rewriteSettingsOf({ site, layout }: Project): Settings {
  return settingsFor(site.options, layout.core ?? CURRENT_RELEASE);
}

export function ruleTableOf(project: Project): RuleTable {
  return tableFor(project.registry.rewrites, rewriteSettingsOf(project));
}

/** The site's table or, where plain permalinks leave it none, the one that it would have with `/%postname%/`. */
export function prettyRuleTableOf(project: Project): RuleTable {
  return tableFor(project.registry.rewrites, withPrettyPermalinks(rewriteSettingsOf(project)));
}

export function publicQueryVarsOf(project: Project): PublicVars {
  return registeredOf(project).vars;
}

export function contentTypesOf(project: Project): Pick<Registered, 'postTypes' | 'taxonomies' | 'properties'> {
  return registeredOf(project);
}

export function routingOf(project: Project): Routing {
  return {
    settings: rewriteSettingsOf(project),
    registered: registeredOf(project),
    table: ruleTableOf(project),
    site: project.site,
    setup: project.registry.rewrites,
  };
}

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
  return registeredFor(project.registry.rewrites, rewriteSettingsOf(project));
}
