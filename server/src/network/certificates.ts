// Node.js trusts only its own list, while Local, Herd, Valet and DDEV add their certificates to the system's.
import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import tls from 'node:tls';
import { promisify } from 'node:util';

const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;
/** Of Debian, Fedora, SUSE and Alpine. */
const LINUX_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];
/** The user's roots include the machine's. */
const WINDOWS_SCRIPT =
  "Get-ChildItem Cert:\\CurrentUser\\Root | ForEach-Object { '-----BEGIN CERTIFICATE-----'; " +
  "[Convert]::ToBase64String($_.RawData, 'InsertLineBreaks'); '-----END CERTIFICATE-----' }";

/** They are read anew for each pull, since trusting one and trying again is the remedy. */
export async function trustedCertificates(): Promise<tls.SecureContext> {
  const named = [process.env.NODE_EXTRA_CA_CERTS, process.env.SSL_CERT_FILE].flatMap((file) => file || []);
  const texts = await Promise.all([...named.map(textOf), ...systemStores()].map((text) => text.catch(() => '')));
  const added = texts.flatMap((text) => text.match(CERTIFICATE) ?? []);
  return tls.createSecureContext({ ca: [...new Set([...tls.rootCertificates, ...added])] });
}

function systemStores(): Promise<string>[] {
  // From Node.js 22.15. It keeps its first answer, so the stores are still read.
  const { getCACertificates } = tls as { getCACertificates?(type: string): string[] };
  const byNode = Promise.resolve().then(() => getCACertificates?.('system').join('\n') ?? '');
  if (process.platform === 'win32') {
    const powershell = `${process.env.SystemRoot}\\System32\\WindowsPowerShell\\v1.0\\powershell.exe`;
    return [byNode, outputOf(powershell, ['-NoProfile', '-NonInteractive', '-Command', WINDOWS_SCRIPT])];
  }
  if (process.platform === 'darwin') {
    const listing = ['find-certificate', '-a', '-p', '/Library/Keychains/System.keychain'];
    return [byNode, outputOf('/usr/bin/security', listing)];
  }
  return [byNode, ...LINUX_BUNDLES.map(textOf)];
}

function textOf(file: string): Promise<string> {
  return readFile(file, 'utf8');
}

async function outputOf(program: string, args: string[]): Promise<string> {
  const options = { windowsHide: true, timeout: 15_000, maxBuffer: 2 ** 25 };
  return (await promisify(execFile)(program, args, options)).stdout;
}
