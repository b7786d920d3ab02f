import { onFirstUse } from "./onFirstUse";

const numbers = onFirstUse(() => new Intl.NumberFormat("en"));
const moments = onFirstUse(
  () => new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" }),
);

export function count(number: number): string {
  return numbers().format(number);
}

export function counted(number: number, noun: string): string {
  return `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** Never rounds a doubt up to 100%. */
export function percent(share: number): string {
  return `${Math.floor(share * 100 + 1e-9)}%`;
}

/** 2:05, or 1:02:05. */
export function clock(seconds: number): string {
  const whole = Math.floor(Math.abs(seconds));
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (part: number) => String(part).padStart(2, "0");
  return `${seconds < 0 ? "−" : ""}${hours ? `${hours}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`;
}

export function signedSeconds(seconds: number): string {
  return `${seconds < -0.05 ? "−" : "+"}${Math.abs(seconds).toFixed(1)} s`;
}

export function moment(iso: string): string {
  return moments().format(new Date(iso));
}

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/gu;

/** By most of its letters. `dir="auto"` goes by the first, and turns a sentence that opens with a foreign name. */
export function directionOf(text: string): "rtl" | "ltr" {
  const rightToLeft = text.match(RIGHT_TO_LEFT)?.length ?? 0;
  return rightToLeft && rightToLeft * 2 >= (text.match(/\p{L}/gu)?.length ?? 0) ? "rtl" : "ltr";
}
