import { isDeepStrictEqual } from 'node:util';
import type { Batch, Blueprint, Content, Part, Table } from '../blueprint';
import type { Job, LeftOut, Limits, Outcome, Problem, Visit } from '../jobs';
import type { ChildOptions } from '../messages';
import type { Activated } from './activation';
import { blame, mayFix, problemOf, unreadable } from './blame';
import type { DiskState } from './disk';
import { MEGABYTE } from './guards';
import { sizeOfPages } from './pages';
import { Preparer } from './preparer';
import type { Report } from './report';
import type { Checkpoint, Server } from './server';

const CHECKPOINT_BUDGET = 256 * MEGABYTE;

/**
 * One site, built in stages: activated, loaded for a visit, queried.
 * Each stage is kept until something that it depends on changes.
 */
export class WordPress {
  private readonly preparer: Preparer;
  private readonly limits: Limits;
  private site!: { blueprint: Blueprint; content: Content };
  private activated?: Activated & { digest?: string };
  /** What could not be read or died on load, as the code is now. */
  private died: LeftOut[] = [];
  /** Least recently used first. */
  private readonly checkpoints = new Map<string, Checkpoint>();
  private lastPage?: string;
  /** Those that the first load left, as the code is now. They go into a disk when a second load needs them. */
  private transients?: { readonly rows: Table['rows']; disk?: DiskState };

  constructor(
    private readonly server: Server,
    options: ChildOptions,
  ) {
    this.preparer = new Preparer(server, options);
    this.limits = options.limits;
  }

  async update(blueprint: Blueprint, content: Content, batches: AsyncIterable<Batch>): Promise<void> {
    const last = this.site?.blueprint;
    const changed = this.server.files.update(blueprint);
    const isNewContent = content !== this.site?.content;
    await this.preparer.begin(blueprint, content, batches);
    if (isNewContent) this.activated &&= this.preparer.edited(this.activated, this.site.content, content);
    const sameParts = isDeepStrictEqual([last?.parts, last?.theme], [blueprint.parts, blueprint.theme]);
    if (!sameParts || this.activated?.leftOut.some((out) => mayFix(out, changed))) this.activated = undefined;
    if (
      !this.activated ||
      isNewContent ||
      changed.length > 0 ||
      !isDeepStrictEqual(last?.menuLocations, blueprint.menuLocations)
    ) {
      this.checkpoints.clear();
      this.died = unreadable(this.server.files.mounts, blueprint.parts);
      this.lastPage = this.transients = undefined;
    }
    this.site = { content, blueprint };
  }

  run(job: Job): Outcome {
    const report = job.kind === 'page' ? this.servePage(job) : this.runOnLoadedSite(job);
    const { result, endedIn, status, headers, output, problems } = report;
    const hasDied = ({ part }: LeftOut) => this.died.some((died) => died.part.entry === part.entry);
    const leftOut = [...this.activated!.leftOut.filter((out) => !hasDied(out)), ...this.died];
    const warnings = this.activated!.warnings.map((message): Problem => ({ severity: 'warning', message }));
    const loadProblems = [...warnings, ...report.loadProblems];
    this.preparer.keepCompiled();
    return { result, endedIn, status, headers, output, problems, loadProblems, leftOut };
  }

  /** Most pages are asked for once, so only one that is asked for again gets a checkpoint. */
  private servePage(job: Job): Report {
    const key = keyOf('loaded', job.visit);
    if (key !== this.lastPage && !this.checkpoints.has(key)) {
      this.lastPage = key;
      const report = this.loadSoundParts(job.visit, true);
      const served = report.ending === 'paused' ? this.server.proceed(job, this.limits.jobSeconds) : report;
      if (served) return served;
    }
    const stage = this.loaded(job.visit, true);
    return 'image' in stage ? this.server.resume(stage, job, this.limits.jobSeconds) : stage;
  }

  private runOnLoadedSite(job: Job): Report {
    const needsQuery = job.kind === 'fragment' || ('queried' in job.input && job.input.queried === true);
    const stage = needsQuery ? this.queried(job.visit) : this.loaded(job.visit, false);
    const report = 'image' in stage ? this.server.resume(stage, job, this.limits.jobSeconds) : stage;
    if (report.ending !== 'exited' || report.failure) return report;
    const problem = problemOf(report, 'image' in stage ? 'during the preview' : `at ${job.visit.url}`);
    return { ...report, problems: [...report.problems.filter(({ message }) => message !== problem.message), problem] };
  }

  private queried(visit: Visit): Checkpoint | Report {
    return this.remembered(keyOf('queried', visit), () => {
      const loaded = this.loaded(visit, false);
      return 'image' in loaded ? this.server.resume(loaded, { kind: 'query' }, this.limits.loadSeconds) : loaded;
    });
  }

  private loaded(visit: Visit, mayExit: boolean): Checkpoint | Report {
    return this.remembered(keyOf('loaded', visit), () => this.loadSoundParts(visit, mayExit));
  }

  private loadSoundParts(visit: Visit, mayExit: boolean): Report {
    for (;;) {
      const report = this.load(visit, this.parts());
      if (report.ending === 'paused') {
        if (this.isActivationCurrent(report)) {
          this.transients ??= report.transients && { rows: report.transients };
          return report;
        }
        this.activated = this.transients = undefined;
      } else if ((mayExit && !report.failure) || !this.leaveOutCulprit(visit, report)) {
        return report;
      }
    }
  }

  /** Code that fails at one URL only is the answer for that URL. Code that fails on the home page too is left out. */
  private leaveOutCulprit(visit: Visit, failed: Report): boolean {
    const home = { url: `${this.site.content.home}/` };
    const parts = this.parts();
    if (parts.length === 0) return false;
    const report = visit.url === home.url || failed.ending === 'time' ? failed : this.load(home, parts);
    if (report.ending === 'paused') return false;
    const culprit = blame(parts, report, (fewer) => this.load(home, fewer).ending === 'paused');
    this.died.push(culprit);
    return true;
  }

  /** An edit to an activation hook takes effect only if it runs again. */
  private isActivationCurrent({ loaded }: Report): boolean {
    const activated = this.activated!;
    return this.died.length > 0 || (activated.digest ??= loaded?.activation) === loaded?.activation;
  }

  private parts(): Part[] {
    this.activated ??= this.preparer.activated(this.site);
    const leftOut = [...this.activated.leftOut, ...this.died];
    return this.site.blueprint.parts.filter(({ entry }) => !leftOut.some(({ part }) => part.entry === entry));
  }

  private load(visit: Visit, parts: readonly Part[]): Report {
    const { activated, transients, preparer } = this;
    if (transients) transients.disk ??= preparer.withOptions(activated!, this.site.content, transients.rows).disk;
    const { disk = activated!.disk } = transients ?? {};
    const input = { wantsTransients: !transients && visit.user !== 'editor' };
    const seconds = this.limits.loadSeconds;
    const site = { ...this.site, parts };
    return this.server.launch({ script: 'request.php', doing: 'Loading WordPress', disk, visit, seconds, site, input });
  }

  private remembered(key: string, reach: () => Report | Checkpoint): Checkpoint | Report {
    let checkpoint = this.checkpoints.get(key);
    if (!checkpoint) {
      const reached = reach();
      if ('image' in reached || reached.ending !== 'paused') return reached;
      checkpoint = this.server.checkpoint();
    }
    this.checkpoints.delete(key);
    this.checkpoints.set(key, checkpoint);
    const size = () => sizeOfPages([...this.checkpoints.values()].map(({ image }) => image.pages));
    for (const older of this.checkpoints.keys()) {
      if (older === key || size() <= CHECKPOINT_BUDGET) break;
      this.checkpoints.delete(older);
    }
    return checkpoint;
  }
}

function keyOf(stage: 'loaded' | 'queried', { url, method = 'GET', user = 'visitor', headers }: Visit): string {
  return JSON.stringify([stage, url, method, user, headers]);
}
