// Times a piece of the VM's own code that is too short to time once.

const WARM_UP_MS = 40;
const MEASURED_MS = 40;

/** The mean time of a pass in milliseconds, after V8 has had some passes to compile it. */
export function warmTime(pass: () => void): number {
  repeatFor(WARM_UP_MS, pass);
  return repeatFor(MEASURED_MS, pass);
}

function repeatFor(ms: number, pass: () => void): number {
  const start = performance.now();
  for (let passes = 1; ; passes++) {
    pass();
    const elapsed = performance.now() - start;
    if (elapsed >= ms) return elapsed / passes;
  }
}
