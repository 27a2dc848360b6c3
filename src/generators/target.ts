// A LUT target must not give a larger core than the default. So a core that is not expected to gain
// from it is built as for the default.

import { InputError } from '../common/errors.js';
import type { Core, Settings } from '../cores/design.js';
import { isLutTarget } from '../hdl/keeping.js';
import { gainsByKeeping } from '../hdl/kept-gain.js';
import type { Rebuild } from './notes.js';

export function smallestFor(
  { target, pipeline, depth }: Settings,
  cores: readonly Core[],
  rebuild: Rebuild,
): { cores: readonly Core[]; notes: string[] } {
  const unchanged = { cores, notes: [] };
  if (!isLutTarget(target)) return unchanged;
  const gains = cores.map((core) => core.suitsTarget || gainsByKeeping(core.circuit));
  // With levels to spare, LUT6s may take more stages than the default, and the delays cost LUTs.
  const mayBeLater = target === 'lut6' && pipeline !== 0 && depth !== undefined;
  if (gains.every(Boolean) && !mayBeLater) return unchanged;
  let usual: readonly Core[];
  try {
    usual = rebuild({ target: 'generic' });
  } catch (error) {
    // Some limits are wider for a LUT target, such as the least --depth.
    if (error instanceof InputError) return unchanged;
    throw error;
  }
  const chosen = cores.map((core, index) => {
    const { top } = core.circuit;
    const later = core.latency - usual[index].latency;
    const hasValid = top.ports.some(({ name }) => name.endsWith('valid'));
    if (later > 0 && hasValid) return usual[index];
    if (gains[index]) return core;
    if (later === 0) return usual[index];
    // LUT6s have room for fewer stages than the default's terms, which saves delays as well.
    if (pipeline === 'max')
      return hasValid && !gainsByKeeping(core.circuit, 'suited') ? usual[index] : core;
    // A design may count on the stages that it asked for, unless a stream's handshake hides them.
    if (top.hasPort('s_axis_tvalid')) return usual[index];
    const build = (stages: number): Core => rebuild({ target: 'generic', pipeline: stages })[index];
    return withLatency(core.latency, pipeline, build) ?? core;
  });
  const notes = chosen
    .filter(
      (core) => !cores.includes(core) && core.circuit.modules().some(({ network }) => network),
    )
    .map(
      ({ circuit }) =>
        `${circuit.name} would gain nothing sure from --target ${target}, so it has the default's logic`,
    );
  return { cores: chosen, notes };
}

/** The core with fewer stages than `pipeline` that has this latency, if there is one. */
function withLatency(
  latency: number,
  pipeline: number,
  build: (stages: number) => Core,
): Core | undefined {
  // A stage takes a clock, so there are no more of them than the latency.
  for (let stages = Math.min(pipeline - 1, latency); stages > 0; stages--) {
    const core = build(stages);
    if (core.latency === latency) return core;
  }
  return undefined;
}
