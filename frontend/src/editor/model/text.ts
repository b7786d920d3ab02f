import type { Sentence, SentenceChange } from "../../api/types";
import { countWhile } from "../../ui/sorted";

/** One document's sentences. All keys are known from the start; their texts arrive page by page. */
export class Text {
  private readonly loaded = new Map<number, Sentence>();
  private outdated = new Map<number, Sentence>();

  constructor(readonly keys: number[] = []) {}

  get(key: number): Sentence | undefined {
    return this.loaded.get(key) ?? this.outdated.get(key);
  }

  isLoaded(key: number): boolean {
    return this.loaded.has(key);
  }

  /** Keeps the page from going blank while the same document is fetched again. */
  showMeanwhile(earlier: Text): void {
    this.outdated = earlier.loaded;
  }

  has(key: number): boolean {
    return this.keys[this.position(key)] === key;
  }

  /** Counted from 0. For a key that is no sentence's, that of the next sentence. */
  position(key: number): number {
    return countWhile(this.keys, (other) => other < key);
  }

  /** A page may be older than an edit that has been applied, so it replaces nothing. */
  addPage(sentences: readonly Sentence[]): void {
    for (const sentence of sentences)
      if (!this.loaded.has(sentence.key)) this.loaded.set(sentence.key, sentence);
  }

  apply({ key, after }: SentenceChange): void {
    if (after) {
      this.loaded.set(key, after);
      if (!this.has(key)) this.keys.splice(this.position(key), 0, key);
    } else if (this.has(key)) {
      this.keys.splice(this.position(key), 1);
    }
  }
}
