import { Check, Copy } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

interface Props {
  label: string;
  secret: string;
  children: ComponentChildren;
}

/** A link or token that the server cannot give again. */
export function ShownOnce({ label, secret, children }: Props) {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  useEffect(() => input.current!.focus(), []);
  async function copy() {
    input.current!.select();
    // The clipboard's API needs HTTPS, which a team's server may lack.
    const written = await navigator.clipboard?.writeText(secret).then(
      () => true,
      () => false,
    );
    setCopied(written || document.execCommand("copy"));
  }
  return (
    <>
      <div class="entry secret">
        <input
          ref={input}
          readOnly
          aria-label={label}
          value={secret}
          onFocus={(e) => e.currentTarget.select()}
        />
        <button type="button" class="button primary" onClick={copy}>
          {copied ? <Check /> : <Copy />} {copied ? "Copied" : "Copy"}
        </button>
      </div>
      <p class="muted">{children}</p>
    </>
  );
}
