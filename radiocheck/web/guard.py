"""Who may talk to the server: its own pages, under its own name, with the token when there is one."""

import hmac
import ipaddress
import socket
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path
from urllib.parse import quote, unquote_to_bytes, urlencode, urlsplit

from flask import Flask, abort, redirect, request
from werkzeug.wrappers import Response

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr

_COOKIE = "radiocheck-token"
_SHORTEST_TOKEN = 12
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; media-src 'self' data: blob:; "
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


def local_address(host: str) -> str:
    """How a browser on this machine reaches a server that listens on `host`."""
    address = _address(host)
    if address and address.is_unspecified:
        return "127.0.0.1" if address.version == 4 else "[::1]"
    return f"[{host}]" if ":" in host else host


def allowed_roots(given: Sequence[Path], host: str, more_names: Collection[str] = ()) -> tuple[Path, ...]:
    """The user's own folder is open only while nobody else can come in. Another name means a proxy in front."""
    for folder in given:
        if not folder.is_dir():
            raise RadiocheckError(tr("{folder}: no such folder; --root names a folder of recordings", folder=folder))
    folders = given or ([Path.home()] if is_loopback(host) and not more_names else [])
    return tuple(folder.resolve() for folder in folders)


def guard(app: Flask, host: str, token: str | None, more_names: Collection[str] = ()) -> None:
    if not is_loopback(host) and not token:
        raise RadiocheckError(
            tr("{host} can be reached from other machines; set a secret with --token or RADIOCHECK_TOKEN", host=host)
        )
    if token and len(token) < _SHORTEST_TOKEN:
        raise RadiocheckError(tr("the token is easy to guess; use at least {n} characters", n=_SHORTEST_TOKEN))
    names = {name.lower() for name in (host, *more_names, *([] if is_loopback(host) else [socket.gethostname()]))}

    secret = (token or "").encode("utf-8", "surrogateescape")

    def has_token(spellings: Iterable[bytes]) -> bool:
        # A browser encodes a pasted token's spaces and Cyrillic, and leaves its «%41» as it is.
        return any(hmac.compare_digest(one, own) for one in spellings for own in (secret, unquote_to_bytes(secret)))

    @app.before_request
    def admit() -> Response | None:
        # A foreign name that resolves to this machine would give its pages our origin. A bare address cannot.
        try:
            name = urlsplit(f"//{request.headers.get('Host', '')}").hostname or ""
        except ValueError:
            name = ""
        if not (is_loopback(name) or name in names or (not is_loopback(host) and _address(name))):
            abort(403, tr("This server does not answer to that host name. Add it with --allow-host."))
        if request.method not in ("GET", "HEAD") and _is_cross_site():
            abort(403, tr("Another site may not change anything here."))
        if not token:
            return None
        if request.method == "GET" and has_token(_in_address()):
            in_secret = {part.partition("=")[0] for part in token.split("&")[1:]}
            rest = urlencode([item for item in request.args.items(multi=True) if item[0] not in {"token", *in_secret}])
            response = redirect(f"{request.path if request.url_rule else '/'}?{rest}".rstrip("?"))
            response.set_cookie(_COOKIE, quote(secret), httponly=True, samesite="Lax")
            return response
        if not has_token(_in_headers()):
            abort(401, tr("Open the address with ?token=… at its end."))
        return None

    @app.after_request
    def harden(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response


def _in_address() -> Iterator[bytes]:
    """A token is pasted as it is, where «+», «%» and «&» stand for themselves, or comes encoded by a program."""
    _, found, tail = (b"&" + request.query_string).partition(b"&token=")
    for given in (tail, tail.partition(b"&")[0]) if found else ():
        yield from (given, unquote_to_bytes(given), unquote_to_bytes(given.replace(b"+", b" ")))


def _in_headers() -> Iterator[bytes]:
    cookie = request.cookies.get(_COOKIE, "")
    # WSGI hands a header's bytes over as Latin-1.
    bearer = request.headers.get("Authorization", "").removeprefix("Bearer ").encode("latin-1", "replace")
    yield from (cookie.encode(), unquote_to_bytes(cookie), bearer, unquote_to_bytes(bearer))


def _is_cross_site() -> bool:
    origin = request.headers.get("Origin") or request.headers.get("Referer")
    is_foreign = origin is not None and origin.split("/")[2:3] != [request.host]
    return is_foreign or request.headers.get("Sec-Fetch-Site", "same-origin") not in ("same-origin", "none")
