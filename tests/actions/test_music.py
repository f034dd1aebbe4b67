import pytest

from editor import models
from editor.actions import commands, exports, music, scores
from editor.actions.access import member_of
from editor.errors import ConflictError, InvalidInputError
from editor.formats.reading import read_song
from editor.lyrics.commands.following import put_back
from editor.notation.path import FigurePath


def sung(song):
    document = song.document()
    figures = {figure["path"]: figure for figure in document["figures"]}
    return [
        (each["text"], figures[each["path"]]["measure"], figures[each["path"]]["offset"])
        for each in document["lyrics"][0]["syllables"]
    ]


def test_a_preview_changes_nothing_and_can_be_dropped(song):
    before = song.document()
    preview = song.preview("c d e f")
    assert (song.document(), preview.details["bars_removed"]) == (before, ("2",))
    music.settle_preview(song.member("ann"), preview.id, accept=False)
    assert models.Music.objects.count() == 1


def test_lyrics_and_history_stay_attached_across_an_inserted_bar(song):
    edit = song.type("ann", 1, text="moon")
    song.type("ann", 6, text="light")
    song.replace_music("g16 | c d e f | c d e f")
    assert sung(song) == [("moon", 2, "0"), ("light", 3, "1")]
    song.undo("ben", edit)
    assert sung(song) == [("light", 3, "1")]
    exported = read_song(exports.export(song.member("vic"), "musicxml", []).data, "out.xml")
    assert [exported.score.figure(each.path).measure for each in exported.lyrics[0].syllables] == [3]


def test_a_syllable_whose_note_is_gone_is_listed_and_can_be_placed_again(song):
    song.type("ann", 1, text="held", end=song.paths[4])
    song.type("ann", 8, text="lost")
    song.replace_music("c d e8 | c d e r")
    lyric = song.document()["lyrics"][0]
    assert ([each["text"] for each in lyric["stranded"]], lyric["syllables"][0]["end"]) == (
        ["lost"],
        song.paths[3],
    )
    gone, target = (FigurePath.parse(song.paths[note]) for note in (8, 7))
    commands.run_command(
        song.member("ben"), song.lyric, lambda score, own: (put_back(score, own, gone, 1, target), None)
    )
    assert sung(song)[-1] == ("lost", 2, "2")
    assert "stranded" not in song.document()["lyrics"][0]


def test_restoring_the_earlier_music_gives_stranded_syllables_their_notes_back(song):
    song.type("ann", 8, text="lost")
    before = song.document()
    song.replace_music("c d e f")
    music.restore_music(song.member("ben"), models.Milestone.objects.get().id)
    assert song.document() | {"seq": 0} == before | {"seq": 0}


def test_a_path_that_was_retired_never_comes_to_mean_another_note(song):
    song.type("ann", 8, text="lost")
    song.replace_music("c d e f")
    song.replace_music("c d e f | a a a a")
    assert sung(song) == []


def test_a_preview_goes_stale_when_the_music_changes(song):
    preview = song.preview("c d e f")
    music.split(song.member("ben"), song.lyric, FigurePath.parse(song.paths[1]), 1, 2)
    with pytest.raises(InvalidInputError, match="meanwhile"):
        music.settle_preview(song.member("ann"), preview.id, accept=True)


def test_a_split_note_is_held_by_the_other_verses_and_is_exported(song):
    song.type("ann", 1, text="Näch")
    song.type("ann", 1, line=2, text="Nacht")
    piece = music.split(song.member("ann"), song.lyric, FigurePath.parse(song.paths[1]), 1, 2)
    assert [each["end"] for each in song.document()["lyrics"][0]["syllables"]] == [None, str(piece)]
    exported = read_song(exports.export(song.member("ann"), "musicxml", []).data, "out.xml").score
    assert [(str(figure.duration), figure.tied) for figure in exported.figures[:3]] == [
        ("1/2", False),
        ("1/2", True),
        ("1", False),
    ]


def test_destroying_a_score_removes_every_music_that_it_had(song):
    song.replace_music("c d e f")
    song.preview("c16")
    scores.move_to_bin(song.member("ann"))
    scores.destroy_score(member_of(song.users["ann"], song.id, binned=True))
    assert models.Music.objects.count() == 0


def test_ctrl_z_takes_a_split_back_before_anything_older(song):
    song.type("ann", 3, text="older")
    whole = song.document()["figures"]
    music.split(song.member("ann"), song.lyric, FigurePath.parse(song.paths[1]), 1, 2)
    song.ctrl_z("ann")
    assert (song.document()["figures"], song.words()[-1]) == (whole, "older")
    song.ctrl_z("ann", redo=True)
    assert len(song.document()["figures"]) == len(whole) + 1


def test_undoing_a_split_under_a_later_one_is_a_conflict(song):
    for name, note in (("ann", 1), ("ben", 2)):
        music.split(song.member(name), song.lyric, FigurePath.parse(song.paths[note]), 1, 2)
    with pytest.raises(ConflictError, match="changed again"):
        song.ctrl_z("ann")
