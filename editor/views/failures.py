"""How a failure is shown: as a page to a browser, and as ``{"detail"}`` to a script."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from editor.errors import LyricsiteError

_HEADINGS = {403: "Not allowed", 404: "Not found"}


def explain(request: HttpRequest, detail: str, status: int) -> HttpResponse:
    if request.path.startswith("/api/") or "text/html" not in request.headers.get("Accept", ""):
        return JsonResponse({"detail": detail}, status=status)
    context = {"heading": _HEADINGS.get(status, "That did not work"), "detail": detail}
    return render(request, "failure.html", context, status=status)


class FailureMiddleware(MiddlewareMixin):
    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if response.status_code != 405:
            return response
        explained = explain(request, f"This address does not take {request.method} requests.", 405)
        explained["Allow"] = response.get("Allow", "")
        return explained

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return explain(request, str(error), error.status) if isinstance(error, LyricsiteError) else None


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return explain(request, "There is nothing at this address.", 404)


def server_error(request: HttpRequest) -> HttpResponse:
    return explain(request, "Something went wrong on the server. Everything marked as saved is safe.", 500)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return explain(request, "This page is out of date. Reload it and try again.", 403)
