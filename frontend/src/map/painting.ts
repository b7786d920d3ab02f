/** Draws the map on a canvas, in the colours of the page's theme. */

import type { Dot, Findings, Omitted, Spot } from "./types";
import { MARGIN, type Scale, ticks, type View } from "./view";

export type Corner = [source: number, target: number];

export interface LinkBox extends View {
  confirmed: boolean;
}

export interface Scene {
  dots: readonly Dot[];
  findings: Findings;
  showLines: boolean;
  links: readonly LinkBox[];
  anchors: readonly Corner[];
  proposals: readonly Corner[];
  /** The two sentences that the next action is about. */
  mark: Spot;
}

type Context = CanvasRenderingContext2D;
type Colours = (token: string) => string;

const SHADES = 5;

export function areaOf({ side, sentences, other }: Omitted): View {
  return side === "source"
    ? { source: sentences, target: [other, other] }
    : { source: [other, other], target: sentences };
}

export function paint(canvas: HTMLCanvasElement, scale: Scale, scene: Scene): void {
  const { width, height } = scale.size;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const context = canvas.getContext("2d")!;
  const style = getComputedStyle(canvas);
  const colour: Colours = (token) => style.getPropertyValue(`--${token}`);
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = `11px ${style.fontFamily}`;
  paintAxes(context, scale, colour);

  context.beginPath();
  context.rect(...box(scale, scale.view));
  context.clip();
  paintPassages(context, scale, scene.findings, colour);
  if (scene.showLines) paintLines(context, scale, scene.findings, colour);
  paintLinks(context, scale, scene.links, colour);
  paintDots(context, scale, scene.dots, colour);
  paintMark(context, scale, scene.mark, colour);
  paintAnchors(context, scale, scene, colour);
}

/** At least `least` pixels each way, so that nothing vanishes from afar. */
function box(scale: Scale, { source, target }: View, least = 0): [number, number, number, number] {
  const [x, y] = [scale.x(source[0]), scale.y(target[0])];
  const [width, height] = [scale.x(source[1]) - x, scale.y(target[1]) - y];
  const [wider, taller] = [Math.max(least - width, 0), Math.max(least - height, 0)];
  return [x - wider / 2, y - taller / 2, width + wider, height + taller];
}

function paintAxes(context: Context, scale: Scale, colour: Colours): void {
  const frame = box(scale, scale.view);
  const [left, top, width, height] = frame;
  context.textBaseline = "middle";
  context.fillStyle = colour("muted");
  context.strokeStyle = colour("line");
  context.strokeRect(...frame);
  context.beginPath();
  context.textAlign = "center";
  for (const number of ticks(scale.view.source, 70 / scale.pixels.source)) {
    const x = Math.round(scale.x(number - 0.5)) + 0.5;
    context.fillText(String(number), Math.min(x, left + width - MARGIN.right), top / 2 + 1);
    context.rect(x, top, 0, height);
  }
  context.textAlign = "right";
  for (const number of ticks(scale.view.target, 36 / scale.pixels.target)) {
    const y = Math.round(scale.y(number - 0.5)) + 0.5;
    context.fillText(String(number), left - 5, y);
    context.rect(left, y, width, 0);
  }
  context.globalAlpha = 0.5;
  context.stroke();
  context.globalAlpha = 1;
}

function paintPassages(context: Context, scale: Scale, findings: Findings, colour: Colours): void {
  const kinds = [
    { areas: findings.moved, token: "doubt", label: "moved" },
    { areas: findings.omitted.map(areaOf), token: "bad", label: "omitted" },
  ];
  context.textAlign = "left";
  context.setLineDash([4, 3]);
  for (const { areas, token, label } of kinds) {
    context.strokeStyle = colour(token);
    for (const area of areas) {
      const [x, y, width, height] = box(scale, area, 6);
      context.fillStyle = colour(`${token}-soft`);
      context.fillRect(x, y, width, height);
      context.strokeRect(x, y, width, height);
      context.fillStyle = colour(token);
      if (Math.max(width, height) > 24) context.fillText(label, x + width + 8, y - 2);
    }
  }
  context.setLineDash([]);
}

function paintLines(context: Context, scale: Scale, { lines }: Findings, colour: Colours): void {
  context.save();
  context.strokeStyle = colour("doubt");
  context.lineJoin = "round";
  context.lineWidth = 7;
  context.globalAlpha = 0.22;
  context.beginPath();
  for (const { corners } of lines) {
    corners.forEach(([source, target], at) =>
      context[at ? "lineTo" : "moveTo"](scale.x(source), scale.y(target)),
    );
  }
  context.stroke();
  context.restore();
}

function paintLinks(context: Context, scale: Scale, links: readonly LinkBox[], colour: Colours): void {
  const { source, target } = scale.view;
  const isClose = Math.min(scale.pixels.source, scale.pixels.target) > 4;
  const shown = links.filter(
    (link) =>
      link.source[1] > source[0] &&
      link.source[0] < source[1] &&
      link.target[1] > target[0] &&
      link.target[0] < target[1],
  );
  for (const confirmed of [false, true]) {
    context.fillStyle = context.strokeStyle = colour(confirmed ? "good" : "accent");
    context.globalAlpha = isClose ? 0.16 : 0.6;
    context.lineWidth = confirmed ? 2 : 1;
    const boxes = shown.filter((link) => link.confirmed === confirmed).map((link) => box(scale, link, 4));
    for (const each of boxes) context.fillRect(...each);
    context.globalAlpha = 1;
    if (isClose) for (const each of boxes) context.strokeRect(...each);
  }
  context.lineWidth = 1;
}

function paintDots(context: Context, scale: Scale, dots: readonly Dot[], colour: Colours): void {
  const { source, target } = scale.view;
  const shown = dots.filter(([x, y]) => x >= source[0] && x <= source[1] && y >= target[0] && y <= target[1]);
  const size = shown.length > 8000 ? 1 : shown.length > 1500 ? 1.5 : shown.length > 300 ? 2 : 3;
  context.fillStyle = colour("text");
  for (let shade = 1; shade <= SHADES; shade++) {
    context.globalAlpha = 0.1 + (0.8 * shade) / SHADES;
    for (const [x, y, weight] of shown) {
      if (Math.ceil(weight * SHADES) === shade)
        context.fillRect(scale.x(x) - size / 2, scale.y(y) - size / 2, size, size);
    }
  }
  context.globalAlpha = 1;
}

function paintMark(context: Context, scale: Scale, { source, target }: Spot, colour: Colours): void {
  context.fillStyle = colour("accent");
  context.globalAlpha = Math.min(scale.pixels.source, scale.pixels.target) > 3 ? 0.1 : 0.35;
  context.fillRect(...box(scale, { ...scale.view, source: [source, source + 1] }, 1));
  context.fillRect(...box(scale, { ...scale.view, target: [target, target + 1] }, 1));
  context.globalAlpha = 1;
}

function paintAnchors(context: Context, scale: Scale, { anchors, proposals }: Scene, colour: Colours): void {
  const kinds = [
    { corners: proposals, fill: "surface", outline: "accent", radius: 4 },
    { corners: anchors, fill: "accent", outline: "surface", radius: 6 },
  ];
  context.lineWidth = 1.5;
  for (const { corners, fill, outline, radius } of kinds) {
    context.fillStyle = colour(fill);
    context.strokeStyle = colour(outline);
    let lastX = -Infinity;
    for (const [source, target] of corners) {
      const [x, y] = [scale.x(source), scale.y(target)];
      if (x - lastX < 3 * radius) continue; // a crowd of them would hide the line
      lastX = x;
      context.beginPath();
      context.moveTo(x, y - radius);
      context.lineTo(x + radius, y);
      context.lineTo(x, y + radius);
      context.lineTo(x - radius, y);
      context.closePath();
      context.fill();
      context.stroke();
    }
  }
}
