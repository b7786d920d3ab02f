import { effect } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { apiUrl, messageOf, request } from "../../api/client";
import { theme } from "../../shell/theme";
import type { Desk } from "./desk";
import { Waveform } from "./waveform";

async function soundOf({ store, track }: Desk, signal: AbortSignal) {
  if (!track.has_sound) return undefined;
  const answer = await request("GET", apiUrl(`${store.path}/peaks/`), undefined, signal);
  return { url: apiUrl(`${store.path}/sound/`), peaks: new Uint8Array(await answer.arrayBuffer()) };
}

async function mount(desk: Desk, host: HTMLElement, signal: AbortSignal): Promise<void> {
  const sound = await soundOf(desk, signal);
  if (signal.aborted) return;
  const waveform = new Waveform(host, {
    sound,
    // Without a recording nothing is known of its end, so there is room to drag the last caption on.
    duration: desk.track.duration + (sound ? 0 : 10),
    editable: desk.canEdit,
    onSelect: (position) => desk.select(position, { reveal: false }),
    onDrag(position, start, end) {
      desk.select(position, { reveal: false });
      desk.setTimes(start, end);
    },
  });
  const stops = [
    effect(() => waveform.show(desk.store.captions.value, desk.selected.value)),
    theme.subscribe(() => requestAnimationFrame(() => waveform.paint())),
    () => waveform.destroy(),
  ];
  signal.addEventListener("abort", () => stops.forEach((stop) => stop()));
  desk.waveform.value = waveform;
}

export function WaveformView({ desk }: { desk: Desk }) {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const abort = new AbortController();
    mount(desk, host.current!, abort.signal).catch((error: unknown) => {
      if (!abort.signal.aborted) desk.problem.value = `The waveform did not load. ${messageOf(error)}`;
    });
    return () => abort.abort();
  }, [desk]);
  return (
    <section class="timing-waveform" aria-label="Waveform">
      <div ref={host} />
      {!desk.track.has_sound && <p class="muted">No recording was uploaded, so there is nothing to play.</p>}
    </section>
  );
}
