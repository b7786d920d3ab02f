import { count } from "../ui/format";
import { isActive } from "../jobs/JobStatus";
import type { Import } from "./types";

export function total({ counts }: Import): number {
  return Object.values(counts).reduce((sum, number) => sum + number, 0);
}

export function isBusy({ job, counts }: Import): boolean {
  return isActive(job) || counts.aligning > 0;
}

export function isFinished(batch: Import): boolean {
  return batch.state === "started" && batch.counts.done === total(batch);
}

export function summary(batch: Import): string {
  if (batch.state !== "started") return "Not imported yet";
  const { done, failed } = batch.counts;
  const isStopped = !isBusy(batch) && done + failed < total(batch);
  const parts = [`${count(done)} of ${count(total(batch))} done`, failed && `${count(failed)} failed`];
  return [...parts, isStopped && "stopped"].filter(Boolean).join(", ");
}
