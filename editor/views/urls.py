from django.contrib.auth.views import LogoutView
from django.urls import URLPattern, URLResolver, include, path

from editor.views import (
    accounts,
    commands,
    editor,
    fonts,
    found,
    home,
    library,
    lyrics,
    scores,
    systems,
    text,
)

_lyric = [
    path("", lyrics.change, name="lyric"),
    path("delete", lyrics.delete, name="delete-lyric"),
    path("restore", lyrics.restore, name="restore-lyric"),
    path("text", text.panel, name="text"),
    path("row", text.row, name="row"),
    path("markup", text.markup, name="markup"),
    path("paste", commands.paste, name="paste"),
    path("shift", commands.shift, name="shift"),
    path("copy-voice", commands.copy_voice, name="copy-voice"),
    path("find", commands.find, name="find"),
    path("replace", commands.replace, name="replace"),
]

_score: list[URLPattern | URLResolver] = [
    path("", editor.page, name="editor"),
    path("state", editor.state, name="state"),
    path("access", editor.access, name="access"),
    path("chips", editor.chips, name="chips"),
    path("breaks", systems.breaks, name="breaks"),
    path("bars/<int:first>-<int:last>.svg", systems.system, name="system"),
    path("found", found.found, name="found"),
    path("details", scores.details, name="details"),
    path("share", scores.share, name="share"),
    path("discard", library.discard, name="discard"),
    path("leave", library.leave, name="leave"),
    path("restore", library.restore, name="restore"),
    path("destroy", library.destroy, name="destroy"),
    path("lyrics/new", lyrics.new, name="new-lyric"),
    path("lyrics/<uuid:lyric_id>/", include(_lyric)),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("try", home.try_it, name="try"),
    path("accounts/sign-up/", accounts.sign_up, name="sign-up"),
    path("accounts/sign-in/", accounts.SignIn.as_view(), name="sign-in"),
    path("accounts/sign-out/", LogoutView.as_view(), name="sign-out"),
    path("library/", library.shelf, name="library"),
    path("library/bin/", library.shelf, {"binned": True}, name="bin"),
    path("library/import", library.upload, name="import"),
    path("fonts/fonts.css", fonts.stylesheet, name="fonts"),
    path("fonts/<slug:name>", fonts.font, name="font"),
    path("scores/<uuid:score_id>/", include(_score)),
]
