// Whether a whole core gains from its kept LUTs. Beside what they save, they change how synthesis
// maps all the other logic, by up to a tenth either way, so the saving must outweigh that logic.
// This is an estimate, fitted to Yosys's results. targets.sweep.ts checks it on other cores.

import { sum } from '../common/arrays.js';
import { FAN_IN } from '../xor/options.js';
import type { Circuit } from './circuit.js';
import type { Expression } from './expression.js';
import { isLutTarget } from './keeping.js';
import { expressionsIn } from './reads.js';
import { CLOCK } from './settings.js';
import type { Description, Statement } from './statement.js';
import { operandsOf } from './tree.js';

/** Each is measured against a full LUT in a network with no registers, which is worth 1. */
const WEIGHTS = {
  lut4: { spareInput: 1 / 2, staged: 0, network: 24, otherGate: 1 / 7 },
  lut6: { spareInput: 1 / 2, staged: 1 / 4, network: 8, otherGate: 1 / 16 },
};

export function gainsByKeeping({ top, settings: { target } }: Circuit): boolean {
  if (!isLutTarget(target)) return false;
  const { networks, otherGates } = partsOf(top);
  if (otherGates === 0) return true;
  const weights = WEIGHTS[target];
  const worths = networks.map(({ luts, xors, staged }) => {
    // Synthesis would fill a LUT's spare inputs with the logic beside it.
    const worth = luts - weights.spareInput * (luts * (FAN_IN[target] - 1) - xors);
    // Registers leave synthesis less sharing to lose.
    return Math.min(worth, staged ? weights.staged * worth : worth) - weights.network;
  });
  return sum(worths) >= weights.otherGate * otherGates;
}

/** The two-input XORs that a LUT must hold on average to count as full. */
const FULL_ENOUGH = { lut4: 2, lut6: 2.75 };

/** A looser test, for the kinds of core that were measured to gain unless their LUTs are sparse. */
export function keepsFullLuts({ top, settings: { target } }: Circuit): boolean {
  if (!isLutTarget(target)) return false;
  const { networks } = partsOf(top);
  return sum(networks.map(({ luts, xors }) => xors - FULL_ENOUGH[target] * luts)) > 0;
}

interface KeptNetwork {
  readonly luts: number;
  readonly xors: number;
  readonly staged: boolean;
}

function partsOf(top: Description): { networks: KeptNetwork[]; otherGates: number } {
  const networks: KeptNetwork[] = [];
  let otherGates = 0;
  const visit = (module: Description): void => {
    const instances = module.body.filter((statement) => statement.kind === 'instance');
    if (module.network && instances.length > 0) {
      const { gates: luts, twoInputGates: xors } = module.network;
      networks.push({ luts, xors, staged: module.ports.some(({ name }) => name === CLOCK) });
    } else if (!module.keepHierarchy) {
      for (const instance of instances) visit(instance.module);
      otherGates += sum(module.body.map(gatesOf));
    }
  };
  visit(top);
  return { networks, otherGates };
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
