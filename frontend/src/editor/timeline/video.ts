import { signal } from "@preact/signals";
import type { Side } from "../../api/types";
import type { EditorCore } from "../core";
import { Refusal } from "../model/links";
import { intervalOn } from "./times";

const LEAD_SECONDS = 0.2;

/** A video from the user's own disk. The browser reads it in place; nothing is uploaded. */
export class Video {
  readonly url = signal<string | null>(null);
  /** The side whose times fit this video. */
  readonly clock = signal<Side>("source");
  element: HTMLVideoElement | null = null;
  private stopAt = Infinity;

  constructor(private readonly editor: EditorCore) {}

  choose(): void {
    const picker = Object.assign(document.createElement("input"), {
      type: "file",
      accept: "video/*,audio/*,.mkv",
    });
    picker.onchange = () => {
      const file = picker.files?.[0];
      if (!file) return;
      this.close();
      this.url.value = URL.createObjectURL(file);
    };
    picker.click();
  }

  close(): void {
    if (this.url.value) URL.revokeObjectURL(this.url.value);
    this.url.value = null;
  }

  playLink(): void {
    const { element, editor } = this;
    if (!this.url.value || !element) return this.choose();
    const { store, cursor, alignment } = editor;
    const interval = intervalOn(this.clock.value, store.bitext, cursor.link.value, alignment.time_map);
    if (!interval) throw new Refusal("This link has no times.");
    if (interval.start > element.duration) throw new Refusal("The video ends before this link.");
    element.currentTime = Math.max(0, interval.start - LEAD_SECONDS);
    this.stopAt = interval.end;
    // Pausing at once rejects this promise, and a file that cannot play is reported by the element.
    element.play().catch(() => undefined);
  }

  pause(): void {
    this.element?.pause();
  }

  onTime(): void {
    if (this.element && this.element.currentTime >= this.stopAt) this.pause();
  }

  /** The video's own play button then plays on freely. */
  onPause(): void {
    if (this.element?.paused) this.stopAt = Infinity;
  }
}
