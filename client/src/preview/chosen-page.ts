import type { App } from '../app';

/** The page of all previews. One that is picked in the panel is on loan, while one chosen by command stays. */
export class ChosenPage {
  /** What the server last announced. */
  private url?: string;
  /** The panel's pick, and the choice that it took the place of. */
  private loan?: { readonly url: string; readonly before?: string };

  constructor(private readonly app: App) {}

  /** Without a URL, each preview is on its own page again. */
  async pick(url: string | undefined): Promise<void> {
    this.loan = url === undefined ? undefined : { url, before: this.loan ? this.loan.before : this.url };
    await this.app.request('signpost/previewAs', { url: url ?? null });
  }

  /** Takes the panel's pick back. */
  leave(): void {
    const { loan } = this;
    this.loan = undefined;
    // It fails only when the server has gone, and the pick with it.
    if (loan) this.app.request('signpost/previewAs', { url: loan.before ?? null }).catch(() => undefined);
  }

  /** Notes what the server announced, and says whether that is another page. */
  follow(url: string | undefined): boolean {
    if (url === this.url) return false;
    this.url = url;
    if (url !== this.loan?.url) this.loan = undefined;
    return true;
  }
}
