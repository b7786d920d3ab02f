"""How long the pages around a project take in Chromium. `benchmarks.importing` runs it on its project."""

import statistics

from benchmarks.running import chromium

REPEATS = 5
TABS = (
    "bitexts",
    "progress",
    "guidelines",
    "agreement",
    "evaluation",
    "releases",
    "captions",
    "lexicon",
    "export",
)

# From a click on a link to the frame after the page's last change, once it has been still for a while.
FOLLOW_LINK = """path => new Promise(done => {
  const link = document.body.appendChild(Object.assign(document.createElement("a"), { href: path }));
  const clicked = performance.now();
  let painted, timer;
  const observer = new MutationObserver(() => {
    requestAnimationFrame(() => setTimeout(() => painted = performance.now()));
    clearTimeout(timer);
    timer = setTimeout(() => (observer.disconnect(), done(painted - clicked)), 1500);
  });
  observer.observe(document.getElementById("app"), { subtree: true, childList: true });
  link.click();
  link.remove();
})"""


def page_times(url: str, project: int, other_paths: list[str]) -> dict[str, float]:
    """Median milliseconds by path. Each is reached from a page that shares nothing with it."""
    paths = ["/", "/jobs", *other_paths, *(f"/projects/{project}/{tab}" for tab in TABS)]
    times: dict[str, list[float]] = {path: [] for path in paths}
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        for path in paths * REPEATS:
            page.goto(f"{url}/nowhere")
            page.get_by_role("heading").wait_for()
            times[path].append(page.evaluate(FOLLOW_LINK, path))
            if page.get_by_role("alert").count() or page.get_by_text("no such page").count():
                raise RuntimeError(f"{path} did not open")
    return {path: statistics.median(taken) for path, taken in times.items()}
