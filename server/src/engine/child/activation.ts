import { UserError } from '../../base/user-error';
import { type Blueprint, type Content, PLUGINS, type Part } from '../blueprint';
import type { LeftOut } from '../jobs';
import { blame, partAt, problemOf } from './blame';
import type { Filled } from './content';
import type { Report } from './report';
import type { Server } from './server';

export interface Activated extends Filled {
  readonly leftOut: readonly LeftOut[];
}

/** What php/activate.php has got through. */
interface Progress {
  readonly active: readonly string[];
  readonly hooksRan: boolean;
}

const nameOf = ({ entry }: Part) => entry.slice(PLUGINS.length + 1);

/** Activates the plugins and the theme as an administrator would, leaving out each that dies. */
export function activate(
  server: Server,
  filled: Filled,
  { blueprint, content }: { blueprint: Blueprint; content: Content },
  seconds: number,
): Activated {
  const leftOut: LeftOut[] = [];
  const active = new Set(content.dump?.activePlugins);
  let { disk } = filled;
  let parts = blueprint.parts;
  let hooksRan = false;

  function launch(script: string, page: string, loaded: readonly Part[], next: readonly Part[] = []): Report {
    const input = {
      user: content.users.administrator,
      options: content.options,
      active: [...active],
      activate: next.map(nameOf),
    };
    const visit = { url: `${content.home}/wp-admin/${page}` };
    return server.launch({ script, disk, visit, seconds, site: { blueprint, content, parts: loaded }, input });
  }
  const attempt = (loaded: readonly Part[], next?: readonly Part[]) =>
    launch('activate.php', 'plugins.php', loaded, next);

  for (;;) {
    const waiting = parts.filter((part) => part.kind === 'plugin' && !active.has(nameOf(part)));
    if (waiting.length === 0) break;
    const independent = waiting.filter((part) => !part.dependent);
    const batch = independent.length > 0 ? independent : waiting;
    // The theme comes last, once the plugins that it may call are there.
    const loaded = parts.filter((part) => !waiting.includes(part) && part.kind !== 'theme');
    const report = attempt(loaded, batch);

    // A request that PHP itself ended leaves the database sound, so what it got through stands.
    const progress = report.ending === 'exited' ? (report.result as Progress | undefined) : undefined;
    if (progress) {
      for (const plugin of progress.active) active.add(plugin);
      hooksRan ||= progress.hooksRan;
      disk = server.files.disk.snapshot();
      continue;
    }
    const problem = problemOf(report, 'on activation');
    if (!report.loaded && loaded.length === 0) throw new UserError(`WordPress could not load. ${problem.message}`);
    const culprit = report.loaded
      ? { part: partAt(batch, report.entered?.[0]) ?? batch[0]!, problem }
      : blame(loaded, report, (fewer) => attempt(fewer).loaded !== undefined);
    leftOut.push(culprit);
    parts = parts.filter((part) => part !== culprit.part);
  }

  // What fails here fails again when the site loads, and is reported then.
  const isNewTheme = blueprint.theme && blueprint.theme.stylesheet !== content.dump?.stylesheet;
  if (hooksRan || isNewTheme) {
    if (launch('settle.php', 'index.php', parts).ending === 'exited') disk = server.files.disk.snapshot();
  }
  return { ...filled, disk, leftOut };
}
