import { isWorkedOut } from '../../registry/request-callbacks/set-aside';
import type { Content, Deed, Effect, RequestHook, RequestState, Stage } from '../../registry/request-callbacks/stage';
import { addressOf, hrefOf } from '../../rewrite/request/address';
import { passes } from '../../routers/request-test';
import { pathOfUrl, type Permalinks } from '../../site/permalinks';
import type { Project } from '../project';
import { chainsIn } from '../routers/virtual-page-chains';
import { type Doubt, isSameReply, type Reply } from './reply';

/** One request on its way through WordPress's hooks, with the reply as it stands. */
export class Exchange {
  reply: Reply = { cause: { kind: 'query' }, status: 200 };
  hasEnded = false;
  /** What callbacks certainly did, in order. */
  readonly done: Effect[] = [];
  /** What they may or may not have done. */
  readonly suspected: Effect[] = [];
  /** Those of core's callbacks that they may have taken off `template_redirect`. */
  readonly removals: (Effect & { kind: 'unhook' })[] = [];
  readonly links: Permalinks;
  /** Each with the reply that it would lead to, where that is known. */
  private readonly suspicions: { readonly doubt: Doubt; readonly otherwise?: Omit<Reply, 'cause'> }[] = [];
  private readonly reach: (stage: Stage) => readonly Effect[];

  constructor(
    private readonly project: Project,
    public state: RequestState,
    readonly content: Content,
  ) {
    this.links = content.links;
    this.reach = project.registry.followRequest.begin(content);
  }

  /** Those that could make the reply another. */
  get doubts(): Doubt[] {
    return this.suspicions.flatMap(({ doubt, otherwise }) =>
      otherwise && isSameReply(otherwise, this.reply) ? [] : doubt,
    );
  }

  /** What a hook's callbacks would do. */
  effectsOn(hook: RequestHook): readonly Effect[] {
    if (this.hasEnded) return [];
    const effects = this.reach({ hook, state: this.state });
    this.suspected.push(...effects.filter((effect) => !isWorkedOut(effect)));
    return effects.filter((effect) => effect.certain || !this.isForOtherUrls(effect));
  }

  /** Lets a hook's callbacks answer the request, and gives what else they do. */
  fire(hook: RequestHook): Effect[] {
    return this.apply(this.effectsOn(hook));
  }

  apply(effects: readonly Effect[]): Effect[] {
    const others: Effect[] = [];
    for (const effect of effects) {
      if (this.hasEnded) break;
      if (effect.certain) this.done.push(effect);
      if (effect.kind === 'redirect' || effect.kind === 'status' || effect.kind === 'exit') this.answer(effect);
      else if (effect.kind === 'unfollowed') this.doubt({ kind: 'callback', effect });
      else if (effect.kind === 'unhook') this.removals.push(effect);
      else others.push(effect);
    }
    return others;
  }

  /** The value that a filter ends with. One that is not known is a doubt, and leaves the value as it was. */
  filter(hook: RequestHook): (Effect & { kind: 'return' }) | undefined {
    const returns = this.fire(hook).filter((effect) => effect.kind === 'return');
    const last = returns.at(-1);
    if (!last || (last.certain && last.value !== undefined)) return last;
    this.doubt({ kind: 'callback', effect: last });
    return undefined;
  }

  doubt(doubt: Doubt, otherwise?: Omit<Reply, 'cause'>): void {
    if (!this.hasEnded) this.suspicions.push({ doubt, otherwise });
  }

  end(reply: Reply): void {
    if (!this.hasEnded) this.reply = { ...reply, redirect: reply.redirect && this.fromHostRoot(reply.redirect) };
    this.hasEnded = true;
  }

  private answer(effect: Effect & Extract<Deed, { kind: 'redirect' | 'status' | 'exit' }>): void {
    const cause = { kind: 'callback', effect } as const;
    const redirect = effect.kind === 'redirect' && effect.to !== undefined ? this.fromHostRoot(effect.to) : undefined;
    if (effect.kind === 'exit') {
      // An exit that follows a status or a redirect of the same callback only seals that.
      const { doubt: last } = this.suspicions.at(-1) ?? {};
      const seals = last?.kind === 'callback' && last.effect.by === effect.by;
      if (effect.certain) this.end(this.reply.cause.kind === 'callback' ? this.reply : { ...this.reply, cause });
      else if (!seals) this.doubt(cause, this.reply);
      return;
    }
    const isAimless = effect.kind === 'redirect' && !redirect;
    const isSure = effect.certain && effect.status !== undefined;
    if (isSure) this.reply = { cause, status: effect.status, redirect };
    if (!isSure || isAimless) this.doubt(cause, isAimless ? undefined : { status: effect.status, redirect });
  }

  private fromHostRoot(url: string): string {
    const { host } = addressOf(url);
    return host?.toLowerCase() === addressOf(this.links.home()).host?.toLowerCase() ? pathOfUrl(url) : url;
  }

  /** Whether its callback is hooked only after a test of the URL, which this one fails. */
  private isForOtherUrls({ by }: Effect): boolean {
    if (by.isSurelyHooked) return false;
    const { address, path, vars } = this.state;
    const request = { uri: hrefOf(address), request: path, queryVars: vars };
    const guards = chainsIn(this.project)
      .filter(
        ({ handler }) =>
          handler.location.uri === by.declaration?.uri &&
          handler.location.range.start.line === by.declaration.range.start.line,
      )
      .map(({ tests }) => tests.filter((test) => test.kind === 'path' && test.source === 'uri'));
    return guards.length > 0 && guards.every((tests) => tests.some((test) => !passes(test, request)));
  }
}
