import fs from 'node:fs';
import path from 'node:path';
import { type Blueprint, type Content, PLUGINS, type Part, WORDPRESS } from '../blueprint';
import { STARVED_ALLOWANCE, type Visit } from '../jobs';
import { Activity } from './activity';
import type { Core } from './core';
import type { DiskState } from './disk';
import { Files, PLAIN_THEME, isCompiled } from './files';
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
  /** For the user who waits. */
  readonly doing: string;
  readonly disk: DiskState;
  readonly visit: Visit;
  readonly seconds: number;
  readonly site?: { readonly blueprint: Blueprint; readonly content: Content; readonly parts: readonly Part[] };
  readonly input?: object;
}

/** A request that has compiled this many scripts will be much faster the next time. */
const MANY_SCRIPTS = 100;
const MOST_TRANSLATIONS = 1500;
const INPUT_FILE = '/tmp/signpost-input.json';
const RUNNING = 'Running the code';

/** Serves requests with our PHP scripts, on one core. */
export class Server {
  /** See php/stand-ins.php. */
  private readonly standIns = new Set<string>();
  /** See php/translations.php. Oldest first. */
  private readonly translations = new Map<string, string>();
  private machine!: Machine;

  private constructor(
    readonly core: Core,
    readonly files: Files,
    private readonly activity: Activity,
  ) {}

  static async start(assets: string, core: Core, announce: (doing: string) => void): Promise<Server> {
    const files = new Files(assets, core);
    const server = new Server(core, files, new Activity(announce));
    server.machine = await Machine.load(fs.readFileSync(path.join(assets, 'php.wasm')), {
      diskOf: (file) => files.diskOf(file),
      onOpen(file, forWriting) {
        if (!forWriting) server.activity.noteRead(file);
        else if (isCompiled(file)) files.compilations++;
      },
      onClose: (file) => files.opcodes.seal(file),
    });
    return server;
  }

  launch({ script, doing, disk, visit, seconds, site, input }: Launch): Report {
    const url = new URL(visit.url);
    const server = serverVariables(url, visit, site?.content.home ?? url.origin);
    const request = { script: `/signpost/${script}`, url, method: visit.method ?? 'GET', server };
    const attempt = (limit: number): Report => {
      this.activity.begin(doing, site?.blueprint.parts);
      this.files.disk.restore(disk);
      // WordPress loads every file in that folder.
      for (const part of site?.blueprint.parts ?? []) {
        if (part.kind === 'mu-plugin' && !site?.parts.includes(part)) this.files.disk.set(part.entry, undefined);
      }
      const settings = {
        ...(site && settingsOf(site, visit)),
        ...input,
        translations: Object.fromEntries(this.translations),
      };
      return this.run(settings, limit, () => this.machine.start(request, limit)) ?? attempt(limit);
    };
    const before = { cpu: process.cpuUsage(), compilations: this.files.compilations };
    const report = attempt(seconds);
    if (report.ending !== 'time') return report;
    // A plugin is not left out because other programs had the processor, or because much code was new.
    const { user, system } = process.cpuUsage(before.cpu);
    const wasStarved = (user + system) / 1e6 < 0.75 * seconds;
    const wasCompiling = this.files.compilations - before.compilations > MANY_SCRIPTS;
    return wasStarved || wasCompiling ? attempt(seconds * STARVED_ALLOWANCE) : report;
  }

  resume(checkpoint: Checkpoint, input: object, seconds: number): Report {
    this.activity.begin(RUNNING);
    this.files.disk.restore(checkpoint.disk);
    const report = this.run(input, seconds, () => this.machine.resume(checkpoint.image, seconds));
    return report ?? this.resume(checkpoint, input, seconds);
  }

  /** Goes on with the request that has just paused, which saves a copy of it. Nothing if it has to be run again. */
  proceed(input: object, seconds: number): Report | undefined {
    this.activity.begin(RUNNING);
    return this.run(input, seconds, () => this.machine.resume(undefined, seconds));
  }

  /** Of the request that has just paused. */
  checkpoint(): Checkpoint {
    return { image: this.machine.save(), disk: this.files.disk.snapshot() };
  }

  /** Nothing if it died for want of a function that has a stand-in from now on. */
  private run(input: object, seconds: number, execute: () => Run): Report | undefined {
    const json = JSON.stringify({ ...input, standIns: [...this.standIns] });
    this.files.disk.writeFile(INPUT_FILE, Buffer.from(json));
    const report = reportOf(execute(), seconds);
    this.files.disk.discard(INPUT_FILE);
    this.keepTranslations(report);
    if (report.lacks === undefined || this.standIns.has(report.lacks)) return report;
    this.standIns.add(report.lacks);
    return undefined;
  }

  private keepTranslations({ translations }: Report): void {
    for (const [key, sql] of translations) this.translations.set(key, sql);
    for (const key of this.translations.keys()) {
      if (this.translations.size > MOST_TRANSLATIONS) this.translations.delete(key);
    }
  }
}

function settingsOf({ blueprint, content, parts }: NonNullable<Launch['site']>, visit: Visit): object {
  const entries = (kind: Part['kind']) => parts.filter((part) => part.kind === kind).map((part) => part.entry);
  const hasItsTheme = blueprint.parts.every((part) => part.kind !== 'theme' || parts.includes(part));
  return {
    prefix: content.dump?.prefix,
    bundled: blueprint.hostCore === undefined,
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
