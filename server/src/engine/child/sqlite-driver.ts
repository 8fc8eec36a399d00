import { type Source, fileOf } from './disk';
import { ZipSource } from './zip-source';

const DRIVER = '/wp-includes/database/sqlite/class-wp-mysql-on-sqlite.php';

/** The driver has no hook for these. See php/translations.php. */
const PATCHES = {
  '$parser = $this->create_parser( $query );':
    '$parser = $this->create_parser( \\Signpost\\Translations::to_parse( $query, $this->get_active_sql_mode_names() ) );',
  '$query = $this->translate( $node->get_first_child() );':
    '$query = \\Signpost\\Translations::known() ?? ' +
    '\\Signpost\\Translations::note( $this->translate( $node->get_first_child() ), $this->last_sqlite_queries );',
};

/** The plugin that runs WordPress's MySQL queries on SQLite. */
export function sqliteDriver(zip: Uint8Array): Source {
  const files = new ZipSource(zip, 'db.copy');
  const original = files.get(DRIVER);
  let code = original?.kind === 'file' ? Buffer.from(original.read()).toString() : '';
  for (const [line, patched] of Object.entries(PATCHES)) {
    const pieces = code.split(line);
    if (pieces.length !== 2) throw new Error(`The SQLite driver does not have this line once: ${line}`);
    code = pieces.join(patched);
  }
  const driver = fileOf(Buffer.from(code));
  return { get: (path) => (path === DRIVER ? driver : files.get(path)), list: (path) => files.list(path) };
}
