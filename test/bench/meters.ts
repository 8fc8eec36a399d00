import fs from 'node:fs';

/** In milliseconds. */
export async function time(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** In MB, from Linux's accounts. `VmHWM` is the peak, `VmRSS` the present. */
export function memory({ child }, field) {
  const file = `/proc/${child.pid}/status`;
  return fs.existsSync(file)
    ? Number(new RegExp(`${field}:\\s*(\\d+)`).exec(fs.readFileSync(file, 'utf8'))[1]) / 1024
    : NaN;
}

/** The processor time of all its threads so far, in seconds, on Linux. Other work on the machine hardly changes it. */
export function processorTime({ child }) {
  const file = `/proc/${child.pid}/stat`;
  if (!fs.existsSync(file)) return NaN;
  const [user, system] = fs.readFileSync(file, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  return (Number(user) + Number(system)) / 100;
}

/** The processes that a server has started, on Linux. */
export function childrenOf({ child: { pid } }) {
  const file = `/proc/${pid}/task/${pid}/children`;
  return (fs.existsSync(file) ? (fs.readFileSync(file, 'utf8').match(/\d+/g) ?? []) : []).map((id) => ({ pid: id }));
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
