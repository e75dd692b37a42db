"""Who may talk to the server: its own pages, under its own name, with the token when there is one."""

import hmac
import ipaddress
import socket
from collections.abc import Collection
from urllib.parse import urlencode, urlsplit

from flask import Flask, abort, redirect, request
from werkzeug.wrappers import Response

from radiocheck.core.errors import RadiocheckError

_COOKIE = "radiocheck-token"
_SHORTEST_TOKEN = 12
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; media-src 'self' data:; "
    "img-src 'self' data:; frame-ancestors 'none'; form-action 'self'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host == "localhost"


def guard(app: Flask, host: str, token: str | None, more_names: Collection[str] = ()) -> None:
    if not is_loopback(host) and not token:
        raise RadiocheckError(
            f"{host} can be reached from other machines; set a secret with --token or RADIOCHECK_TOKEN"
        )
    if token and len(token) < _SHORTEST_TOKEN:
        raise RadiocheckError(f"the token is easy to guess; use at least {_SHORTEST_TOKEN} characters")
    names = {name.lower() for name in (host, *more_names, *([] if is_loopback(host) else [socket.gethostname()]))}

    def is_token(given: str | None) -> bool:
        return hmac.compare_digest((given or "").encode(), (token or "").encode())

    @app.before_request
    def admit() -> Response | None:
        # A foreign name that resolves to this machine would give its pages our origin. A bare address cannot.
        try:
            name = urlsplit(f"//{request.headers.get('Host', '')}").hostname or ""
        except ValueError:
            name = ""
        if not (is_loopback(name) or name in names or (not is_loopback(host) and _address(name))):
            abort(403, "This server does not answer to that host name. Add it with --allow-host.")
        if request.method not in ("GET", "HEAD") and _is_cross_site():
            abort(403, "Another site may not change anything here.")
        if not token:
            return None
        if request.method == "GET" and is_token(request.args.get("token")):
            rest = urlencode([(key, value) for key, value in request.args.items() if key != "token"])
            response = redirect(f"{request.path if request.url_rule else '/'}?{rest}".rstrip("?"))
            response.set_cookie(_COOKIE, token, httponly=True, samesite="Lax")
            return response
        if not (
            is_token(request.cookies.get(_COOKIE))
            or is_token(request.headers.get("Authorization", "").removeprefix("Bearer "))
        ):
            abort(401, "Open the address with ?token=… at its end.")
        return None

    @app.after_request
    def harden(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response


def _is_cross_site() -> bool:
    origin = request.headers.get("Origin") or request.headers.get("Referer")
    is_foreign = origin is not None and origin.split("/")[2:3] != [request.host]
    return is_foreign or request.headers.get("Sec-Fetch-Site", "same-origin") not in ("same-origin", "none")
