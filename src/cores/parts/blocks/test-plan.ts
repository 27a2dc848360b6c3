// The testbench of a streaming encoder or decoder, from the blocks that a golden model gives.

import { AXI_STREAM, type StreamPhase, type StreamTest } from '../../../hdl/test-plan.js';
import type { BlockLayout } from './layout.js';

/** The beats of one block, in and out. */
export type Exchange = Pick<StreamPhase, 'send' | 'expect'>;

/** A testbench simulates about this many clocks times bits of logic; large codes get few blocks. */
const WORK = 2e7;
const LEAST_BLOCKS = 3;
const MOST_BLOCKS = 96;

export function blockCount(workPerBlock: number): number {
  return Math.max(LEAST_BLOCKS, Math.min(MOST_BLOCKS, Math.floor(WORK / workPerBlock)));
}

export function encoderExchange(data: readonly bigint[], block: readonly bigint[]): Exchange {
  return {
    send: data.map((beat) => ({ s_axis_tdata: beat })),
    expect: block.map((beat, index) => ({
      m_axis_tdata: beat,
      m_axis_tlast: index === block.length - 1,
    })),
  };
}

/** What a decoder gives for one block. */
export function decodedBeats(
  beats: readonly bigint[],
  { errors, uncorrectable }: { errors: number; uncorrectable: boolean },
): Exchange['expect'] {
  return beats.map((beat, index) => {
    const last = index === beats.length - 1;
    return {
      // Beats leave before the search ends, so those of a lost block may have any value.
      m_axis_tdata: uncorrectable ? null : beat,
      m_axis_tlast: last,
      errors: last ? errors : 0,
      uncorrectable: last && uncorrectable,
    };
  });
}

export function joinBlocks(blocks: readonly Exchange[]): Exchange {
  return {
    send: blocks.flatMap(({ send }) => send),
    expect: blocks.flatMap(({ expect }) => expect),
  };
}

/** Half of the blocks go at full rate, and the rest under the kinds of stall that they stretch to. */
export function streamTest(
  blocks: readonly Exchange[],
  timing: { latency: number; refusals: (blocks: number) => number; patience: number },
): StreamTest {
  const fast = Math.ceil(blocks.length / 2);
  const stalls = [
    { note: 'both sides stall', idle: 25, stall: 25 },
    { note: 'a slow sink', stall: 75 },
    { note: 'a slow source', idle: 75 },
    { note: 'a sink that waits for valid', sinkWaitsForValid: true },
  ].slice(0, Math.ceil((blocks.length - fast) / 3));
  const shareOf = (index: number): Exchange[] =>
    blocks.slice(fast).filter((_, block) => block % stalls.length === index);
  // With blocks to spare, the reset finds every stage at work.
  const begun = joinBlocks(blocks.slice(0, blocks.length > 2 * LEAST_BLOCKS ? 3 : 1));
  const cut =
    blocks.length > 2 * LEAST_BLOCKS ? begun.send.length - 1 : Math.min(16, begun.send.length);
  return {
    kind: 'stream',
    ...AXI_STREAM,
    patience: timing.patience,
    phases: [
      {
        note: 'blocks back to back',
        ...joinBlocks(blocks.slice(0, fast)),
        latency: timing.latency,
        maxRefusals: timing.refusals(fast),
      },
      { note: 'a reset within a block', ...begun, send: begun.send.slice(0, cut), thenReset: true },
      ...stalls.map((stall, index) => ({ ...stall, ...joinBlocks(shareOf(index)) })),
      // A missing enable shows only if a stall meets one clock of the work, so a small core gets more.
      ...(blocks.length >= MOST_BLOCKS
        ? [{ note: 'every block again, with stalls', idle: 30, stall: 50, ...joinBlocks(blocks) }]
        : []),
    ],
  };
}

export function encoderPlan(blocks: readonly Exchange[], { parityBeats }: BlockLayout): StreamTest {
  const refusals = (count: number): number => (count - 1) * parityBeats;
  return streamTest(blocks, { latency: 1, refusals, patience: 2 });
}

/** The decoder takes a block every `period` clocks. */
export function decoderPlan(
  blocks: readonly Exchange[],
  { beats }: BlockLayout,
  { latency, period = beats }: { latency: number; period?: number },
): StreamTest {
  return streamTest(blocks, {
    latency,
    refusals: (count) => (count - 1) * (period - beats),
    patience: latency + beats,
  });
}
