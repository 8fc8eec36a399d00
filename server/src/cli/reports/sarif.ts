import { version } from '../../../../package.json';
import { isWithin } from '../../base/is-within';
import type { Location } from '../../text/location';
import { json, oneLine } from '../terminal';
import { inFiles, locationInFile, messageWithPlace } from './in-files';
import type { Reporter } from './report';
import { repositoryOf } from './repository';
import { LEVELS, sarifRules } from './sarif-rules';

const ROOT = '%SRCROOT%';

export const sarifReport: Reporter = (problems, project, scope, { diagnosticDocs }) => {
  const root = repositoryOf(scope.uri) ?? scope.uri;
  const physical = ({ uri, range: { start, end } }: Location) => ({
    artifactLocation: isWithin(uri, root) ? { uri: uri.slice(root.length + 1), uriBaseId: ROOT } : { uri },
    region: {
      startLine: start.line + 1,
      startColumn: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    },
  });
  const rules = sarifRules(diagnosticDocs);
  const results = inFiles(problems, project, scope).map((problem) => ({
    ruleId: problem.id,
    ruleIndex: rules.findIndex((rule) => rule.id === problem.id),
    level: LEVELS[problem.severity],
    message: messageOf(messageWithPlace(problem)),
    locations: [{ physicalLocation: physical({ uri: problem.file.uri, range: problem.range }) }],
    relatedLocations: problem.related?.map(({ location, message: text }, index) => ({
      id: index,
      physicalLocation: physical(locationInFile(project, location)),
      message: messageOf(text),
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

/** In a message, SARIF reads `[a](b)` as a link and `{0}` as a placeholder, and code hosts read `<` as HTML. */
function messageOf(text: string): { text: string } {
  return {
    text: oneLine(text)
      .replace(/[\\[\]<]/g, '\\$&')
      .replace(/[{}]/g, '$&$&'),
  };
}
