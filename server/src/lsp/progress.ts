import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { Engine } from '../engine';
import type { Report } from '../workspace/indexer';

/** A pass that ends sooner is not worth a flicker in the status bar. */
const SHOW_AFTER_MS = 300;
const REPORT_EVERY_MS = 100;

/** Shows one indexing pass, if it lasts. */
export function indexingProgress(connection: Connection, onShown: () => void): { report: Report; done(): void } {
  let reporter: WorkDoneProgressServerReporter | undefined;
  let finished = false;
  let lastReport = 0;
  let lastMessage = '';
  const timer = setTimeout(async () => {
    onShown();
    reporter = await connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin('Signpost', 0, lastMessage || 'Indexing');
    if (finished) reporter?.done();
  }, SHOW_AFTER_MS);
  return {
    report(message, percentage) {
      if (message === lastMessage && performance.now() - lastReport < REPORT_EVERY_MS) return;
      lastMessage = message;
      lastReport = performance.now();
      if (percentage === undefined) reporter?.report(message);
      else reporter?.report(Math.round(percentage), message);
    },
    done() {
      finished = true;
      clearTimeout(timer);
      reporter?.done();
    },
  };
}

/** Shows the engine's long work, and lets the user cancel it. */
export function showEngineProgress(connection: Connection, engine: Engine): void {
  let shown: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  const begin = async (doing: string) => {
    const reporter = await connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin('Signpost', undefined, doing, true);
    reporter?.token.onCancellationRequested(() => void engine.stop());
    return reporter;
  };
  engine.progress.listen((doing) => {
    void shown?.then((reporter) => (doing === undefined ? reporter?.done() : reporter?.report(doing)));
    shown = doing === undefined ? undefined : (shown ?? begin(doing));
  });
}
