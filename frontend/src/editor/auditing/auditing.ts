import { computed, effect, signal } from "@preact/signals";
import { api } from "../../api/client";
import type { Audit, Link } from "../../api/types";
import type { Cursor } from "../list/cursor";
import { firstPlace, SIDES } from "../model/links";
import type { Store } from "../sync/store";

const RETRY_MS = 2000;

export interface Audits {
  results: Audit[];
  drawn: Link[];
}

/** Leads through the open audit's links. As on the server, one that was confirmed is right, and one that was changed was wrong. */
export class Auditing {
  readonly audits = signal<Audits>({ results: [], drawn: [] });
  readonly open = computed(() => this.audits.value.results.find(({ state }) => state === "open"));
  /** For each drawn link, the same link in the list, unless it was changed. */
  private readonly standing = computed(() => {
    if (!this.open.value) return [];
    void this.store.rows.value;
    return this.audits.value.drawn.map((drawn) => {
      const link = this.store.bitext.table.holder(firstPlace(drawn));
      return link && SIDES.every((side) => String(link[side]) === String(drawn[side])) ? link : undefined;
    });
  });
  readonly unread = computed(() =>
    this.standing.value.filter((link): link is Link => !!link && !link.confirmed),
  );
  readonly wrong = computed(() => this.standing.value.filter((link) => !link).length);
  private readonly path: string;

  constructor(
    private readonly store: Store,
    private readonly cursor: Cursor,
  ) {
    this.path = `/alignments/${store.alignment.peek().id}/audits/`;
  }

  /** Follows audits that begin or end, in any tab. Returns how to stop. */
  watch(): () => void {
    const wanted = computed(() => this.store.alignment.value.audit);
    return effect(() => {
      if (wanted.value === (this.open.peek()?.id ?? null)) return;
      let timer: number | undefined;
      const load = () => this.load().catch(() => (timer = window.setTimeout(load, RETRY_MS)));
      void load();
      return () => clearTimeout(timer);
    });
  }

  async load(): Promise<void> {
    this.audits.value = await api.get<Audits>(this.path);
  }

  async start(plan: { bound: number; allowed_wrong: number }): Promise<void> {
    this.audits.value = await api.post<Audits>(this.path, plan);
    this.cursor.goToLink(this.unread.value[0]);
  }

  /** Every edit must have been saved. */
  async end(): Promise<void> {
    const verb = this.unread.value.length ? "abandon" : "finish";
    if (this.open.value)
      this.audits.value = await api.post<Audits>(`${this.path}${this.open.value.id}/${verb}/`);
  }

  /** To the first unread link below the cursor, or else the first of all. False if none is left. */
  next(): boolean {
    const unread = new Set(this.unread.value);
    const below = this.store.rows.value.find((link, row) => row > this.cursor.row.value && unread.has(link));
    this.cursor.goToLink(below ?? this.unread.value[0]);
    return unread.size > 0;
  }
}
