// What Signpost takes the site to be, and how it knows. Of the site's options it shows only these few.
import type { Project } from '../../project/project';
import { refusedContent } from '../../project/site/refused-content';
import { standInWarning } from '../../project/site/stand-in';
import type { SetupChoice, SetupLine, SiteSummary, Status } from '../../protocol';
import { activeThemesOf, pluginFile, type Unit } from '../../registry/unit';
import { FETCHED_DUMP } from '../../site/formats';
import { plural } from '../../text/plural';

const DAY = 86_400_000;
const FROM_CONFIG = 'Set in signpost.json.';
/** Those of Settings → Permalinks. */
const STRUCTURES = {
  '': 'Plain',
  '/%year%/%monthnum%/%day%/%postname%/': 'Day and name',
  '/%year%/%monthnum%/%postname%/': 'Month and name',
  '/archives/%post_id%': 'Numeric',
  '/%postname%/': 'Post name',
};

export function siteSummary(project: Project): SiteSummary {
  return {
    content: contentOf(project),
    wordpress: coreOf(project),
    theme: themeOf(project),
    plugins: pluginsOf(project),
    permalinks: permalinksOf(project),
  };
}

/** For the status bar, which is told of each change and needs no choices. */
export function setupStatus(project: Project): Pick<Status, 'setup' | 'lacksTheme'> {
  const summary = siteSummary(project);
  const lines: SetupLine[] = Object.values(summary);
  return {
    setup: lines.map(({ label, text, basis, because, warning }) => ({ label, text, basis, because, warning })),
    lacksTheme: !summary.theme.slug && summary.theme.warning !== undefined,
  };
}

function contentOf(project: Project): SiteSummary['content'] {
  const { site, config, files } = project;
  const { kind, title, time, sources } = site;
  const home = String(site.options.home);
  const facts = { label: 'Content', kind, title, home, files: sources.map((uri) => files.displayPath(uri)) };
  if (kind === 'sample') {
    const warning = refusedContent(project);
    const because = `The workspace has no dump, export or snapshot${warning ? ' that can be read' : ''}.`;
    return { ...facts, text: 'A sample site', basis: 'guess', because, ...(warning && { warning }) };
  }
  const [first, ...others] = facts.files;
  const origin = first?.endsWith(FETCHED_DUMP) ? 'the database, as Signpost last got it' : first;
  const notes = [
    `From ${origin}${others.length > 0 ? ` and ${others.length} more` : ''}${config.namesContent ? ', as signpost.json says' : ''}.`,
    site.database?.multisite && 'It is the main site of a network.',
    kind === 'export' && 'An export does not say what is active, and has no plugin settings.',
    kind === 'snapshot' && 'A snapshot has no plugin settings.',
  ];
  return {
    ...facts,
    text: `${title || home}: ${kind} of ${home}${time ? `, ${ageOf(time)}` : ''}`,
    basis: config.namesContent ? 'config' : 'workspace',
    because: notes.filter(Boolean).join(' '),
    ...(time && { date: new Date(time).toISOString() }),
    ...(site.partial && { warning: 'It may lack some of the site’s content.' }),
  };
}

function ageOf(time: number): string {
  const days = Math.floor((Date.now() - time) / DAY);
  if (days < 1) return 'less than a day old';
  if (days < 60) return `${plural(days, 'day')} old`;
  return days < 730 ? `${Math.floor(days / 30.44)} months old` : `${Math.floor(days / 365.25)} years old`;
}

/** Only the workspace's own is known before the engine has started. */
function coreOf({ config, layout, engine, files }: Project): SiteSummary['wordpress'] {
  const label = 'WordPress';
  const running = (origin: string) => (engine.status.core?.origin === origin ? engine.status.core.version : undefined);
  if (config.wordpressRelease) {
    const version = engine.releases.find(config.wordpressRelease)?.version;
    const warning = version ? undefined : 'It is not downloaded yet, so another stands in for previews.';
    return { label, version, text: version ?? config.wordpressRelease, basis: 'config', because: FROM_CONFIG, warning };
  }
  if (config.wordpress) {
    const version = running('configured');
    return { label, version, text: version ?? config.wordpress, basis: 'config', because: FROM_CONFIG };
  }
  if (layout.core) {
    const { version, root } = layout.core;
    const because = `The workspace's own, by ${files.displayPath(`${root}/wp-includes/version.php`)}.`;
    return { label, version, text: version, basis: 'workspace', because };
  }
  const version = running('bundled');
  const text = version ? `${version}, bundled` : 'The bundled one';
  return { label, version, text, basis: 'guess', because: 'The workspace has no WordPress of its own.' };
}

function choiceOf({ name, slug, active }: Unit, value = slug): SetupChoice {
  return { value, label: name, description: value, active };
}

function themeOf(project: Project): SiteSummary['theme'] {
  const { layout, site } = project;
  const installed = layout.units.filter(({ kind }) => kind === 'theme');
  const [theme, parent] = activeThemesOf(layout);
  const basis = installed.length === 0 && !site.database ? 'guess' : (layout.activation?.theme.basis ?? 'guess');
  const unknown =
    installed.length > 0
      ? `Nothing says which of ${plural(installed.length, 'theme')} is active.`
      : 'The workspace has no theme.';
  return {
    label: 'Theme',
    text: theme ? `${theme.name}${parent ? `, a child of ${parent.name}` : ''}` : 'A plain stand-in',
    basis,
    because: {
      config: FROM_CONFIG,
      site: `From the ${site.kind}.`,
      workspace: 'It is the theme that is opened.',
      guess: theme ? `It is the only child theme among ${installed.length}.` : unknown,
    }[basis],
    warning: standInWarning(layout),
    slug: theme?.slug,
    parent: parent?.slug,
    choices: installed.map((unit) => ({ ...choiceOf(unit), active: unit === theme })),
  };
}

function pluginsOf({ layout, site }: Project): SiteSummary['plugins'] {
  const installed = layout.units.filter(({ kind }) => kind === 'plugin');
  const active = installed.filter((unit) => unit.active);
  const mustUse = layout.units.flatMap(({ kind, entries }) => (kind === 'mu-plugin' ? entries : []));
  const { basis = 'guess', absent = [] } = layout.activation?.plugins ?? {};
  const counts = [
    `${active.length + absent.length} active`,
    installed.length > active.length && `${installed.length - active.length} inactive`,
    mustUse.length > 0 && `${mustUse.length} must-use`,
  ];
  return {
    label: 'Plugins',
    text: counts.filter(Boolean).join(', '),
    basis,
    because: {
      config: FROM_CONFIG,
      site: `From the ${site.kind}.`,
      workspace: installed.length > 0 ? 'It is the only one in the workspace.' : 'The workspace has no plugin.',
      guess: 'Nothing says which are active, so all are taken to be.',
    }[basis],
    ...(absent.length > 0 && { warning: `Active but not in the workspace, so not read: ${absent.join(', ')}.` }),
    choices: installed.map((unit) => choiceOf(unit, unit.entries.length === 1 ? pluginFile(unit) : unit.slug)),
    absent: [...absent],
  };
}

function permalinksOf({ site, config }: Project): SiteSummary['permalinks'] {
  const structure = String(site.options.permalink_structure ?? '');
  const isSet = 'permalink_structure' in config.options;
  const basis = isSet ? 'config' : site.statesPermalinks ? 'site' : 'guess';
  const known = { [structure]: 'Custom', ...STRUCTURES };
  return {
    label: 'Permalinks',
    text: structure || 'Plain',
    basis,
    because: { config: FROM_CONFIG, site: `From the ${site.kind}.`, guess: 'Nothing says, and this is the usual one.' }[
      basis
    ],
    structure,
    choices: Object.entries(known).map(([value, label]) => ({
      value,
      label,
      description: value,
      active: value === structure,
    })),
  };
}
