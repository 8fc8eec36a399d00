import { URI } from 'vscode-uri';
import { UserError } from '../../base/user-error';
import type { Project } from '../../project/project';
import { coreProblems } from '../../project/running/core';
import { render, runUrl } from '../../project/running/render';
import { escapeMarkdown } from '../../text/markdown';
import type { Feature } from '../feature';
import { blockLenses } from './blocks/editor';
import { type CodeSubject, callAt, holds, walkersAndFiltersIn } from './code';
import { downloadWordPress } from './download';
import { hoverOf } from './hover-preview';
import { codePlan } from './plan';
import { previewOf } from './preview';
import { targetAt } from './target';
import { warmUp } from './warm-up';

export const previewFeature: Feature = {
  opened: warmUp,

  async hover({ project, file, position }) {
    const parsed = file.kind === 'php' ? project.code.file(file.uri) : undefined;
    if (!parsed) return undefined;
    const offset = parsed.offsetAt(position);
    const isNamedHere = (subject?: CodeSubject) => subject !== undefined && holds(subject.name, offset);
    const subject = [callAt(project, parsed, offset), ...walkersAndFiltersIn(project, file.uri)].find(isNamedHere);
    return (
      subject && { markdown: await codeHover(project, file.uri, subject), range: parsed.locationOf(subject.name).range }
    );
  },

  codeLenses(project, file) {
    const { uri, kind } = file;
    const subjects = kind === 'php' ? walkersAndFiltersIn(project, uri) : [];
    const lenses = subjects.map(({ id, name, menuHint }) => ({
      range: project.code.file(uri)!.locationOf(name).range,
      command: {
        title: menuHint ? 'Preview menu' : 'Preview list',
        command: 'signpost.openPreview',
        arguments: [{ subject: { kind: 'code', uri, id } }],
      },
    }));
    return [...lenses, ...blockLenses(project, file)];
  },

  requests: {
    async 'signpost/render'({ content, url }, { project, signal }) {
      const { html, problems } = await render(
        project,
        { kind: 'shortcodes', content },
        { url: url ?? undefined, signal },
      );
      return { html, problems };
    },
    'signpost/page': ({ url }, { project, signal }) => runUrl(project, { url, signal }),
    'signpost/previewTarget'({ uri, position, shown }, { project }) {
      const file = project.files.get(URI.parse(uri).toString());
      return (file && targetAt({ project, file, position }, shown)) ?? null;
    },
    async 'signpost/preview'(params, { project, signal, report }) {
      const { engine } = project;
      const stopListening = engine.progress.listen((doing) => doing && report(doing));
      const preview = await previewOf(project, params, signal).finally(stopListening);
      const offersDownload = preview.offersDownload || (preview.source === 'run' && coreProblems(project).length > 0);
      return { ...preview, coreVersion: engine.status.core?.version, offersDownload };
    },
    'signpost/downloadWordPress': downloadWordPress,
    async 'signpost/stopEngine'(_params, { project }) {
      await project.engine.stop();
      return null;
    },
  },
};

function codeHover(project: Project, uri: string, subject: CodeSubject): Promise<string> | string {
  try {
    return hoverOf(project, { kind: 'code', uri, id: subject.id }, codePlan(project, subject));
  } catch (error) {
    if (error instanceof UserError) return `*No preview. ${escapeMarkdown(error.message)}*`;
    throw error;
  }
}
