import type { Check } from '../check';
import { pagedOnFrontPage } from './front-page-number';
import { otherPageSizes } from './page-size';

export const pagination: Check = {
  id: 'query/pagination',
  severity: 'warning',
  summary: 'A list whose later pages are a 404, or all show the first.',
  appliesTo: ['php'],
  slow: true,
  run: (project, { uri }) =>
    [...otherPageSizes(project, uri), ...pagedOnFrontPage(project, uri)].map(({ location, ...finding }) => ({
      ...finding,
      range: location.range,
    })),
};
