import pytest

from tests.browser.editor.desk import Desk, diary


@pytest.fixture
def new_desk(page, remote):
    """Opens a diary, linked one to one but for the given links. Realigning after a correction is off."""

    def open_desk(written="", days=12, confidences=None, realign=False):
        desk = Desk(page, remote, remote.upload(*diary(days), splitting="lines", method="length"))
        desk.put(" ".join(f"{day}:{day}" for day in range(1, days + 1)), confidences)
        if written:
            desk.put(written)
        if not realign:
            page.add_init_script("localStorage.setItem('anchorline.editor.realign-nearby', 'false')")
        return desk.open()

    return open_desk


@pytest.fixture
def sample(page, remote):
    return Desk(page, remote, remote.sample()).open()
