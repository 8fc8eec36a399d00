import fs from 'node:fs';
import { UserError, messageOf } from '../../base/user-error';
import { type Entry, type FileEntry, type Source, fileOf } from './disk';
import { HostSource } from './host-source';
import { ZipSource } from './zip-source';

const VERSION_FILE = 'wp-includes/version.php';

/** Where to put a statement, and the statement. */
type Probe = readonly [after: RegExp, statement: string];

const opening = (name: string) => new RegExp(`function ${name}\\(\\s*(\\$\\w+)[^{]*\\{`);
const origin = (name: string, kind: string): Probe => [opening(name), `\\Signpost\\Origins::note( '${kind}', $1 );`];

/** WordPress has no hook for these calls, so each is made to report who called it. */
const PROBES: Readonly<Record<string, readonly Probe[]>> = {
  '/wp-includes/shortcodes.php': [origin('add_shortcode', 'shortcode')],
  '/wp-includes/class-wp.php': [origin('add_query_var', 'query-var')],
  '/wp-includes/class-wp-rewrite.php': [
    origin('add_rule', 'rule'),
    origin('add_permastruct', 'permastruct'),
    origin('add_endpoint', 'endpoint'),
  ],
  '/wp-includes/plugin.php': [
    [opening('add_filter'), '\\Signpost\\Listeners::note( $1, func_get_arg( 1 ), $priority );'],
  ],
  '/wp-includes/class-wp-hook.php': [
    [/\[ \$priority \] as (\$the_) \) \{/, "\\Signpost\\Listeners::$watcher?->__invoke( $1['function'], $priority );"],
  ],
};

/** WordPress itself, from a folder or a zip: no `wp-content`, no `wp-config.php`, nothing else that lies beside it. */
export class Core implements Source {
  readonly version: string;
  private readonly files: Source;

  constructor(readonly host: string) {
    try {
      this.files = fs.statSync(host).isDirectory()
        ? new HostSource(host)
        : new ZipSource(fs.readFileSync(host), VERSION_FILE);
    } catch (error) {
      throw new UserError(`WordPress could not be read from ${host}: ${messageOf(error)}`);
    }
    const file = this.files.get(`/${VERSION_FILE}`);
    const version = file?.kind === 'file' && /\$wp_version\s*=\s*'([\w.+-]+)'/.exec(textOf(file))?.[1];
    if (!version) throw new UserError(`${host} is not WordPress: it has no ${VERSION_FILE} that names a version.`);
    this.version = version;
  }

  get(path: string): Entry | undefined {
    const entry = belongsToCore(path) ? this.files.get(path) : undefined;
    const probes = PROBES[path];
    return probes && entry?.kind === 'file' ? withProbes(entry, probes) : entry;
  }

  list(path: string): readonly string[] {
    return this.files.list(path).filter((name) => belongsToCore(path === '/' ? `/${name}` : path));
  }
}

function belongsToCore(path: string): boolean {
  return /^\/($|wp-(admin|includes)(\/|$)|(index|xmlrpc|wp-(?!config)[a-z-]+)\.php$)/.test(path);
}

function withProbes(file: FileEntry, probes: readonly Probe[]): FileEntry {
  const text = probes.reduce((source, [after, statement]) => source.replace(after, `$& ${statement}`), textOf(file));
  return { ...fileOf(Buffer.from(text, 'latin1'), file.modified), stamp: file.stamp };
}

function textOf(file: FileEntry): string {
  return Buffer.from(file.read()).toString('latin1');
}
