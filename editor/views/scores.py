"""The dialogs about a whole score: its title, who shares it, and export."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_http_methods, require_safe

from editor.actions import members, scores, stored
from editor.actions.access import require_editor, require_owner
from editor.export.writing import WRITERS
from editor.models import Member
from editor.views.dialogs import done
from editor.views.guards import as_member


@require_http_methods(["GET", "POST"])
@as_member
def details(request: HttpRequest, member: Member) -> HttpResponse:
    require_editor(member)
    if request.method == "GET":
        return render(request, "dialogs/details.html", {"score": member.score})
    scores.rename_score(member, request.POST.get("title", ""), request.POST.get("composer", ""))
    return done(member)


@require_http_methods(["GET", "POST"])
@as_member
def share(request: HttpRequest, member: Member) -> HttpResponse:
    if request.method == "POST":
        require_owner(member)
        username, role = request.POST.get("username", ""), request.POST.get("role", "")
        if role == "none":
            members.remove_member(member, username)
        else:
            members.set_role(member, username, role)
    context = {"score": member.score, "member": member, "members": members.members_of(member)}
    return render(request, "dialogs/share.html", context)


@require_safe
@as_member
def export(request: HttpRequest, member: Member) -> HttpResponse:
    """The form only: the file itself comes from the API."""
    context = {"score": member.score, "lyrics": stored.lyric_rows(member.score), "writers": WRITERS}
    return render(request, "dialogs/export.html", context | {"shown": request.GET.getlist("lyric")})
