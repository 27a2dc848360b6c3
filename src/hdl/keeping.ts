// Whether a LUT target keeps a network's LUTs whole, or leaves the network to synthesis as the
// default target does. Kept LUTs save what synthesis would lose of the sharing, which grows with
// the network. But they cannot merge with the logic beside them, which costs the same at any size.

import { sum } from '../common/arrays.js';
import { weight } from '../gf2/bits.js';
import type { BitMatrix } from '../gf2/matrix.js';
import type { Target } from '../xor/options.js';
import { bitsOf, type Expression } from './expression.js';
import { CLOCK, type Module } from './module.js';
import { expressionsIn } from './reads.js';
import type { Description } from './statement.js';
import { operandsOf } from './tree.js';

/** The share of a network's LUTs that keeping them saves, as measured on CRC steps. */
const SAVED = { lut4: 1 / 16, lut6: 1 / 5 };
/** Between registers, a network of fewer LUTs than this gains more by merging with its readers. */
const FEWEST_KEPT = { lut4: 24, lut6: 16 };

export const isLutTarget = (target: Target): target is 'lut4' | 'lut6' => target in SAVED;

/** The fewest LUTs with which a network on this input is worth keeping. */
export function leastWorthKeeping(parent: Module, input: Expression, matrix: BitMatrix): number {
  const { target } = parent.circuit.settings;
  if (!isLutTarget(target)) return 0;
  const columns = matrix.columns();
  // Logic that only one gate reads could have shared that gate's LUT.
  const mergeable = bitsOf(input).filter(
    (value, index) => weight(columns[index]) === 1 && isSmallGate(parent, value),
  );
  const clocked = parent.circuit.top.hasPort(CLOCK);
  return Math.max(mergeable.length / SAVED[target], clocked ? FEWEST_KEPT[target] : 0);
}

/** Whether a multiplexer or a gate of two inputs in this module makes the bit. */
function isSmallGate(module: Module, value: Expression): boolean {
  if (value.kind === 'bitwise') return value.operands.length === 2;
  if (value.kind !== 'signal' && value.kind !== 'slice') return value.kind === 'mux';
  const [{ name }, index] = value.kind === 'slice' ? [value.signal, value.low] : [value, 0];
  const wire = module.body.find((each) => each.kind === 'wire' && each.signal.name === name);
  if (wire?.kind !== 'wire' || !wire.value) return false;
  return isSmallGate(module, partAt(wire.value, index));
}

/** The part of a concatenation that holds this bit, or else the whole value. */
function partAt(value: Expression, index: number): Expression {
  if (value.kind !== 'concat') return value;
  let top = value.width;
  return value.parts.find(({ width }) => (top -= width) <= index)!;
}

export interface Shares {
  /** LUTs that are kept whole. */
  kept: number;
  /** Two-input gates and multiplexers that are left to synthesis. */
  loose: number;
}

export function sharesOf(module: Description, shares: Shares = { kept: 0, loose: 0 }): Shares {
  if (module.keepHierarchy) {
    shares.kept += sum(module.ports.map((port) => (port.direction === 'output' ? port.width : 0)));
    return shares;
  }
  for (const statement of module.body) {
    if (statement.kind === 'instance') sharesOf(statement.module, shares);
    if (statement.kind === 'table' && !statement.table.readEnable)
      shares.loose += (statement.table.entries.size * statement.table.width) / 8;
    if (statement.kind !== 'warning' && statement.kind !== 'unused')
      shares.loose += sum(expressionsIn(statement).map((value) => (value ? gatesIn(value) : 0)));
  }
  return shares;
}

function gatesIn(value: Expression): number {
  const operands = operandsOf(value);
  const inside = sum(operands.map(gatesIn));
  if (value.kind === 'bitwise') return inside + value.width * (operands.length - 1);
  if (value.kind === 'mux' || value.kind === 'arithmetic') return inside + value.width;
  return value.kind === 'compare' || value.kind === 'reduce' ? inside + operands[0].width : inside;
}
