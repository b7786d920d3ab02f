import { Anchor } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useLocation } from "preact-iso";
import { useEffect } from "preact/hooks";
import { added } from "./features";
import { session } from "./session";
import { Slots } from "./Slots";
import { ThemeButton } from "./ThemeButton";
import "./page.css";

export function useTitle(title: string | undefined): void {
  useEffect(() => {
    document.title = title ? `${title} · Anchorline` : "Anchorline";
  }, [title]);
}

/** The frame of every page but the editors, which fill the window. */
export function Page({ title, children }: { title?: string; children: ComponentChildren }) {
  useTitle(title);
  const { path } = useLocation();
  const links = added((feature) => feature.navigation).filter(
    (link) => session.user && (link.shown?.() ?? true),
  );
  return (
    <>
      <header class="top-bar">
        <a class="brand" href="/">
          <Anchor aria-hidden="true" /> Anchorline
        </a>
        <nav aria-label="Main">
          {links.map(({ label, href }) => (
            <a key={href} href={href} aria-current={path === href ? "page" : undefined}>
              {label}
            </a>
          ))}
        </nav>
        <div class="cluster">
          <Slots of={(feature) => feature.topBar} props={{}} />
          <ThemeButton />
        </div>
      </header>
      <main class="page">{children}</main>
    </>
  );
}
