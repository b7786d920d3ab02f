import type { Sentence, Side } from "../../api/types";
import type { Bitext } from "./bitext";
import { type Place, Refusal } from "./links";
import type { SentenceEdit } from "./operations";

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3001-\u303f\uff01-\uff60]/u;
/** The room that the server allows after the last sentence's key. */
const LAST_GAP = 1_000_000;

function loaded(bitext: Bitext, place: Place): Sentence {
  const sentence = bitext.sentence(place);
  if (!sentence || !bitext[place.side].isLoaded(place.key))
    throw new Refusal("This sentence is still loading.");
  return sentence;
}

function tidied(text: string): string {
  const tidy = text.replace(/\s+/g, " ").trim();
  if (!tidy) throw new Refusal("A sentence cannot be empty.");
  return tidy;
}

function reworded(side: Side, before: Sentence, text: string) {
  const original = before.original ?? before.text;
  return {
    side,
    key: before.key,
    before,
    after: { ...before, text, original: original === text ? null : original },
  };
}

function about({ side, key }: Place) {
  return { route: "sentence-edits", side, sentence: key } as const;
}

export function replaceText(bitext: Bitext, place: Place, typed: string): SentenceEdit {
  const text = tidied(typed);
  const preview = [reworded(place.side, loaded(bitext, place), text)];
  return { ...about(place), action: "text", texts: [text], preview };
}

/** `asideKeys` are taken too: what cleaning set aside has keys between the sentences. */
export function splitSentence(
  bitext: Bitext,
  place: Place,
  parts: [string, string],
  asideKeys: readonly number[],
): SentenceEdit {
  if (parts.some((part) => !part.trim()))
    throw new Refusal("Put the caret inside the sentence to split it there.");
  const [first, second] = [tidied(parts[0]), tidied(parts[1])];
  const { side } = place;
  const before = loaded(bitext, place);
  const next = bitext[side].keys[bitext[side].position(place.key) + 1] ?? place.key + LAST_GAP;
  const limit = Math.min(next, asideKeys.find((key) => key > place.key) ?? next);
  // Each part gets room for further splits in proportion to its length.
  const share = first.length / (first.length + second.length);
  const key = place.key + Math.max(1, Math.floor(share * (limit - place.key)));
  if (key >= limit) throw new Refusal("This sentence has been split too often to be split again.");
  const after = { ...reworded(side, before, second).after, key };
  const preview = [reworded(side, before, first), { side, key, before: null, after }];
  return { ...about(place), action: "split", texts: [first, second], new_key: key, preview };
}

export function mergeSentences(bitext: Bitext, place: Place): SentenceEdit {
  const { side } = place;
  const key = bitext[side].keys[bitext[side].position(place.key) + 1];
  if (key === undefined) throw new Refusal("This is the last sentence.");
  const [first, second] = [loaded(bitext, place), loaded(bitext, { side, key })];
  const gap = UNSPACED.test(first.text.slice(-1)) && UNSPACED.test(second.text.slice(0, 1)) ? "" : " ";
  const preview = [
    reworded(side, first, first.text + gap + second.text),
    { side, key, before: second, after: null },
  ];
  return { ...about(place), action: "merge", preview };
}

export function restoreAside(side: Side, aside: Sentence): SentenceEdit {
  const { key } = aside;
  return { ...about({ side, key }), action: "restore", preview: [{ side, key, before: null, after: aside }] };
}
