import { type Runs, runBothSides } from '../../project/changes/running';
import { type Loss, shortcodeLosses } from '../../project/changes/shortcodes';
import type { Sides } from '../../project/changes/sides';
import { type ChangedUrl, changedUrls, readAnswersOf, urlsToCompare } from '../../project/changes/urls';
import { linksOf } from '../../project/links/links';
import type { Project } from '../../project/project';
import { readAnswer } from '../../project/changes/answers';
import { describePlace } from '../../project/shortcodes/places';
import { locationOfUse } from '../../project/shortcodes/written-uses';
import { prepareOutcomes } from '../../project/urls/outcome';
import type { Diff, ShortcodeChange, UrlChange } from '../../protocol';
import { readRoutingOf } from '../../project/rewrite/table';
import type { RequestContext } from '../feature';
import { withApi } from '../rest/trace';
import { outcomeOfRun } from '../urls/run';
import { traceOf } from '../urls/trace';
import { factsFrom } from '../urls/trace/facts';
import { describeOutcome } from '../urls/trace/outcome';
import { groupsOf } from './groups';

/** By reading, unless there is a request to run in. */
export async function diffOf(sides: Sides, live?: Pick<RequestContext, 'signal' | 'report'>): Promise<Diff> {
  const { before, after, against } = sides;
  if (before === after) return { against, compared: 0, urls: [], groups: [], shortcodes: [], problems: [] };
  for (const side of [before, after]) await prepareOutcomes(side);
  const compared = await urlsToCompare(sides);
  const runs = live && (await runBothSides(sides, compared, live.signal, live.report));
  const urls: UrlChange[] = [];
  for await (const changed of changedUrls(sides, compared, runs?.answers ?? readAnswersOf(sides)))
    urls.push(entryOf(sides, changed, runs));
  return {
    against,
    compared: compared.length,
    urls,
    groups: groupsOf(urls),
    shortcodes: shortcodeLosses(sides, runs !== undefined).map((loss) => describeLoss(after, loss)),
    problems: [...(runs?.problems ?? [])],
  };
}

function entryOf(sides: Sides, { url, was, is, ...verdict }: ChangedUrl, runs: Runs | undefined): UrlChange {
  const described = (side: 'before' | 'after') => {
    const project = sides[side];
    const facts = factsFrom(project, url, 'GET', readRoutingOf(project), side === 'before' ? was : is);
    const run = runs?.[side].get(url);
    if (run) return outcomeOfRun(facts, run);
    return readAnswer(project, url).api ? withApi(traceOf(facts), facts).outcome : describeOutcome(facts);
  };
  const from = (linksOf(sides.after).get(url) ?? []).map(({ label, location }) => ({ label, location }));
  return { url, ...verdict, before: described('before'), after: described('after'), from };
}

function describeLoss(project: Project, { tag, attribute, uses }: Loss): ShortcodeChange {
  const count = uses.length === 1 ? 'once' : `${uses.length.toLocaleString('en-US')} times`;
  return {
    tag,
    change: attribute === undefined ? 'removed' : 'attribute-removed',
    attribute,
    summary: `[${tag}] will ${attribute === undefined ? 'go away, but' : `drop "${attribute}", which`} is used ${count}`,
    uses: uses.map((use) => ({ place: describePlace(project, use.place), location: locationOfUse(project, use) })),
  };
}
