import pytest

from editor import models
from editor.actions import approval, handouts, lyrics, scores, stored
from editor.notation.path import FigurePath


@pytest.fixture(autouse=True)
def two_lines(song):
    song.type("ann", 1, text="moon", join="\n")
    song.type("ann", 5, text="secret")
    approval.set_state(song.member("ann"), song.lyric, "approved", (FigurePath.parse(song.paths[1]), 1))


def share(song, version="live", drafts=True, **more):
    return handouts.share_sheet(song.member("ann"), [song.lyric], version, drafts=drafts, **more)


def poem(client, sheet):
    page = client.get(f"/sheets/{sheet.key}", {"view": "poem", "lyric": sheet.lyrics}).text
    return page.split('<p lang="en" dir="auto">')[1].split("</p>")[0].split()


def test_a_live_sheet_follows_edits_and_a_fixed_one_does_not(song, client):
    live, fixed = share(song), share(song, "now")
    stamp = client.get(f"/sheets/{live.key}").text.split("?stamp=")[1].split('"')[0]
    assert "HX-Refresh" not in client.get(f"/sheets/{live.key}", {"stamp": stamp})
    song.type("ben", 1, text="sun")
    assert (poem(client, live), poem(client, fixed)) == (["sun", "secret"], ["moon", "secret"])
    assert "HX-Refresh" in client.get(f"/sheets/{live.key}", {"stamp": stamp})


def test_drafts_stay_out_of_the_page_the_engraving_and_the_copy(song, client):
    live, fixed = share(song, drafts=False), share(song, "now", drafts=False)
    picture = client.get(f"/sheets/{live.key}", {"width": 900, "first": 1, "last": 2}).text
    assert (poem(client, live), "moon" in picture, "secret" in picture) == (["moon"], True, False)
    copy = models.Score.objects.get(id=client.post(f"/sheets/{live.key}/copy").url.split("/")[2])
    assert [each["text"] for each in stored.document(copy)["lyrics"][0]["syllables"]] == ["moon"]
    assert bytes(copy.music.source) == b""
    assert b"moon" in client.get(f"/api/v1/scores/{copy.id}/export?format=musicxml").content
    approval.set_state(song.member("ann"), song.lyric, "review")
    assert (poem(client, live), poem(client, fixed)) == (["moon", "secret"], ["moon"])


def test_a_sheet_gives_no_way_to_another_lyric_or_to_the_score(song, client):
    sheet = share(song)
    other = song.lyric = str(lyrics.create_lyric(song.member("ann"), "de").id)
    song.type("ann", 1, text="Geheimnis")
    for query in ({"view": "poem"}, {"view": "score", "width": 900, "first": 1, "last": 2}):
        page = client.get(f"/sheets/{sheet.key}", {"lyric": other, **query}).text
        assert ("Geheimnis" in page, song.id in page) == (False, False)


def test_a_collection_lists_its_songs_but_not_those_in_the_bin(song, client):
    demo = scores.copy_demo(song.users["ann"])
    handouts.share_sheet(demo, [str(demo.score.lyrics.first().id)], "live", drafts=True, collection="Advent")
    address = f"/collections/{share(song, collection='Advent').collection.key}"
    assert [title in client.get(address).text for title in ("Stille Nacht", "Tune")] == [True, True]
    scores.move_to_bin(demo)
    assert [title in client.get(address).text for title in ("Stille Nacht", "Tune")] == [False, True]


def test_a_sheet_needs_a_lyric_and_leaves_no_version_behind_without_one(song):
    page = song.browser("ann").post(f"{song.pages}/sheets", {"version": "now"}, follow=True)
    assert (
        "at least one lyric" in page.text,
        models.Handout.objects.count(),
        models.Milestone.objects.count(),
    ) == (True, 0, 0)
