import { version } from '../../../../package.json';
import { isWithin } from '../../base/is-within';
import { CATALOGUE } from '../../checks/catalogue';
import type { Location } from '../../text/location';
import { json } from '../terminal';
import { inFiles, locationInFile, messageWithPlace } from './in-files';
import type { Reporter } from './report';

const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'note' } as const;
const ROOT = '%SRCROOT%';

export const sarifReport: Reporter = (problems, project, scope) => {
  const root = scope.uri;
  const physical = ({ uri, range: { start, end } }: Location) => ({
    artifactLocation: isWithin(uri, root) ? { uri: uri.slice(root.length + 1), uriBaseId: ROOT } : { uri },
    region: {
      startLine: start.line + 1,
      startColumn: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    },
  });
  const rules = CATALOGUE.map(({ id, summary, severity }) => ({
    id,
    shortDescription: { text: summary },
    defaultConfiguration: { level: LEVELS[severity] },
  }));
  const results = inFiles(problems, project, scope).map((problem) => ({
    ruleId: problem.id,
    ruleIndex: rules.findIndex((rule) => rule.id === problem.id),
    level: LEVELS[problem.severity],
    message: { text: messageWithPlace(problem) },
    locations: [{ physicalLocation: physical({ uri: problem.file.uri, range: problem.range }) }],
    relatedLocations: problem.related?.map(({ location, message: text }, index) => ({
      id: index,
      physicalLocation: physical(locationInFile(project, location)),
      message: { text },
    })),
  }));
  return json({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'wp-signpost', version, rules } },
        originalUriBaseIds: { [ROOT]: { uri: `${root}/` } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  });
};
