import type { CodeLens } from 'vscode-languageserver-types';
import type { Project, SourceFile } from '../../project/project';
import { isSwitchedOff } from '../../registry/unit';
import { startOfLine } from '../../text/location';

/** Says why a file has no findings. */
export function inactiveLenses({ layout }: Project, { uri, kind }: SourceFile): CodeLens[] {
  const unit = layout.unitOf(uri);
  if (kind !== 'php' || !unit || !isSwitchedOff(layout, unit)) return [];
  const title = `This ${unit.kind} is not active on the site, so it is not checked`;
  return [{ range: startOfLine(uri, 0).range, command: { title, command: 'signpost.showSiteSummary' } }];
}
