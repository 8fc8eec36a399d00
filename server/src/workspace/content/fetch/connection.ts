import fs from 'node:fs';
import { type ConnectionOptions, createConnection } from 'mysql2';
import { messageOf, UserError } from '../../../base/user-error';
import { coreTableOf } from '../../../site/dump/core-tables';
import { isLogTable } from '../../../site/dump/left-out';
import { literalOf, quotedName } from '../../../site/dump/sql/writer';

export interface Connection {
  /** As in `DB_HOST`: `db`, `127.0.0.1:3307`, `[::1]:3306`, `localhost:/run/mysqld/mysqld.sock`. */
  readonly host: string;
  readonly database: string;
  readonly user: string;
  readonly password: string;
  /** Without it, every table is read. */
  readonly prefix?: string;
  readonly tls: boolean;
}

type Row = (Buffer | null)[];

const CONNECT_TIMEOUT_MS = 15_000;
/** To PHP, `localhost` means a socket and not a port. */
const USUAL_SOCKETS = ['/run/mysqld/mysqld.sock', '/var/lib/mysql/mysql.sock', '/tmp/mysql.sock'];

/** Where `DB_HOST` leads, as `wpdb::parse_db_host` has it. */
export function addressOf(written: string): Pick<ConnectionOptions, 'host' | 'port' | 'socketPath'> {
  const socketAt = written.indexOf(':/');
  if (socketAt >= 0) return { socketPath: written.slice(socketAt + 1) };
  const [, host = written, port] = /^\[(.*)\](?::(\d+))?$/.exec(written) ?? /^([^:]*)(?::(\d+))?$/.exec(written) ?? [];
  const socketPath = /^(?:localhost)?$/.test(written) && USUAL_SOCKETS.find((file) => fs.existsSync(file));
  return socketPath ? { socketPath } : { host: host || 'localhost', port: Number(port ?? 3306) };
}

/** The site's tables as a dump, read in one read-only transaction. */
export async function* dumpFromConnection(settings: Connection, signal: AbortSignal): AsyncGenerator<Buffer> {
  const { host, database, user, password, prefix = '', tls } = settings;
  const connection = createConnection({
    ...addressOf(host),
    ...{ database, user, password },
    ...(tls && { ssl: {} }),
    charset: 'utf8mb4',
    connectTimeout: CONNECT_TIMEOUT_MS,
    // A server could otherwise ask for any file of this machine.
    flags: ['-LOCAL_FILES'],
    rowsAsArray: true,
    typeCast: false,
  });
  let failure: Error | undefined;
  let stop = (error: Error): void => void (failure ??= error);
  const onAbort = (): void => stop(signal.reason as Error);
  connection.on('error', (error: Error) => stop(error));
  signal.addEventListener('abort', onAbort);

  async function* rowsOf(sql: string): AsyncGenerator<Row> {
    if (failure) throw failure;
    const stream = connection.query(sql).stream();
    stop = (error) => void stream.destroy((failure ??= error));
    yield* stream as AsyncIterable<Row>;
  }
  async function all(sql: string): Promise<Row[]> {
    const rows = [];
    for await (const row of rowsOf(sql)) rows.push(row);
    return rows;
  }

  try {
    await all('START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY');
    const tables = (await all("SHOW FULL TABLES WHERE Table_type <> 'VIEW'")).map(([name]) => String(name));
    for (const table of tables.filter((name) => name.toLowerCase().startsWith(prefix.toLowerCase()))) {
      const name = quotedName(table);
      const [[, definition] = []] = await all(`SHOW CREATE TABLE ${name}`);
      yield Buffer.from(`${definition};\n`);
      if (isLogTable(table) && !coreTableOf(table)) continue;
      const columns = (await all(`SHOW COLUMNS FROM ${name}`)).map(([column]) => quotedName(String(column))).join(',');
      // The reader drops revisions too, but they are often most of what would be sent.
      const filter = table === `${prefix}posts` ? " WHERE post_type <> 'revision'" : '';
      let opening = `INSERT INTO ${name} VALUES\n`;
      for await (const row of rowsOf(`SELECT ${columns} FROM ${name}${filter}`)) {
        const values = row.map((cell) => literalOf(cell && cell.toString('latin1')));
        yield Buffer.concat([Buffer.from(opening), Buffer.from(`(${values.join(',')})`, 'latin1')]);
        opening = ',\n';
      }
      if (opening === ',\n') yield Buffer.from(';\n');
    }
  } catch (error) {
    signal.throwIfAborted();
    const cause = messageOf(error) || (error as { code?: string }).code;
    throw new UserError(`Could not read the database ${database} at ${host}: ${cause}.${adviceOn(error)}`);
  } finally {
    signal.removeEventListener('abort', onAbort);
    connection.destroy();
  }
}

function adviceOn(error: unknown): string {
  return /^(?:ENOTFOUND|EAI_AGAIN|ECONNREFUSED|ENOENT|ETIMEDOUT)$/.test(String((error as { code?: string }).code))
    ? ' Start the site first. If its database runs in a container, get the dump with a command instead.'
    : '';
}
