import { api } from "../../api/client";
import type { SentencePage } from "../../api/types";
import type { Text } from "../model/text";

const NEARBY = 240;
const PAGE = 2500;
const RETRY_MS = 2000;

/** Fetches one document's sentences: those on screen at once, the rest in the background. */
export class TextLoader {
  private nearby: Promise<void> | null = null;

  constructor(
    private readonly document: number,
    private readonly text: Text,
    private readonly onPage: () => void,
    private readonly signal: AbortSignal,
  ) {}

  /** One request at a time: each page redraws the list, which then asks for what it still lacks. */
  loadAround(key: number): Promise<void> {
    const from = this.text.keys[Math.max(0, this.text.position(key) - NEARBY / 3)];
    this.nearby ??= this.fetch(from, NEARBY).then((page) => {
      this.nearby = null;
      // A sentence that an edit elsewhere has removed never comes; asking again would not end.
      if (page?.sentences.some((sentence) => !this.text.isLoaded(sentence.key))) this.take(page);
    });
    return this.nearby;
  }

  async loadAll(): Promise<void> {
    let from = this.text.keys.find((key) => !this.text.isLoaded(key)) ?? null;
    while (from !== null && !this.signal.aborted) {
      const page = await this.fetch(from, PAGE);
      if (page) {
        this.take(page);
        from = page.next;
      } else {
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
  }

  private take(page: SentencePage): void {
    this.text.addPage(page.sentences);
    this.onPage();
  }

  private fetch(from: number | undefined, limit: number): Promise<SentencePage | null> {
    const path = `/documents/${this.document}/sentences/`;
    return api.get<SentencePage>(path, { from, limit }, this.signal).catch(() => null);
  }
}
