// A LUT target must not give a larger core than the default. So a core that is not expected to gain
// from it is built as for the default.

import { InputError } from '../common/errors.js';
import type { Core, Pipeline, Settings } from '../cores/design.js';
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
  const gains = cores.map(({ circuit, gain }) => gainsByKeeping(circuit, gain));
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
    if (core.latency > usual[index].latency && hasValid(core)) return usual[index];
    if (gains[index]) return core;
    const build = (stages: number): Core => rebuild({ target: 'generic', pipeline: stages })[index];
    return standIn(core, usual[index], pipeline, build) ?? core;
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

const hasValid = ({ circuit }: Core): boolean =>
  circuit.top.ports.some(({ name }) => name.endsWith('valid'));

/** The default's core that can take the place of one which gains nothing sure, if there is one. */
function standIn(
  core: Core,
  usual: Core,
  pipeline: Pipeline,
  build: (stages: number) => Core,
): Core | undefined {
  if (core.latency === usual.latency) return usual;
  // LUT6s have room for fewer stages than the default's terms, which saves delays as well.
  if (pipeline === 'max')
    return hasValid(core) && !gainsByKeeping(core.circuit, 'suited') ? usual : undefined;
  // A design may count on the stages that it asked for, unless a stream's handshake hides them.
  if (core.circuit.top.hasPort('s_axis_tvalid')) return usual;
  // A stage takes a clock, so there are no more of them than the latency.
  for (let stages = Math.min(pipeline - 1, core.latency); stages > 0; stages--) {
    const shorter = build(stages);
    if (shorter.latency === core.latency) return shorter;
  }
  return undefined;
}
