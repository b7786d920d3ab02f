import { Anchor } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useLocation } from "preact-iso";
import { useEffect } from "preact/hooks";
import { features } from "./features";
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
  const links = features()
    .flatMap((feature) => feature.navigation ?? [])
    .filter((link) => link.shown?.() ?? true)
    .sort((a, b) => a.order - b.order);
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
        <ThemeButton />
      </header>
      <main class="page">{children}</main>
    </>
  );
}
