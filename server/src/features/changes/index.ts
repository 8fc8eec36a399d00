import { derived } from '../../base/derived';
import { UserError } from '../../base/user-error';
import type { Sides } from '../../project/changes/sides';
import { urlsToCompare, workingUrlsOf } from '../../project/changes/urls';
import { permalinksOf } from '../../project/pages/links';
import type { Project } from '../../project/project';
import type { Diff, RedirectFormat, Result } from '../../protocol';
import { pluginFile } from '../../registry/unit';
import { redirectsFor } from '../../rewrite/redirects';
import { pathOfUrl } from '../../site/permalinks';
import { endingOf, readAnswer } from '../../project/changes/answers';
import type { Feature, RequestContext } from '../feature';
import { diffOf } from './diff';
import { REDIRECT_FORMATS } from './redirect-formats';
import { diffTree } from './tree';

/** The view asks once for each level. */
const readDiffs = derived(
  (_before: Project, _after: Project, _given: readonly string[], _against: string): { diff?: Promise<Diff> } => ({}),
);

function diffFor(sides: Sides, live: boolean | undefined, context: RequestContext): Promise<Diff> {
  if (live) return diffOf(sides, context);
  return (readDiffs(sides.before, sides.after, sides.givenUrls, sides.against).diff ??= diffOf(sides));
}

export const changeFeature: Feature = {
  requests: {
    'signpost/diff': (params, context) => context.compare(params, (sides) => diffFor(sides, params.live, context)),
    'signpost/diffTree': (params, context) =>
      context.compare(params, async (sides) => diffTree(await diffFor(sides, false, context), params.parent)),
    'signpost/redirects': (params, context) => {
      if (!Object.hasOwn(REDIRECT_FORMATS, params.format)) {
        const formats = Object.keys(REDIRECT_FORMATS).join(', ');
        throw new UserError(`Redirects cannot be written as "${params.format}". The formats are ${formats}.`);
      }
      return context.compare(params, async (sides) =>
        redirectsOf(sides, await diffFor(sides, params.live, context), params.format),
      );
    },
    'signpost/activePlugins': (_params, { project }) => ({
      plugins: project.layout.units
        .filter(({ kind, active }) => kind === 'plugin' && active)
        .map((unit) => ({ name: unit.name, file: pluginFile(unit) })),
    }),
  },
};

/** A guess of WordPress's own is no redirect to rely on: a newer post with a similar slug takes it over. */
async function redirectsOf(sides: Sides, diff: Diff, format: RedirectFormat): Promise<Result<'signpost/redirects'>> {
  const { after } = sides;
  const moves = diff.urls.flatMap(({ url, change, broken, movedTo }) => {
    const isNeeded = change === 'moves' && (broken || readAnswer(after, url).isGuess);
    return isNeeded && !url.includes('?') ? { from: url, to: movedTo! } : [];
  });
  const stillWorks = (url: string) =>
    !readAnswer(after, url).isGuess && endingOf((each) => readAnswer(after, each), url).works;
  const working =
    moves.length === 0 ? [] : [...(await workingUrlsOf(after)), ...(await urlsToCompare(sides)).filter(stillWorks)];
  const lines = REDIRECT_FORMATS[format](redirectsFor(moves, working), pathOfUrl(permalinksOf(after).home('/')));
  return { text: `${lines.join('\n')}\n`, count: moves.length };
}
