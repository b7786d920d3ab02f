import io
import re
import wave

import pytest
from playwright.sync_api import expect


def test_doubts_come_least_confident_first(new_desk, page):
    desk = new_desk(days=60, confidences={50: 0.1, 3: 0.3, 20: 0.5})
    expect(page.locator(".editor-progress")).to_contain_text("about 3 errors left")
    for key, link in [("d", "50:50"), ("d", "3:3"), ("Shift+D", "50:50"), ("c", "3:3"), ("c", "20:20")]:
        desk.press(key)
        desk.expect_cursor(link)
    expect(page.locator(".editor-progress")).to_contain_text("2/60 confirmedabout 1 error left")


def test_the_cursors_link_shows_its_evidence(sample, page):
    sample.click_pair(1, 1)
    sample.expect_cursor("1:1")
    expect(sample.text("source", 1).locator("mark", has_text="Trieste")).to_be_visible()
    expect(sample.text("target", 1).locator("mark", has_text="Triest")).to_be_visible()
    expect(page.locator(".link-summary")).to_contain_text(re.compile(r"\d+% time overlap · length \d+:\d+"))


def test_search_and_filter(new_desk, page):
    desk = new_desk("7,8:7,8! 30: :30", days=60, confidences={40: 0.4})
    desk.press("/")
    page.keyboard.type("tag 5")
    desk.expect_cursor("5:5")
    expect(page.get_by_role("search")).to_contain_text("11 found")
    desk.press("Enter Escape n")
    desk.expect_cursor("51:51")
    page.get_by_label("Side to search").select_option("source")
    expect(page.get_by_role("search")).to_contain_text("0 found")

    desk.choose("Find", "Filter")
    for label, choice, links in [
        ("Shape", "Untranslated", "30: :30"),
        ("State", "Confirmed", "7,8:7,8!"),
        ("Confidence", "Below 50%", "40:40"),
    ]:
        select = page.get_by_role("group", name="Filter").get_by_label(label)
        select.select_option(label=choice)
        assert desk.shown() == links
        select.select_option(index=0)


def test_bookmarks_and_comments_are_kept_and_lead_back(new_desk, page):
    desk = new_desk(days=60)
    desk.go_to(40)
    desk.press("b")
    expect(page.get_by_role("img", name="Bookmarked")).to_be_visible()
    desk.go_to(20)
    desk.press("Shift+C")
    page.keyboard.type("Is an <otter> meant?\n")
    expect(page.get_by_role("dialog")).to_have_count(0)
    desk.reload()
    expect(page.get_by_role("img", name="Is an <otter> meant?")).to_be_visible()
    desk.press("Shift+B")
    desk.expect_cursor("40:40")
    page.get_by_role("button", name="Comments").click()
    page.get_by_role("listitem").filter(has_text="meant?").get_by_role("button", name="Link 20").click()
    desk.expect_cursor("20:20")


def test_the_first_keys_find_bookmarks_and_asides_that_are_slow_to_come(sample, page):
    mark = {"kind": "bookmark", "side": "source", "sentence": sample.keys("source")[1]}
    sample.remote.post(f"{sample.url}/marks/", **mark)
    page.add_init_script("""{
        const fetchNow = fetch, aWhile = () => new Promise((resolve) => setTimeout(resolve, 1000));
        fetch = async (url, options) => {
            if (/marks|asides/.test(url)) await aWhile();
            return fetchNow(url, options);
        };
    }""")
    sample.reload().press("Shift+B i")
    expect(sample.notices).to_contain_text(re.compile(r"Cleaning set [1-9]\d* piece"))
    expect(page.locator(".sentence.cursor .sentence-text")).to_have_text(
        sample.sentences("source")[1]["text"]
    )


def test_every_way_to_a_place(new_desk, page):
    desk = new_desk(days=400)
    strip = page.get_by_role("img", name="Overview")
    strip.click(position={"x": 10, "y": strip.bounding_box()["height"] / 2})
    assert abs(int(desk.shown(".link-row.current").split(":")[0]) - 200) <= 2
    desk.press("End")
    desk.expect_cursor("400:400")
    desk.go_to(333)
    expect(page).to_have_url(re.compile(rf"\?source={desk.keys('source')[332]}$"))
    desk.open().expect_cursor("333:333")
    desk.open(f"{desk.url}?target={desk.keys('target')[76]}").expect_cursor("77:77")
    desk.press("j j")
    desk.reload().expect_cursor("79:79")
    page.get_by_role("button", name="Start", exact=True).click()
    desk.expect_cursor("1:1")


def test_scrolling_passes_every_row_without_a_jump(new_desk, page):
    desk = new_desk(" ".join(f"{day},{day + 1}:{day},{day + 1}" for day in range(1, 200, 3)), days=200)
    desk.press("End")
    jumps = page.evaluate("""async () => {
        const list = document.getElementById("links"), jumps = [];
        const frame = () => new Promise(requestAnimationFrame);
        while (list.scrollTop > 300) {
            const row = document.elementFromPoint(640, 300).closest(".link-row");
            const before = row.getBoundingClientRect().top;
            list.scrollTop -= 200;
            await frame();
            await frame();
            jumps.push(Math.abs(row.getBoundingClientRect().top - before - 200));
        }
        list.scrollTop = 0;
        return jumps;
    }""")
    assert len(jumps) > 20
    assert max(jumps) < 1.5
    expect(desk.line("source", 1)).to_be_in_viewport()
    page.evaluate("document.getElementById('links').scrollTop = 1e9")
    expect(desk.line("source", 200)).to_be_in_viewport()


def test_the_timeline_and_the_clock_show_the_synchronization(sample, page):
    sample.click_pair(1, 1)
    sample.settle()
    sample.press("1")

    def start_in(track):
        return page.get_by_role("group", name=track).locator(".current").bounding_box()["x"]

    assert start_in("Target, synchronized") == pytest.approx(start_in("Source"), abs=20)
    assert start_in("Target, as in its file") > start_in("Source") + 200
    sample.press("2")
    expect(page.get_by_role("img", name=re.compile(r"−6\.\d s, with 1 anchor"))).to_be_visible()
    sample.press("ArrowLeft")
    sample.go_to("1:19")
    expect(page.locator(".sentence.cursor")).to_contain_text("I can carry fifty.")


def test_a_local_recording_plays_the_link_and_is_not_uploaded(sample, page):
    recording = io.BytesIO()
    with wave.open(recording, "wb") as writer:
        writer.setparams((1, 1, 8000, 0, "NONE", ""))
        writer.writeframes(b"\x80" * 8000 * 40)
    writes = []
    page.on("request", lambda request: request.method != "GET" and writes.append(request.url))
    with page.expect_file_chooser() as chooser:
        sample.press("Shift+V")
    chooser.value.set_files({"name": "film.wav", "mimeType": "audio/wav", "buffer": recording.getvalue()})
    video = page.locator("video")
    expect(video).to_have_js_property("duration", 40)
    sample.go_to(7)
    sample.press("v")
    expect(video).to_have_js_property("paused", False)
    expect(video).to_have_js_property("paused", True)
    assert 24 <= video.evaluate("video => video.currentTime") < 28
    assert [url for url in writes if not url.endswith("/prepare/")] == []
