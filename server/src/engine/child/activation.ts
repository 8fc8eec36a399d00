import { UserError } from '../../base/user-error';
import { type Blueprint, type Content, PLUGINS, type Part } from '../blueprint';
import type { LeftOut } from '../jobs';
import { blame, partAt, problemOf } from './blame';
import type { Filled } from './content';
import type { Report } from './report';
import type { Server } from './server';

/** How often the dashboard may send its visitor elsewhere, as to a plugin's welcome page, before it has to load. */
const MOST_REDIRECTS = 3;

export interface Activated extends Filled {
  readonly leftOut: readonly LeftOut[];
  /** Whether the clock had a part in it, so that another try may go otherwise. */
  readonly timedOut: boolean;
}

/** What php/activate.php has got through. */
interface Progress {
  readonly active: readonly string[];
  readonly hooksRan: boolean;
}

interface Site {
  readonly blueprint: Blueprint;
  readonly content: Content;
}

const nameOf = ({ entry }: Part) => entry.slice(PLUGINS.length + 1);
const hasLeft = ({ ending, failure, loaded }: Report) => ending === 'exited' && !failure && !loaded;

/** A dump has its plugins and its theme active already, unless `signpost.json` chooses others. */
export function needsActivation(site: Site): boolean {
  const active = site.content.dump?.activePlugins ?? [];
  return (
    hasNewTheme(site) || site.blueprint.parts.some((part) => part.kind === 'plugin' && !active.includes(nameOf(part)))
  );
}

function hasNewTheme({ blueprint, content }: Site): boolean {
  return blueprint.theme !== undefined && blueprint.theme.stylesheet !== content.dump?.stylesheet;
}

/** Activates the plugins and the theme as an administrator would, leaving out each that dies. */
export function activate(server: Server, filled: Filled, site: Site, seconds: number): Activated {
  const { blueprint, content } = site;
  const leftOut: LeftOut[] = [];
  const active = new Set(content.dump?.activePlugins);
  let { disk } = filled;
  let parts = blueprint.parts;
  let hooksRan = false;
  let timedOut = false;

  function launch(script: string, page: string, loaded: readonly Part[], next: readonly Part[] = []): Report {
    const { users, options, home } = content;
    const input = { user: users.administrator, options, active: [...active], activate: next.map(nameOf) };
    const visit = { url: `${home}/wp-admin/${page}` };
    const report = server.launch({
      script,
      doing: 'Activating plugins',
      disk,
      visit,
      seconds,
      site: { blueprint, content, parts: loaded },
      input,
    });
    timedOut ||= report.ending === 'time';
    return report;
  }

  /** A request that PHP itself ended leaves the database sound, so what it got through stands. */
  function browse(...request: Parameters<typeof launch>): Report {
    for (let redirects = 0; ; redirects++) {
      const report = launch(...request);
      if (report.ending === 'exited' && (report.result || !report.failure)) disk = server.files.disk.snapshot();
      if (!hasLeft(report) || redirects === MOST_REDIRECTS) return report;
    }
  }

  for (;;) {
    const waiting = parts.filter((part) => part.kind === 'plugin' && !active.has(nameOf(part)));
    if (waiting.length === 0) break;
    const independent = waiting.filter((part) => !part.dependent);
    const batch = independent.length > 0 ? independent : waiting;
    // The theme comes last, once the plugins that it may call are there.
    const loaded = parts.filter((part) => !waiting.includes(part) && part.kind !== 'theme');
    const report = browse('activate.php', 'plugins.php', loaded, batch);

    const progress = report.ending === 'exited' ? (report.result as Progress | undefined) : undefined;
    if (progress) {
      for (const plugin of progress.active) active.add(plugin);
      hooksRan ||= progress.hooksRan;
      continue;
    }
    const problem = problemOf(report, 'on activation');
    if (!report.loaded && loaded.length === 0) throw new UserError(`WordPress could not load. ${problem.message}`);
    const culprit = report.loaded
      ? { part: partAt(batch, report.entered?.[0]) ?? batch[0]!, problem }
      : blame(loaded, report, (fewer) => launch('activate.php', 'plugins.php', fewer).loaded !== undefined);
    // Code that only keeps its user out of the dashboard may do very well on the front end.
    if (!hasLeft(report)) leftOut.push(culprit);
    parts = parts.filter((part) => part !== culprit.part);
  }

  // What fails here fails again when the site loads, and is reported then.
  if (hooksRan || hasNewTheme(site)) browse('settle.php', 'index.php', parts);
  return { ...filled, disk, leftOut, timedOut };
}
