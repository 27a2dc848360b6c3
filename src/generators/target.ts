// A LUT target must never give a larger core than the default. So a core that would not surely gain
// from it is built as for the default.

import { InputError } from '../common/errors.js';
import type { Core, Settings } from '../cores/design.js';
import { gainsByKeeping, isLutTarget } from '../hdl/keeping.js';

export function smallestFor(
  { target, depth }: Settings,
  cores: readonly Core[],
  buildDefault: () => readonly Core[],
): { cores: readonly Core[]; notes: string[] } {
  const gains = cores.map((core) => core.suitsTarget || gainsByKeeping(core.circuit));
  // A depth counts the target's own levels, which the default's are not.
  const ownLevels = target === 'lut6' && typeof depth === 'number';
  if (!isLutTarget(target) || ownLevels || gains.every(Boolean)) return { cores, notes: [] };
  let usual: readonly Core[];
  try {
    usual = buildDefault();
  } catch (error) {
    // Some limits are wider for a LUT target.
    if (error instanceof InputError) return { cores, notes: [] };
    throw error;
  }
  const chosen = cores.map((core, index) =>
    gains[index] || usual[index].latency !== core.latency ? core : usual[index],
  );
  const notes = chosen
    .filter((core) => usual.includes(core) && core.circuit.modules().some(({ network }) => network))
    .map(
      ({ circuit }) =>
        `${circuit.name} would gain nothing sure from --target ${target}, so it has the default's logic`,
    );
  return { cores: chosen, notes };
}
