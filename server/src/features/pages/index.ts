import { postAt } from '../../site/post-uri';
import type { Feature } from '../feature';
import { pageHints, pageHover } from './annotations';
import { chooseSite, siteEntries } from './choose-site';
import { completePage } from './completion';
import { postDocument, postEdit, postNamed } from './documents';
import { entryOf, pageEntries } from './entries';
import { linkEntries } from './link-entries';
import { pageListCall } from './page-list-call';
import { pagesTree } from './tree';

export const pageFeature: Feature = {
  hover: pageHover,
  complete: completePage,
  inlayHints: pageHints,
  trees: { pages: pagesTree },
  requests: {
    'signpost/pages': (_params, { project }) => ({ pages: pageEntries(project) }),
    'signpost/links': linkEntries,
    'signpost/postDocument': (params, { project }) => postDocument(project, params),
    'signpost/postEdit': (params, { project }) => postEdit(project, params),
    'signpost/pageAt': ({ location: { uri, range } }, { project }) => {
      const post = postAt(project.site, uri, range.start);
      return post && post.type !== 'nav_menu_item' ? entryOf(project, post) : null;
    },
    'signpost/pageListCall': ({ id, location }, { project }) => ({
      text: pageListCall(project, postNamed(project, { id }), location),
    }),
    'signpost/sites': (_params, { project }) => ({ sites: siteEntries(project) }),
    'signpost/chooseSite': ({ uris }, { project }) => chooseSite(project, uris),
  },
};
