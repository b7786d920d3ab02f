"""Remakes docs/images/editor*.png from the sample: `python -m benchmarks.editor_screenshots`."""

import tempfile
from pathlib import Path
from typing import Any

from benchmarks.running import Client, Server, chromium

IMAGES = Path(__file__).parents[1] / "docs" / "images"
WINDOW = {"width": 1280, "height": 720}


class Studio:
    def __init__(self, page: Any, client: Client) -> None:
        self.page, self.client = page, client
        self.alignment = client.sample()["id"]
        page.goto(f"{client.url}/alignments/{self.alignment}")

    def click(self, side: str, text: str) -> None:
        self.page.locator(f".{side} .sentence-text", has_text=text).click()

    def press(self, keys: str) -> None:
        for key in keys.split():
            self.page.keyboard.press(key)

    def settle(self) -> None:
        self.page.wait_for_selector(".save-state.saved")
        self.client.settled(self.alignment)
        self.page.wait_for_selector(".editor-job, .link-row.changed", state="detached")

    def shoot(self, name: str, height: int = WINDOW["height"]) -> None:
        self.settle()
        self.page.mouse.move(0, 0)
        self.page.wait_for_timeout(1500)  # for the cursor's link to be explained
        self.page.screenshot(path=IMAGES / f"{name}.png", clip={"x": 0, "y": 0, **WINDOW, "height": height})


def shoot_all(studio: Studio) -> None:
    studio.click("source", "Is this the night train")
    studio.shoot("editor-out-of-step", height=380)
    studio.page.get_by_role("button", name="Dismiss the hint").click()
    studio.press("Escape")
    studio.click("source", "What happened?")
    studio.click("target", "Was ist passiert?")
    studio.settle()
    studio.press("End")
    studio.click("source", "Give my regards")
    studio.click("target", "Grüßen Sie")
    studio.settle()
    studio.press("r")
    studio.page.get_by_label("Method").select_option("auto")
    studio.page.get_by_role("dialog").get_by_role("button", name="Realign").click()
    studio.settle()
    studio.press("ArrowLeft Home Enter Enter Enter Enter Enter Enter j j 1")
    studio.shoot("editor")
    studio.press("Shift+T 2 i End")
    studio.shoot("editor-clock")


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(Path(folder) / "data") as server,
        chromium() as browser,
    ):
        shoot_all(Studio(browser.new_page(viewport=WINDOW, device_scale_factor=1.5), Client(server.url)))


if __name__ == "__main__":
    main()
