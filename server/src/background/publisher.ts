import { setTimeout as sleep } from 'node:timers/promises';
import { derived } from '../base/derived';
import { Pacer } from '../base/pacer';
import { CATALOGUE } from '../checks/catalogue';
import type { Check } from '../checks/check';
import { checkableFiles, checkFile, inReadingOrder, type OnFault, type Problem, runCheck } from '../checks/run';
import type { Project, SourceFile } from '../project/project';
import { editBetween, moved } from '../text/edit';
import type { Audience } from './audience';
import type { Traffic } from './traffic';

/** Long enough for the next keystroke to come first. */
const SLOW_CHECKS_AFTER_MS = 150;

/** What was last published for one version of an open file. */
interface Published {
  readonly file: SourceFile;
  readonly byCheck: Map<Check, readonly Problem[]>;
}

/** Checks files and hands on their problems: the open files' at once, and the rest when the user pauses. */
export class Publisher {
  private readonly open = new Map<string, Published>();
  private readonly withProblems = new Set<string>();
  /** Rises with each project; a closed file notes the round in which it was last checked. */
  private round = 0;
  private readonly checkedIn = new WeakMap<SourceFile, number>();
  private readonly onFault: OnFault = (check, { uri }, error) => this.audience.logFault(`${check.id} on ${uri}`, error);
  private readonly run = derived((project: Project, file: SourceFile, check: Check) =>
    runCheck(check, project, file, this.onFault),
  );

  constructor(
    private readonly audience: Audience,
    private readonly traffic: Traffic,
  ) {}

  /** The problems that are published for a file, or are about to be. No check runs twice for them. */
  problemsIn(project: Project, file: SourceFile): Problem[] {
    return inReadingOrder(CATALOGUE.flatMap((check) => this.run(project, file, check)));
  }

  /** The files that were just edited come first. */
  async publishOpen(project: Project, isStale: () => boolean): Promise<void> {
    this.round++;
    const isKnown = (file: SourceFile) => Number(this.open.get(file.uri)?.file === file);
    const pacer = new Pacer();
    const waiting: [SourceFile, Check][] = [];
    for (const file of project.files.opened().toSorted((a, b) => isKnown(a) - isKnown(b))) {
      if (pacer.due) await pacer.rest();
      if (isStale()) return;
      for (const check of this.publishQuickChecks(project, file)) waiting.push([file, check]);
    }
    this.forgetClosed(project);
    for (const [at, [file, check]] of waiting.entries()) {
      await sleep(at === 0 ? SLOW_CHECKS_AFTER_MS : 0);
      if (isStale()) return;
      const published = this.open.get(file.uri)!;
      published.byCheck.set(check, this.run(project, file, check));
      this.showOpen(published, false);
    }
  }

  /** The closed files that show problems, which the user may be waiting to see go, and those that have changed. */
  async publishUrgent(project: Project, isStale: () => boolean): Promise<void> {
    const shown = [...this.withProblems].flatMap((uri) => project.files.get(uri) ?? []);
    const unchecked = checkableFiles(project).filter((file) => !this.checkedIn.has(file));
    await this.publishClosed(project, [...new Set([...shown, ...unchecked])], isStale);
  }

  /** Those that have waited longest come first, so that constant typing starves none. */
  async publishRest(project: Project, isStale: () => boolean): Promise<void> {
    const roundOf = (file: SourceFile) => this.checkedIn.get(file) ?? 0;
    const waiting = checkableFiles(project).filter((file) => roundOf(file) < this.round);
    await this.publishClosed(
      project,
      waiting.sort((a, b) => roundOf(a) - roundOf(b)),
      isStale,
    );
  }

  /** Gives the slow checks, whose last problems stand in for them meanwhile. A file just opened has none to lend. */
  private publishQuickChecks(project: Project, file: SourceFile): Check[] {
    const last = this.open.get(file.uri);
    const late = last ? CATALOGUE.filter(({ slow, appliesTo }) => slow && appliesTo.includes(file.kind)) : [];
    const problemsOf = (check: Check) =>
      last && late.includes(check)
        ? movedTo(file, last.file, last.byCheck.get(check)!)
        : this.run(project, file, check);
    const published = { file, byCheck: new Map(CATALOGUE.map((check) => [check, problemsOf(check)])) };
    this.open.set(file.uri, published);
    this.showOpen(published, last?.file !== file);
    return late;
  }

  private async publishClosed(project: Project, files: readonly SourceFile[], isStale: () => boolean): Promise<void> {
    if (!this.audience.wantsClosedFiles) return;
    const pacer = new Pacer();
    for (const file of files) {
      if (pacer.due) await pacer.rest(() => this.traffic.lull());
      if (isStale()) return;
      if (file.open) continue;
      // A hint shows only in an editor.
      this.show(file.uri, checkFile(project, file, this.onFault, { hints: false }));
      this.checkedIn.set(file, this.round);
    }
  }

  private forgetClosed({ files }: Project): void {
    for (const uri of this.open.keys()) if (!files.get(uri)?.open) this.open.delete(uri);
    for (const uri of this.withProblems) {
      const file = files.get(uri);
      if (!file || (!file.open && !this.audience.wantsClosedFiles)) this.show(uri, []);
    }
  }

  private showOpen({ file, byCheck }: Published, isNews: boolean): void {
    this.show(file.uri, inReadingOrder([...byCheck.values()].flat()), isNews);
  }

  private show(uri: string, problems: readonly Problem[], isNews = false): void {
    if (problems.length > 0) this.withProblems.add(uri);
    else this.withProblems.delete(uri);
    this.audience.showProblems(uri, problems, isNews);
  }
}

function movedTo(file: SourceFile, before: SourceFile, problems: readonly Problem[]): readonly Problem[] {
  if (problems.length === 0 || file === before) return problems;
  const located = problems.map(({ range, ...problem }) => ({ problem, location: { uri: file.uri, range } }));
  return moved(located, editBetween(before, file)).map(({ problem, location }) => ({
    ...problem,
    range: location.range,
  }));
}
