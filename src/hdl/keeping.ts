// Whether a LUT target keeps a network's LUTs whole, or leaves the network to synthesis as the
// default target does. Kept LUTs save what synthesis would lose of the sharing, which grows with
// the network. But they cannot merge with the logic beside them, which costs the same at any size.

import { sum } from '../common/arrays.js';
import { weight } from '../gf2/bits.js';
import type { BitMatrix } from '../gf2/matrix.js';
import type { Target } from '../xor/options.js';
import type { Circuit } from './circuit.js';
import { bitsOf, type Expression } from './expression.js';
import type { Module } from './module.js';
import { expressionsIn } from './reads.js';
import { CLOCK } from './settings.js';
import type { Description, Statement } from './statement.js';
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
  const gated = bitsOf(input).flatMap((value, index) => (isSmallGate(parent, value) ? index : []));
  // Logic that only one gate reads could have shared that gate's LUT.
  const mergeable = gated.filter((index) => weight(columns[index]) === 1);
  // A LUT6 has room for five bits of a lane and the enable that masks them.
  const masked = target === 'lut6' ? gated.length : 0;
  const clocked = parent.circuit.top.hasPort(CLOCK);
  return Math.max(mergeable.length / SAVED[target], masked, clocked ? FEWEST_KEPT[target] : 0);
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

/**
 * Kept LUTs also change how synthesis maps all the logic around them, by up to a tenth either way.
 * What a network saves grows faster than its size, so the squares of the kept networks' sizes must
 * be this many times the other gates. The figures are fitted to the cores of targets.sweep.ts.
 */
const SAFE_RATIO = { lut4: 16, lut6: 7 };
/** What a smaller network saves is lost in that noise. */
const FEWEST_COUNTED = 32;

/** Whether a core for a LUT target is surely no larger than it would be for the default. */
export function gainsByKeeping({ top, settings: { target } }: Circuit): boolean {
  let [squares, loose] = [0, 0];
  const visit = (module: Description): void => {
    const instances = module.body.filter((statement) => statement.kind === 'instance');
    const kept = instances.length > 0 ? module.network?.gates : undefined;
    if (kept) squares += kept >= FEWEST_COUNTED ? kept ** 2 : 0;
    else if (!module.keepHierarchy) {
      for (const instance of instances) visit(instance.module);
      loose += sum(module.body.map(gatesOf));
    }
  };
  visit(top);
  return isLutTarget(target) && squares >= SAFE_RATIO[target] * loose;
}

/** Roughly, its gates of two inputs and its multiplexers. */
function gatesOf(statement: Statement): number {
  if (statement.kind === 'warning' || statement.kind === 'unused') return 0;
  if (statement.kind === 'table' && !statement.table.readEnable)
    return (statement.table.entries.size * statement.table.width) / 8;
  return sum(expressionsIn(statement).map((value) => (value ? gatesIn(value) : 0)));
}

function gatesIn(value: Expression): number {
  const operands = operandsOf(value);
  const inside = sum(operands.map(gatesIn));
  if (value.kind === 'bitwise') return inside + value.width * (operands.length - 1);
  if (value.kind === 'mux' || value.kind === 'arithmetic') return inside + value.width;
  return value.kind === 'compare' || value.kind === 'reduce' ? inside + operands[0].width : inside;
}
