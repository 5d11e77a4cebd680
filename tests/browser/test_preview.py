"""The preview of an upload: one calm screen, its questions, and corrections."""

from playwright.sync_api import expect

from tests.browser.conftest import follow


def preview(page, content, encoding="utf-8"):
    page.get_by_label("Name of the event").fill("Preview")
    page.get_by_role("button", name="Create the event").click()
    page.get_by_role("link", name="Upload a file").first.click()
    file = {"name": "export.csv", "mimeType": "text/csv", "buffer": content.encode(encoding)}
    page.set_input_files("input[name=files]", file)
    follow(page.get_by_role("button", name="Upload and preview"))


def changed(control, change, *values):
    with control.page.expect_event("load"):
        getattr(control, change)(*values)


def test_a_clean_export_is_one_screen_whose_mapping_can_be_corrected(page):
    preview(page, "Paper ID,Paper Title,Authors,Stream\n1,Kelp,Uma Ray,Sea\n2,Moss,Eva Toft,Land")
    expect(page.locator("#preview select:visible, #preview table:visible")).to_have_count(0)

    page.locator("#table-0 summary").click()
    changed(page.get_by_label("Read “Stream” as"), "select_option", "title")
    page.locator("#rows > summary").click()
    expect(page.locator("#rows tbody th")).to_have_text(["Sea", "Land"])
    follow(page.get_by_role("button", name="Undo all corrections"))
    expect(page.locator("#rows tbody th")).to_have_text(["Kelp", "Moss"])


def test_the_encoding_the_first_date_and_the_minutes_are_asked_for(page):
    rows = "Kelp,Ewa Zięba,Oral,Monday,9:00-10:00,A\nMoss,Eva Toft,Poster,Tuesday,9:00-10:00,A"
    preview(page, f"title,authors,type,day,time,room\n{rows}", "cp1250")
    changed(page.get_by_role("radio", name="Zięba"), "click")
    expect(page.locator("#rows .tag").first).to_have_text("Ewa Zięba")

    page.get_by_label("Date of the first day").fill("2027-03-08")
    follow(page.get_by_role("button", name="Update the preview").first)
    expect(page.get_by_text("read as a finished programme")).to_be_visible()

    page.get_by_role("group", name="Oral").get_by_label("Minutes").fill("12")
    follow(page.get_by_role("button", name="Confirm the import"))
    expect(page.get_by_text("Imported export.csv.")).to_be_visible()
