// A LUT target must not give a larger core than the default. So a core that is not expected to gain
// from it is built as for the default.

import { InputError } from '../common/errors.js';
import type { Core, Settings } from '../cores/design.js';
import { isLutTarget } from '../hdl/keeping.js';
import { gainsByKeeping } from '../hdl/kept-gain.js';

export function smallestFor(
  { target, pipeline }: Settings,
  cores: readonly Core[],
  buildDefault: () => readonly Core[],
): { cores: readonly Core[]; notes: string[] } {
  const unchanged = { cores, notes: [] };
  if (!isLutTarget(target)) return unchanged;
  const gains = cores.map((core) => core.suitsTarget || gainsByKeeping(core.circuit));
  if (gains.every(Boolean)) return unchanged;
  let usual: readonly Core[];
  try {
    usual = buildDefault();
  } catch (error) {
    // Some limits are wider for a LUT target, such as the least --depth.
    if (error instanceof InputError) return unchanged;
    throw error;
  }
  // LUT6s have room for fewer stages than the default's terms, and a design may count on a latency.
  // A stream's handshake hides it, though, and the default adds no more stages than were asked for.
  const mayWait = ({ circuit }: Core): boolean =>
    pipeline !== 'max' && circuit.top.hasPort('s_axis_tvalid');
  const chosen = cores.map((core, index) =>
    !gains[index] && (usual[index].latency === core.latency || mayWait(core)) ? usual[index] : core,
  );
  const notes = chosen
    .filter((core) => usual.includes(core) && core.circuit.modules().some(({ network }) => network))
    .map(
      ({ circuit }) =>
        `${circuit.name} would gain nothing sure from --target ${target}, so it has the default's logic`,
    );
  return { cores: chosen, notes };
}
