import fs from 'node:fs';
import path from 'node:path';
import { type Blueprint, type Content, PLUGINS, type Part, WORDPRESS } from '../blueprint';
import { STARVED_ALLOWANCE, type Visit } from '../jobs';
import type { Core } from './core';
import type { DiskState } from './disk';
import { Files, PLAIN_THEME } from './files';
import { type Image, Machine, type Run } from './machine';
import { type Report, reportOf } from './report';

/** A request, paused, with the disk as it was then. */
export interface Checkpoint {
  readonly image: Image;
  readonly disk: DiskState;
}

export interface Launch {
  /** A file in php/. */
  readonly script: string;
  readonly disk: DiskState;
  readonly visit: Visit;
  readonly seconds: number;
  readonly site?: { readonly blueprint: Blueprint; readonly content: Content; readonly parts: readonly Part[] };
  readonly input?: object;
}

/** Serves requests with our PHP scripts, on one core. */
export class Server {
  /** See php/stand-ins.php. */
  private readonly standIns = new Set<string>();

  private constructor(
    readonly files: Files,
    private readonly machine: Machine,
    private readonly beforeRun: () => void,
  ) {}

  static async start(assets: string, core: Core, beforeRun: () => void): Promise<Server> {
    const files = new Files(assets, core);
    const machine = await Machine.load(fs.readFileSync(path.join(assets, 'php.wasm')), (file) => files.diskOf(file));
    return new Server(files, machine, beforeRun);
  }

  launch({ script, disk, visit, seconds, site, input }: Launch): Report {
    const url = new URL(visit.url);
    const server = serverVariables(url, visit, site?.content.home ?? url.origin);
    const request = { script: `/signpost/${script}`, url, method: visit.method ?? 'GET', server };
    const attempt = (limit: number) =>
      this.run(disk, { ...(site && settingsOf(site, visit)), ...input }, limit, () => {
        // WordPress loads every file in that folder.
        for (const part of site?.blueprint.parts ?? []) {
          if (part.kind === 'mu-plugin' && !site?.parts.includes(part)) this.files.disk.set(part.entry, undefined);
        }
        return this.machine.start(request, limit);
      });
    const before = process.cpuUsage();
    const report = attempt(seconds);
    // A plugin is not left out because other programs had the processor.
    const { user, system } = process.cpuUsage(before);
    const wasStarved = report.ending === 'time' && (user + system) / 1e6 < 0.75 * seconds;
    return wasStarved ? attempt(seconds * STARVED_ALLOWANCE) : report;
  }

  resume({ image, disk }: Checkpoint, input: object, seconds: number): Report {
    return this.run(disk, input, seconds, () => this.machine.resume(image, seconds));
  }

  /** Of the request that has just paused. */
  checkpoint(): Checkpoint {
    return { image: this.machine.save(), disk: this.files.disk.snapshot() };
  }

  private run(disk: DiskState, input: object, seconds: number, execute: () => Run): Report {
    for (;;) {
      this.beforeRun();
      this.files.disk.restore(disk);
      const json = JSON.stringify({ ...input, standIns: [...this.standIns] });
      this.files.disk.writeFile('/tmp/signpost-input.json', Buffer.from(json));
      const report = reportOf(execute(), seconds);
      if (report.lacks === undefined || this.standIns.has(report.lacks)) return report;
      this.standIns.add(report.lacks);
    }
  }
}

function settingsOf({ blueprint, content, parts }: NonNullable<Launch['site']>, visit: Visit): object {
  const entries = (kind: Part['kind']) => parts.filter((part) => part.kind === kind).map((part) => part.entry);
  const hasItsTheme = blueprint.parts.every((part) => part.kind !== 'theme' || parts.includes(part));
  return {
    prefix: content.dump?.prefix,
    // A dump has only the site's own users.
    absentUsers: content.dump && content.users,
    autoloaders: entries('autoloader'),
    plugins: entries('plugin').map((entry) => entry.slice(PLUGINS.length + 1)),
    theme: (hasItsTheme && blueprint.theme) || { stylesheet: PLAIN_THEME, template: PLAIN_THEME },
    menuLocations: blueprint.menuLocations,
    user: visit.user === 'editor' ? content.users.editor : 0,
  };
}

function serverVariables(url: URL, { headers = {} }: Visit, home: string): Record<string, string> {
  const base = new URL(home).pathname.replace(/\/$/, '');
  const script = /^\/wp-admin\/.*\.php$/.exec(url.pathname.slice(base.length))?.[0] ?? '/index.php';
  const pathInfo = url.pathname.startsWith(`${base}${script}/`) ? url.pathname.slice((base + script).length) : '';
  const sent = Object.entries({ host: url.host, accept: 'text/html', 'user-agent': 'Signpost', ...headers });
  return {
    ...Object.fromEntries(sent.map(([name, value]) => [`HTTP_${name.toUpperCase().replaceAll('-', '_')}`, value])),
    ...(url.protocol === 'https:' && { HTTPS: 'on' }),
    ...(pathInfo && { PATH_INFO: pathInfo }),
    DOCUMENT_ROOT: WORDPRESS,
    SCRIPT_FILENAME: WORDPRESS + script,
    SCRIPT_NAME: base + script,
    PHP_SELF: base + script + pathInfo,
    REMOTE_ADDR: '127.0.0.1',
    SERVER_NAME: url.hostname,
    SERVER_PROTOCOL: 'HTTP/1.1',
    // WordPress then takes pretty permalinks for granted and writes no .htaccess.
    SERVER_SOFTWARE: 'nginx',
  };
}
