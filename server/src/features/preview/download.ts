import { Transport } from '../../network/transport';
import type { Params, Result } from '../../protocol';
import type { RequestContext } from '../feature';

export async function downloadWordPress(
  { version, ...proxySettings }: Params<'signpost/downloadWordPress'>,
  { project: { config, engine }, signal, report }: RequestContext,
): Promise<Result<'signpost/downloadWordPress'>> {
  const name = version ?? config.wordpressRelease ?? 'latest';
  const release = await engine.releases.download(name, { transport: new Transport(proxySettings), signal, report });
  engine.announce();
  const inUse =
    config.wordpressRelease !== undefined && engine.releases.find(config.wordpressRelease)?.file === release.file;
  return { ...release, name, inUse };
}
