import { signal } from "@preact/signals";
import WaveSurfer from "wavesurfer.js";
import Regions, { type Region } from "wavesurfer.js/dist/plugins/regions.esm.js";
import Timeline from "wavesurfer.js/dist/plugins/timeline.esm.js";
import { clock } from "../clock";
import type { Caption } from "../types";
import { standingOf } from "./standing";
import regionStyle from "./regions.css?inline";

export const SHORTEST_CAPTION = 0.05;

const ZOOMS = [15, 30, 60, 120, 240, 480]; // pixels a second
const HEIGHT = 168;

interface Options {
  duration: number;
  /** Absent where only a recogniser's output was uploaded. */
  sound?: { url: string; peaks: Uint8Array };
  editable: boolean;
  onSelect: (position: number) => void;
  onDrag: (position: number, start: number, end: number) => void;
}

/** wavesurfer.js with the captions on it. Only those near the view have regions, however long the sound. */
export class Waveform {
  readonly time = signal(0);
  readonly playing = signal(false);

  private readonly surfer: WaveSurfer;
  private readonly plugin = Regions.create();
  private readonly regions = new Map<number, { region: Region; shown?: Caption }>();
  private captions: readonly Caption[] = [];
  private selected = 0;
  private zoomLevel = 2;

  constructor(
    private readonly host: HTMLElement,
    private readonly options: Options,
  ) {
    const { duration, sound } = options;
    const container = document.createElement("div");
    const ticks = { timeInterval: 1, primaryLabelInterval: 5, secondaryLabelInterval: 5 };
    this.surfer = WaveSurfer.create({
      container,
      duration,
      url: sound?.url,
      peaks: [Float32Array.from(sound?.peaks ?? [0], (peak) => peak / 255)],
      height: HEIGHT,
      barHeight: 0.76,
      minPxPerSec: ZOOMS[this.zoomLevel],
      cursorWidth: 2,
      autoCenter: false,
      plugins: [this.plugin, Timeline.create({ ...ticks, formatTimeCallback: (time) => clock(time, 0) })],
    });
    adoptStyles(this.surfer.getWrapper().getRootNode() as ShadowRoot);
    host.append(container);
    this.paint();

    this.surfer.on("timeupdate", (time) => (this.time.value = time));
    this.surfer.on("interaction", (time) => (this.time.value = time));
    this.surfer.on("play", () => (this.playing.value = true));
    this.surfer.on("pause", () => (this.playing.value = false));
    this.surfer.on("scroll", () => this.draw());
    this.surfer.on("redraw", () => this.draw());
    this.surfer.once("ready", () => this.reveal());
    this.plugin.on("region-clicked", (region) => options.onSelect(Number(region.id)));
    this.plugin.on("region-updated", ({ id, start, end }) => options.onDrag(Number(id), start, end));
  }

  destroy(): void {
    this.surfer.destroy();
  }

  /** Takes the theme's colours, which a canvas cannot inherit. */
  paint(): void {
    const colour = (name: string) => getComputedStyle(this.host).getPropertyValue(name);
    const wave = colour("--wave");
    this.surfer.setOptions({ waveColor: wave, progressColor: wave, cursorColor: colour("--text") });
  }

  show(captions: readonly Caption[], selected: number): void {
    [this.captions, this.selected] = [captions, selected];
    this.draw();
  }

  /** Scrolls only if the selected caption is out of view. */
  reveal(): void {
    const caption = this.captions[this.selected];
    const [from, to] = this.view();
    if (caption && (caption.start < from || Math.min(caption.end, caption.start + (to - from) / 2) > to)) {
      this.surfer.setScrollTime(Math.max(0, caption.start - (to - from) / 4));
    }
  }

  play(start?: number, end?: number): void {
    // A pause that overtakes the start of playing rejects the promise.
    if (this.options.sound) this.surfer.play(start, end).catch(() => (this.playing.value = false));
  }

  pause(): void {
    this.surfer.pause();
  }

  zoom(steps: number): void {
    const [from, to] = this.view();
    const chosen = this.captions[this.selected]?.start ?? -1;
    const fixed = chosen >= from && chosen <= to ? chosen : (from + to) / 2;
    this.zoomLevel = Math.max(0, Math.min(ZOOMS.length - 1, this.zoomLevel + steps));
    const scale = ZOOMS[this.zoomLevel]!;
    this.surfer.zoom(scale);
    this.surfer.setScroll(fixed * scale - ((fixed - from) / (to - from)) * this.surfer.getWidth());
  }

  private view(): [from: number, to: number] {
    const scale = (this.surfer.getWrapper().clientWidth || 1) / this.options.duration;
    const left = this.surfer.getScroll();
    return [left / scale, (left + this.surfer.getWidth()) / scale];
  }

  private draw(): void {
    if (!this.surfer.getDecodedData()) return;
    const [from, to] = this.view();
    const near = this.captions.filter(({ start, end }) => end > 2 * from - to && start < 2 * to - from);
    const wanted = new Set(near.map(({ position }) => position));
    for (const [position, { region }] of this.regions) {
      if (wanted.has(position) || isHeld(region)) continue;
      region.remove();
      this.regions.delete(position);
    }
    for (const caption of near) this.drawCaption(caption);
  }

  private drawCaption(caption: Caption): void {
    const { position, start, end, text } = caption;
    const entry = this.regions.get(position) ?? { region: this.newRegion(caption) };
    this.regions.set(position, entry);
    const { region } = entry;
    if (entry.shown !== caption && !isHeld(region)) {
      region.setOptions({ start, end });
      region.content!.textContent = `${position + 1} · ${text}`;
      entry.shown = caption;
    }
    region.element!.className = `caption ${standingOf(caption)}${position === this.selected ? " selected" : ""}`;
  }

  private newRegion({ position, start, end }: Caption): Region {
    const { editable } = this.options;
    const content = Object.assign(document.createElement("span"), { dir: "auto" });
    const rights = { drag: editable, resize: editable, minLength: SHORTEST_CAPTION, avoidOverlapping: false };
    return this.plugin.addRegion({
      id: String(position),
      start,
      end,
      content,
      color: "var(--fill)",
      ...rights,
    });
  }
}

function isHeld(region: Region): boolean {
  return region.isDragging || region.updatingSide !== undefined;
}

/** The content security policy forbids the library's style element, so it goes before it reaches the page. */
function adoptStyles(root: ShadowRoot): void {
  const element = root.querySelector("style")!;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(element.textContent + regionStyle);
  root.adoptedStyleSheets = [sheet];
  element.remove();
}
