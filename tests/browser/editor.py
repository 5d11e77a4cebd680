"""Getting a finished programme onto the screen, for the editor's tests and its benchmark."""


def open_programme(page, workbook):
    page.goto("/")
    page.get_by_label("Name").fill("Edited conference")
    page.get_by_role("button", name="Create").click()
    event = page.url
    page.get_by_role("link", name="Upload").first.click()
    file = {"name": "programme.xlsx", "mimeType": "application/zip", "buffer": workbook}
    page.locator("input[name=files]").set_input_files(file)
    page.get_by_role("button", name="Upload and preview").click()
    page.get_by_role("button", name="Confirm the import").click()
    page.wait_for_url(event)
    page.goto(f"{event}programme/")
