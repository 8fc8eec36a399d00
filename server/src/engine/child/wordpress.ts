import { isDeepStrictEqual } from 'node:util';
import type { Blueprint, Content, Part } from '../blueprint';
import type { Job, LeftOut, Limits, Outcome, Problem, Visit } from '../jobs';
import { type Activated, activate } from './activation';
import { blame, mayMend, problemOf } from './blame';
import { type Filled, Loader, editedPosts } from './content';
import { MEGABYTE } from './guards';
import { sizeOfPages } from './pages';
import type { Report } from './report';
import type { Checkpoint, Server } from './server';

const CHECKPOINT_BUDGET = 256 * MEGABYTE;

/**
 * One site, built in stages: installed, filled with content, activated, loaded for a visit, queried.
 * Each stage is kept until something that it depends on changes.
 */
export class WordPress {
  private site!: { blueprint: Blueprint; content: Content };
  private readonly loader: Loader;
  /** What the content goes into: an installed site, or a dump. */
  private base!: Filled;
  private filled?: Filled;
  private activated?: Activated & { digest?: string };
  /** What died on load, as the code is now. */
  private died: LeftOut[] = [];
  /** Least recently used first. */
  private readonly checkpoints = new Map<string, Checkpoint>();

  constructor(
    private readonly server: Server,
    private readonly limits: Limits,
  ) {
    this.loader = new Loader(server, limits.loadSeconds);
  }

  update(blueprint: Blueprint, content: Content, base: Filled): void {
    const last = this.site?.blueprint;
    const changed = this.server.files.update(blueprint);
    const isNewContent = content !== this.site?.content;
    if (isNewContent) this.replaceContent(content);
    this.base = base;
    const sameParts = isDeepStrictEqual([last?.parts, last?.theme], [blueprint.parts, blueprint.theme]);
    if (!sameParts || this.activated?.leftOut.some((out) => mayMend(out, changed))) this.activated = undefined;
    if (
      !this.activated ||
      isNewContent ||
      changed.length > 0 ||
      !isDeepStrictEqual(last?.menuLocations, blueprint.menuLocations)
    ) {
      this.checkpoints.clear();
      this.died = [];
    }
    // Parts are compared by identity.
    this.site = { content, blueprint: sameParts ? { ...blueprint, parts: last.parts } : blueprint };
  }

  run(job: Job): Outcome {
    const needsQuery = job.kind === 'fragment' || ('queried' in job.input && job.input.queried === true);
    const stage = needsQuery ? this.queried(job.visit) : this.loaded(job.visit, job.kind === 'page');
    const report = 'image' in stage ? this.server.resume(stage, job, this.limits.jobSeconds) : stage;
    const { result, endedIn, status, headers, output } = report;
    let { problems } = report;
    if (job.kind !== 'page' && report.ending === 'exited' && !report.failure) {
      const problem = problemOf(report, 'image' in stage ? 'during the preview' : `at ${job.visit.url}`);
      problems = [...problems.filter(({ message }) => message !== problem.message), problem];
    }
    const leftOut = [...this.activated!.leftOut, ...this.died];
    const warnings = this.activated!.warnings.map((message): Problem => ({ severity: 'warning', message }));
    const loadProblems = [...warnings, ...report.loadProblems];
    return { result, endedIn, status, headers, output, problems, loadProblems, leftOut };
  }

  private replaceContent(content: Content): void {
    const { activated } = this;
    const edited = activated && editedPosts(this.site.content, content);
    this.filled = this.activated = undefined;
    if (edited) this.activated = { ...activated, ...this.loader.rows(activated, edited) };
  }

  private queried(visit: Visit): Checkpoint | Report {
    return this.remembered(['queried', visit], () => {
      const loaded = this.loaded(visit, false);
      return 'image' in loaded ? this.server.resume(loaded, { kind: 'query' }, this.limits.loadSeconds) : loaded;
    });
  }

  private loaded(visit: Visit, mayExit: boolean): Checkpoint | Report {
    return this.remembered(['loaded', visit], () => {
      for (;;) {
        const report = this.load(visit, this.parts());
        if (report.ending === 'paused') {
          if (this.isActivationCurrent(report)) return report;
          this.activated = undefined;
        } else if ((mayExit && !report.failure) || !this.leaveOutCulprit(visit, report)) {
          return report;
        }
      }
    });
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
    const { blueprint, content } = this.site;
    if (!this.activated) {
      this.filled ??= this.loader.content(this.base, content);
      this.activated = activate(this.server, this.filled, this.site, this.limits.loadSeconds);
    }
    const leftOut = [...this.activated.leftOut, ...this.died];
    return blueprint.parts.filter((part) => !leftOut.some((out) => out.part === part));
  }

  private load(visit: Visit, parts: readonly Part[]): Report {
    const { disk } = this.activated!;
    const seconds = this.limits.loadSeconds;
    return this.server.launch({ script: 'request.php', disk, visit, seconds, site: { ...this.site, parts } });
  }

  private remembered([stage, visit]: [string, Visit], reach: () => Report | Checkpoint): Checkpoint | Report {
    const key = JSON.stringify([stage, visit.url, visit.method ?? 'GET', visit.user ?? 'visitor', visit.headers]);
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
