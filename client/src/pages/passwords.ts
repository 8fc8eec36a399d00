import * as vscode from 'vscode';
import type { PullParams } from '../../../server/src/protocol';
import { answered } from './pick';

export type Credentials = NonNullable<PullParams['credentials']>;

/** Secret storage cannot list its keys, so one secret holds them all. */
const KEY = 'applicationPasswords';

/** Application passwords by the address that each was given for, in the editor's secret storage. */
export class Passwords {
  constructor(private readonly secrets: vscode.SecretStorage) {}

  async get(address: string): Promise<Credentials | undefined> {
    return (await this.all()).get(address);
  }

  async set(address: string, credentials: Credentials): Promise<void> {
    await this.store((await this.all()).set(address, credentials));
  }

  async forgetOne(): Promise<void> {
    const all = await this.all();
    if (all.size === 0) return void vscode.window.showInformationMessage('Signpost has no application password.');
    const items = [...all].map(([label, { user }]) => ({ label, description: user }));
    all.delete(answered(await vscode.window.showQuickPick(items, { title: 'Forget Application Password' })).label);
    await this.store(all);
  }

  private async all(): Promise<Map<string, Credentials>> {
    const stored = JSON.parse((await this.secrets.get(KEY)) ?? '{}') as { sites?: [string, Credentials][] };
    return new Map(stored.sites);
  }

  private store(all: ReadonlyMap<string, Credentials>): Thenable<void> {
    return this.secrets.store(KEY, JSON.stringify({ version: 1, sites: [...all] }));
  }
}
