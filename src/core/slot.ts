import { shared } from './shared.js';

/**
 * The place for a part that the engine can run without, such as a compiler. The main entry fills it and
 * `rulebound/mini` does not. The engine never imports the part, so a bundle holds it only if something fills the slot.
 */
export interface Slot<Part> {
  part?: Part;
}

/** Puts a part into its slot. Plans that were made without it go stale, as they may be if a chunk is loaded late. */
export function fillSlot<Part>(slot: Slot<Part>, part: Part): void {
  if (slot.part) return;
  slot.part = part;
  shared.revision++;
}
