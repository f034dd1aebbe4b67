import pypdfium2
from playwright.sync_api import expect


def test_a_pupil_on_a_phone_goes_from_a_link_to_a_printed_sheet_and_a_copy(visitor):
    teacher, pupil = visitor().sign_up("teacher").open_demo(), visitor(width=390)
    teacher.page.get_by_role("button", name="Share").click()
    teacher.page.get_by_role("link", name="Sheets for pupils").click()
    teacher.page.get_by_label("Nederlands").uncheck()
    teacher.page.get_by_label("Collection").fill("Advent")
    teacher.page.get_by_role("button", name="Share the sheet").click()
    link = teacher.page.get_by_role("textbox", name="Link to the collection").input_value()

    pupil.page.goto(link)
    pupil.page.get_by_role("link", name="Stille Nacht").click()
    pupil.page.get_by_label("English").check()
    expect(pupil.page.locator(".verse:lang(en)").first).to_contain_text("lent")
    assert pupil.page.evaluate("document.documentElement.scrollWidth") == 390
    pupil.page.get_by_label("Show").select_option("poem")
    expect(pupil.page.locator(".poems")).to_contain_text("Silent night, holy night!")
    pupil.page.get_by_text("Print").click()
    with pupil.page.expect_download() as download:
        pupil.page.get_by_role("button", name="PDF for A4").click()
    text = pypdfium2.PdfDocument(download.value.path())[0].get_textpage().get_text_range()
    assert [words in text for words in ("Alles schläft", "All is calm", "Davids")] == [True, True, False]

    pupil.page.get_by_role("button", name="Make a copy").click()
    pupil.ready().click_note("1/1/1/2")
    pupil.type("Tag,")
    assert pupil.words(0).startswith("Stil-le Tag,")
    teacher.page.get_by_role("link", name="Back to the editor").click()
    assert teacher.words(0).startswith("Stil-le Nacht,")
