// Programs that the tests need, from Debian's packages.
import { run, which } from './shell.mjs';

/** Only root installs unasked. */
export function canInstallPrograms() {
  return process.getuid?.() === 0 && which('apt-get') !== undefined;
}

/** Takes programs with their packages, and gives the packages of those that are not on the `PATH`. */
export function missingPackages(packagesByProgram) {
  return Object.entries(packagesByProgram).flatMap(([program, packages]) =>
    which(program) ? [] : packages.split(' '),
  );
}

export function requirePrograms(packagesByProgram) {
  const missing = missingPackages(packagesByProgram);
  if (missing.length === 0) return;
  if (!canInstallPrograms()) throw new Error(`Please install these first: ${missing.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['-o', 'DPkg::Lock::Timeout=300', 'install', '-y', '-qq', '--no-install-recommends', ...missing], {
    env,
  });
}
