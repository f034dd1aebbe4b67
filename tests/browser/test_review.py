"""A reviewer, from a link to an accepted suggestion."""

import pytest
from playwright.sync_api import expect


@pytest.fixture
def ann(visitor):
    return visitor().sign_up("ann").open_demo()


@pytest.fixture
def rita(visitor, ann):
    ann.page.get_by_role("button", name="Share").click()
    ann.page.get_by_label("Anyone with a link is").select_option("reviewer")
    ann.page.get_by_role("button", name="Make a link").click()
    guest = visitor()
    guest.page.goto(ann.page.get_by_label("Link for reviewers").input_value())
    ann.page.get_by_role("button", name="Done").click()
    guest.page.get_by_label("Your name").fill("Rita")
    guest.press("Enter")
    return guest.ready()


def test_a_reviewer_moves_a_syllable_by_suggestion_and_an_editor_accepts(ann, rita):
    before = ann.stored(0)
    rita.page.locator("[data-for='1/1/1/1/3'] text").first.click()
    rita.press("Alt+ArrowLeft")
    expect(rita.page.get_by_label("Suggested words")).to_have_value("1. Stil-le_ Nacht, hei-li-ge Nacht!")
    expect(rita.page.locator("#composer [data-lyric=b] .marked").last).to_have_text("le")
    rita.page.get_by_role("button", name="Send").click()

    ann.page.get_by_role("button", name="Thread on bar 1, verse 1").click()
    expect(ann.page.locator("#threads .proposal .verse")).to_have_count(2)
    assert ann.stored(0) == before
    ann.page.get_by_role("button", name="Accept", exact=True).click()
    expect(rita.page.locator("#systems [data-line='1'] > [data-for='1/1/1/1/2']")).to_have_text("le")
    ann.page.get_by_role("tab", name="History").click()
    expect(ann.page.locator("#history")).to_contain_text("accepted the suggestion of Rita (guest)")


def test_typing_under_the_notes_is_suggesting_for_a_reviewer(ann, rita):
    rita.page.locator("#systems .syl text", has_text="schläft").click()
    rita.type("ruht,")
    expect(rita.page.get_by_label("Suggested words")).to_have_value("Al-les ruht, ein-sam wacht")
    rita.page.locator("#systems .syl text", has_text="wacht").click()
    rita.type("lacht")
    expect(rita.page.get_by_label("Suggested words")).to_have_value("Al-les ruht, ein-sam lacht")
    rita.page.locator("#systems .syl text", has_text="Paar").click()
    rita.type("x")
    expect(rita.page.locator("#toasts")).to_contain_text("Send or cancel")
    expect(rita.page.get_by_label("Suggested words")).to_have_value("Al-les ruht, ein-sam lacht")
    assert "ruht" not in ann.words(0)


def test_a_comment_with_a_mention_is_answered_from_the_inbox_and_resolved(ann, rita):
    rita.page.locator("#systems .syl text", has_text="schläft").click()
    rita.page.get_by_role("button", name="Comment on the selection").click()
    rita.type("Hard to sing, @a")
    rita.page.get_by_role("button", name=f"@{ann.name}").click()
    rita.press("Control+Enter")
    expect(ann.page.get_by_role("tab", name="Comments (1)")).to_be_visible()

    ann.page.goto("/inbox/")
    ann.page.get_by_role("link", name="Rita (guest) mentioned you").click()
    ann.page.get_by_label("Reply").fill("It stays.")
    ann.page.get_by_role("button", name="Resolve").click()
    expect(rita.page.locator(".thread-mark")).to_have_count(0)
    rita.page.get_by_label("Which threads").select_option("closed")
    expect(rita.page.locator("#threads")).to_contain_text("It stays.")
    rita.page.get_by_role("button", name="Reopen").click()
    expect(ann.page.locator(".thread-mark")).to_have_count(1)


def test_an_approved_line_goes_back_when_it_is_changed(ann, rita):
    rita.page.get_by_label("Status of the line at bar 3, verse 1").select_option("approved")
    expect(ann.page.locator("#progress")).to_contain_text("1 of 12 approved")
    ann.page.locator("#systems .syl text", has_text="schläft").click()
    ann.type("ruht,")
    expect(rita.page.locator("#progress")).to_contain_text("0 of 12 approved, 1 in review")
