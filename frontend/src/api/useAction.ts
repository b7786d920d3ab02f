import { useState } from "preact/hooks";
import { messageOf } from "./client";

/** Runs what a button or form does, and keeps whether it is under way and why it failed. */
export function useAction() {
  const [state, setState] = useState<{ busy: boolean; error?: string }>({ busy: false });

  async function run(action: () => Promise<unknown>): Promise<void> {
    setState({ busy: true });
    try {
      await action();
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error: messageOf(error) });
    }
  }

  return { ...state, run };
}
