import { render } from '../../project/running';
import type { Feature } from '../feature';

export const previewFeature: Feature = {
  requests: {
    async 'signpost/render'({ content, url }, { project, signal }) {
      const { html, problems } = await render(
        project,
        { kind: 'shortcodes', content },
        { url: url ?? undefined, signal },
      );
      return { html, problems };
    },
  },
};
