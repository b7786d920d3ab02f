import { batch, computed, signal } from "@preact/signals";
import type { Caption, Track } from "../types";
import { needsCheck } from "./standing";
import type { TrackStore } from "./store";
import { SHORTEST_CAPTION, type Waveform } from "./waveform";

export type DialogName = "export" | "translation" | "keys";

/** What the page's parts and its commands share. */
export class Desk {
  readonly selected = signal(0);
  readonly waveform = signal<Waveform | null>(null);
  readonly dialog = signal<DialogName | null>(null);
  /** A field's text that is not stored yet. */
  readonly typing = signal<{ field: string; text: string; commit: () => unknown } | null>(null);
  readonly problem = signal<string | undefined>(undefined);
  readonly doubts = computed(() => this.store.captions.value.filter(needsCheck));

  constructor(readonly store: TrackStore) {
    store.onRestored = (position) => this.select(position);
  }

  get track(): Track {
    return this.store.stored.value!.track;
  }

  get caption(): Caption {
    return this.store.captions.value[this.selected.value]!;
  }

  get canEdit(): boolean {
    return this.track.role !== "viewer";
  }

  /** For every way of leaving a field: its blur, another caption, the page's end. */
  commitTyping(): void {
    const typing = this.typing.peek();
    if (!typing) return;
    batch(() => {
      this.typing.value = null;
      this.problem.value = undefined;
      typing.commit();
    });
  }

  select(position: number, { reveal = true } = {}): void {
    this.commitTyping();
    this.selected.value = Math.max(0, Math.min(position, this.track.caption_count - 1));
    if (reveal) this.waveform.value?.reveal();
  }

  selectNextDoubt(): void {
    const doubts = this.doubts.value;
    const next = doubts.find(({ position }) => position > this.selected.value) ?? doubts[0];
    if (next) this.select(next.position);
  }

  playCaption(): void {
    this.waveform.value?.play(this.caption.start, this.caption.end);
  }

  /** Times that a person set are pinned, or the next retiming would undo them. */
  setTimes(start: number, end: number): void {
    const [from, to] = [start, end].map((time) => Math.round(Math.max(time, 0) * 1000) / 1000) as [
      number,
      number,
    ];
    const times = { start: from, end: Math.max(to, from + SHORTEST_CAPTION) };
    this.store.write("edits", { position: this.selected.value, ...times, pinned: true });
  }

  /** A start beyond the caption's end, or long before its start, takes the whole caption there. */
  setStart(time: number): void {
    const { start, end } = this.caption;
    const length = end - start;
    const isFar = time > end - SHORTEST_CAPTION || time < start - Math.max(length, 2);
    this.setTimes(time, isFar ? time + length : end);
  }

  setEnd(time: number): void {
    const { start, end } = this.caption;
    this.setTimes(time < start + SHORTEST_CAPTION ? time - (end - start) : start, time);
  }

  togglePin(): void {
    const { position, start, end, pinned } = this.caption;
    if (pinned) this.store.write("edits", { position, pinned: false });
    else this.setTimes(start, end);
  }
}
